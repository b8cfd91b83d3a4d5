// Chooses the look of a digit. Cells with names of their own come with no geometry, so where each
// lies is worked out from the numerals that light it.

import { BLOCKS, HEIGHT, rectangle, SEVEN, STARBURST } from "./shapes.js";

/** @import {Digit, Field} from "../types.js" */
/** @typedef {{width: number, outlines: Map<string, import("./shapes.js").Outline[]>}} Look */

const NUMERALS = "abcdef bc abdeg abcdg bcfg acdfg acdefg abc abcdefg abcdfg".split(" ");

/**
 * @param {Digit} digit
 * @param {Field} field
 * @returns {Look}
 */
export function lookOf(digit, field) {
  const names = digit.segments.map(({ name }) => name);
  if (digit.kind === 0) {
    return fromGlyphs(names, field.glyphs) ?? grid(names);
  }
  const { width, shapes } = digit.kind === 7 ? SEVEN : STARBURST;
  return { width, outlines: new Map(names.map((name) => [name, [shapes[name]]])) };
}

/**
 * @param {string[]} names
 * @param {Record<string, string[]>} glyphs
 * @returns {Look | undefined}
 */
function fromGlyphs(names, glyphs) {
  const { width, shapes } = names.length <= 7 ? SEVEN : BLOCKS;
  const places = Object.keys(shapes);
  if (names.length > places.length || !NUMERALS.every((_, numeral) => numeral in glyphs)) {
    return undefined;
  }
  // A place is lit in a numeral if any of the segments that it is named after is.
  const misfit = (/** @type {string} */ name, /** @type {string} */ place) =>
    NUMERALS.filter(
      (lit, numeral) => glyphs[numeral].includes(name) !== [...place].some((s) => lit.includes(s)),
    ).length;
  const pairs = places
    .flatMap((place) => names.map((name) => ({ name, place, misfit: misfit(name, place) })))
    .sort((one, other) => one.misfit - other.misfit);
  /** @type {Look["outlines"]} */
  const outlines = new Map();
  const free = new Set(places);
  // First each cell gets one place, then the places left over join the cell most like them.
  for (const sharing of [false, true]) {
    for (const { name, place } of pairs) {
      if ((sharing || !outlines.has(name)) && free.delete(place)) {
        outlines.set(name, [...(outlines.get(name) ?? []), shapes[place]]);
      }
    }
  }
  return { width, outlines };
}

/**
 * Returns the cells as a matrix, row by row.
 * @param {string[]} names
 * @returns {Look}
 */
function grid(names) {
  const columns = Math.max(1, Math.round(Math.sqrt(names.length * 0.65)));
  const side = Math.min(HEIGHT / 3, HEIGHT / Math.ceil(names.length / columns));
  const cell = (/** @type {number} */ i) =>
    rectangle((i % columns) * side, Math.floor(i / columns) * side, side, side);
  return { width: columns * side, outlines: new Map(names.map((name, i) => [name, [cell(i)]])) };
}
