// Dimming at night, as two times and the levels. In the file it is a clock and a formula.

import { el, labelled } from "../dom.js";
import { markFault } from "./faults.js";
import { asMapping, get, put } from "./tree.js";

/** @import {Tree} from "./types.js" */
/** @typedef {{from: string, until: string, night: string, day: string}} Dimming */

const FORMULA = /^if\(value >= (\d+) (\|\||&&) value < (\d+), ([\d.]+), ([\d.]+)\)$/;
/** What to multiply a clock's value by, to get 2230 for 22:30. */
const CLOCKS = new Map([
  ["Hmm", 1],
  ["H", 100],
]);

/**
 * Returns the times and levels of a contrast, if it is a simple dimming formula.
 * @param {Tree} contrast
 * @returns {Dimming | undefined}
 */
export function dimmingOf(contrast) {
  const factor = CLOCKS.get(String(get(contrast, "clock")));
  const parts = FORMULA.exec(String(get(contrast, "expr")));
  const keys = Object.keys(asMapping(contrast));
  if (!factor || !parts || !keys.every((key) => /^(clock|expr|zone)$/i.test(key))) {
    return undefined;
  }
  const [, from, operator, until, night, day] = parts;
  const time = (/** @type {string} */ digits) =>
    String(Number(digits) * factor)
      .padStart(4, "0")
      .replace(/..$/, ":$&");
  const dimming = { from: time(from), until: time(until), night, day };
  return operator === operatorOf(dimming) && !faultOf(dimming) ? dimming : undefined;
}

/**
 * Returns a contrast that dims in the usual hours, and is as before by day.
 * @param {Tree} plain
 */
export function usualDimming(plain) {
  const day = isLevel(String(plain)) ? Number(plain) : 100;
  const night = Math.min(10, Math.ceil(day / 2));
  return written({}, { from: "22:00", until: "06:00", night: String(night), day: String(day) });
}

/**
 * @param {Tree} contrast a setting that `dimmingOf` recognises
 * @param {(contrast: Tree) => void} set
 * @param {string[]} path
 */
export function dimmingEditor(contrast, set, path) {
  const dimming = /** @type {Dimming} */ (dimmingOf(contrast));
  const line = el("small", { class: "hint warning", role: "status" });
  /** @type {(key: keyof Dimming, label: string, type: string) => HTMLElement} */
  const control = (key, label, type) => {
    const input = () => {
      dimming[key] = box.value.trim();
      const fault = faultOf(dimming);
      line.textContent = fault;
      markFault(line, fault && `${path.join(".")}: ${fault}`);
      if (!fault) {
        set(written(contrast, dimming));
      }
    };
    const name = [...path, key].join(".");
    const box = el("input", { type, name, value: dimming[key], inputmode: "numeric", input });
    return labelled(label, box);
  };
  const zone = get(contrast, "zone") ?? "the gateway's time zone";
  return el(
    "div",
    { class: "dimming" },
    control("from", "Dim from", "time"),
    control("until", "Until", "time"),
    control("night", "Level at night", "text"),
    control("day", "Level by day", "text"),
    line,
    el("small", { class: "hint" }, `The times are in ${zone}.`),
  );
}

/**
 * @param {Tree} contrast
 * @param {Dimming} dimming
 */
function written(contrast, dimming) {
  const [from, until] = [dimming.from, dimming.until].map((time) => Number(time.replace(":", "")));
  const isNight = `value >= ${from} ${operatorOf(dimming)} value < ${until}`;
  const expr = `if(${isNight}, ${dimming.night}, ${dimming.day})`;
  return put(put(contrast, ["clock"], "Hmm"), ["expr"], expr);
}

/** @param {Dimming} dimming */
function operatorOf({ from, until }) {
  return from > until ? "||" : "&&";
}

/** @param {Dimming} dimming */
function faultOf({ from, until, night, day }) {
  if (![from, until].every((time) => /^([01]\d|2[0-3]):[0-5]\d$/.test(time)) || from === until) {
    return "Dimming needs two different times.";
  }
  return isLevel(night) && isLevel(day) ? "" : "A level is a number from 0 to 100.";
}

/** @param {string} text */
function isLevel(text) {
  return /^\d+(\.\d+)?$/.test(text) && Number(text) <= 100;
}
