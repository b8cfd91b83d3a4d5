// Turns a value that was picked among the broker's messages into the settings that follow it.

import { button, el } from "../dom.js";
import { rememberPick } from "./preview.js";
import { browseInDialog } from "./topics.js";
import { get, put, typed } from "./tree.js";

/** @import {Pick} from "./topics.js" */
/** @import {Key, Mapping, Tree} from "./types.js" */

// Such as 21.5 °C, or a smart meter's 01.320*kW.
const READING_WITH_UNIT = /^[-+]?\d+(?:\.\d+)?[ *]?([\p{L}°%][\p{L}°/²³]{0,5}|m3)$/u;
// More would rarely fit, and are rarely more than noise.
const MAX_DECIMALS = 2;

/** Fills one entry in from picked values. */
export class Browse {
  button = button("Browse…", () => browseInDialog(document.body, (pick) => this.take(pick)));
  /** Offers to follow only the device that sent the picked message. */
  choice = el("div", { class: "device", hidden: true });
  /** What the last pick filled in, which the next may replace. @type {Mapping} */
  #suggested = {};
  #keys;
  #read;
  #write;

  /**
   * @param {Key[]} keys those that the entry may have
   * @param {() => Tree} read
   * @param {(entry: Tree) => void} write
   */
  constructor(keys, read, write) {
    this.#keys = keys;
    this.#read = read;
    this.#write = write;
  }

  /**
   * Follows a picked value, and keeps how the user wants it shown.
   * @param {Pick} pick
   */
  take(pick) {
    const before = this.#read();
    const { opened, message, leaf } = pick;
    const sameTopic = get(before, "topic") === opened.topic;
    const device = deviceOf(pick);
    const narrowed = opened.shared || (sameTopic && get(before, "where") !== undefined);
    const where = narrowed ? device : undefined;
    /** @type {Mapping} */
    const source = {
      topic: opened.topic,
      where: where ?? (sameTopic ? get(before, "where") : undefined),
      path: leaf.path || undefined,
    };
    // The old topic's availability belongs to another device.
    const isFree = (/** @type {string} */ name) =>
      (name === "available" && !sameTopic) ||
      [undefined, this.#suggested[name]].includes(get(before, name));
    const free = Object.entries(suggestionsFor(pick)).filter(([name]) => isFree(name));
    this.#suggested = Object.fromEntries(free);
    const entry = [...Object.entries(source), ...free]
      .filter(([name]) => this.#keys.some((key) => key.name === name))
      .reduce((tree, [name, part]) => put(tree, [name], part), before);
    rememberPick({ topic: opened.topic, where: device, payload: message.payload });
    this.#offer(device, narrowed);
    this.#write(entry);
  }

  /**
   * @param {Mapping | undefined} device
   * @param {boolean} checked
   */
  #offer(device, checked) {
    const box = el("input", { type: "checkbox", checked });
    const change = () => {
      this.#write(put(this.#read(), ["where"], box.checked ? device : undefined));
      // The form was redrawn, which lost the focus.
      box.focus();
    };
    box.addEventListener("change", change);
    const marks = Object.entries(device ?? {}).map(([path, text]) => `${path.slice(1)} is ${text}`);
    this.choice.hidden = !device;
    this.choice.replaceChildren(
      el("label", { class: "check" }, box, `Only where ${marks.join(" and ")}`),
    );
  }
}

/**
 * Returns what tells one device's messages from another's.
 * @param {Pick} pick
 * @returns {Mapping | undefined}
 */
function deviceOf({ message, leaf }) {
  const marks = message.identity.filter(({ path }) => path !== leaf.path);
  const entries = marks.map(({ path, text, number }) => [path, number ? typed(text) : text]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/**
 * @param {Pick} pick
 * @returns {Mapping}
 */
function suggestionsFor({ opened, leaf }) {
  const decimals = /^[-+]?\d+\.(\d+)(?![\d.:])/.exec(leaf.text)?.[1].length;
  return {
    unit: READING_WITH_UNIT.exec(leaf.text)?.[1],
    "stale-after": opened["stale-after"],
    available: opened.available ?? undefined,
    decimals: decimals && Math.min(decimals, MAX_DECIMALS),
  };
}
