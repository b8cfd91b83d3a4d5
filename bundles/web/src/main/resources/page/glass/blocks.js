// Draws one field, icon or bar at its natural size, with its top left corner at the origin.

import { svg } from "../dom.js";
import { lookOf } from "./faces.js";
import { HEIGHT, middleBar, pathOf, rectangle, SEVEN } from "./shapes.js";
import { legendOf, pictureOf } from "./symbols.js";

/** @import {Bar, Field, Icon, Pins, Place} from "../types.js" */
/** @typedef {{id: string, pins: Pins, node: SVGElement}} Part */
/** @typedef {{node: SVGElement, parts: Part[], width: number, height: number, place: Place}} Block */

const SLANT_DEGREES = 7;
const LEAN = HEIGHT * Math.tan((SLANT_DEGREES * Math.PI) / 180);
const SPACING = 20;
const DOT = 5.5;
const SYMBOL = 24;

/**
 * @param {number} x
 * @param {number} y
 */
const dot = (x, y) =>
  `M${x - DOT} ${y}a${DOT} ${DOT} 0 1 0 ${2 * DOT} 0a${DOT} ${DOT} 0 1 0 ${-2 * DOT} 0`;

/**
 * @param {Field} field
 * @param {boolean} everything whether to draw the points and signs that have no pin
 * @returns {Block}
 */
export function fieldBlock(field, everything) {
  /** @type {Part[]} */
  const parts = [];
  let x = 0;
  /** @type {(name: string, pins: Pins, d: string) => void} */
  const add = (name, pins, d) => {
    const node = svg("path", { d, transform: `translate(${x})` });
    parts.push({ id: `field/${field.name}/${name}`, pins, node });
  };
  /** @type {(name: string, pins: Pins, d: string, advance: number) => void} */
  const addMark = (name, pins, d, advance) => {
    if (everything || pins.length > 0) {
      add(name, pins, d);
      parts.at(-1)?.node.classList.add("mark");
      x += advance;
    }
  };
  const one = [SEVEN.shapes.f, SEVEN.shapes.e].map(pathOf).join("");
  const point = dot(SPACING / 2, HEIGHT - DOT - 0.5);
  const colon = dot(SPACING / 2 + 2, 31) + dot(SPACING / 2 + 2, 69);
  addMark("minus", field.minus, pathOf(middleBar(0, 32, 13)), 39);
  addMark("half-digit", field["half-digit"], one, 13);
  const afterHalf = x + (parts.at(-1)?.id.endsWith("/half-digit") ? SPACING : 0);
  addMark("leading-dp", field["leading-dp"], point, SPACING);
  x = Math.max(x, afterHalf);
  let end = x;
  field.digits.forEach((digit, index) => {
    const { width, outlines } = lookOf(digit, field);
    for (const { name, pins } of digit.segments) {
      add(`${index}/${name}`, pins, (outlines.get(name) ?? []).map(pathOf).join(""));
    }
    x += width;
    const [before, drawn] = [x, parts.length];
    addMark(`${index}/dp`, digit.dp, point, 0);
    addMark(`${index}/colon`, digit.colon, colon, 4);
    end = before + (parts.length > drawn ? SPACING - LEAN / 2 : 0);
    x += SPACING;
  });
  const transform = `translate(${LEAN}) skewX(${-SLANT_DEGREES})`;
  const node = svg("g", { transform }, ...parts.map((part) => part.node));
  return { node, parts, width: end + LEAN, height: HEIGHT, place: field.place };
}

/**
 * @param {Icon} icon
 * @returns {Block}
 */
export function iconBlock({ name, pins, place }) {
  const d = pictureOf(name);
  const legend = legendOf(name);
  const width = d ? SYMBOL : legendWidth(legend);
  const text = { y: 19.5, textLength: width, lengthAdjust: "spacingAndGlyphs" };
  const node = svg(
    "g",
    {},
    svg("title", {}, name),
    d ? svg("path", { class: "line", d }) : svg("text", text, legend),
  );
  return { node, parts: [{ id: `icon/${name}`, pins, node }], width, height: SYMBOL, place };
}

/** @param {string} legend */
function legendWidth(legend) {
  const pen = new OffscreenCanvas(1, 1).getContext("2d");
  if (pen) {
    pen.font = "bold 20px system-ui, sans-serif";
  }
  return (pen?.measureText(legend).width ?? 14 * legend.length) * (legend.length > 4 ? 0.62 : 1);
}

/**
 * Returns a battery's cells in their case, or else steps that rise to the right.
 * @param {Bar} bar
 * @returns {Block}
 */
export function barBlock({ name, levels, place }) {
  const battery = /batt/i.test(name);
  const [step, rim] = battery ? [Math.max(7, 36 / levels.length), 3] : [11, 0];
  const parts = levels.map((pins, level) => {
    const height = battery ? 16 : 10 + (14 * (level + 1)) / levels.length;
    const d = pathOf(rectangle(rim + level * step, battery ? 4 : SYMBOL - height, step, height));
    return { id: `bar/${name}/${level}`, pins, node: svg("path", { d }) };
  });
  const body = levels.length * step + 2 * rim;
  const d = `M1 2.5h${body - 2}v19H1zM${body + 2} 9v6`;
  const node = svg(
    "g",
    {},
    svg("title", {}, name),
    battery && svg("path", { class: "line print", d }),
    ...parts.map((part) => part.node),
  );
  return { node, parts, width: body + rim, height: SYMBOL, place };
}

/**
 * Returns a dot for each pin of a chip, for a display that has no panel.
 * @param {number} segs
 * @param {number} coms
 * @returns {Block}
 */
export function pinBlock(segs, coms) {
  const pitch = 17;
  const parts = Array.from({ length: segs * coms }, (_, i) => {
    const [seg, com] = [Math.floor(i / coms), i % coms];
    const d = dot(seg * pitch + DOT, com * pitch + DOT);
    const node = svg("path", { d }, svg("title", {}, `SEG ${seg}, COM ${com}`));
    return { id: `pin/${seg}/${com}`, pins: /** @type {Pins} */ ([[seg, com]]), node };
  });
  const node = svg("g", {}, ...parts.map((part) => part.node));
  const span = (/** @type {number} */ count) => (count - 1) * pitch + 2 * DOT;
  return { node, parts, width: span(segs), height: span(coms), place: null };
}
