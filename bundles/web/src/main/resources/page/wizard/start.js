// The first step: describe the digits, or hand over the datasheet's pin table.

import { button, el, form, labelled, select } from "../dom.js";
import { keep, recall, remember } from "./memory.js";

/** @import {StartStep} from "../types.js" */
/** @import {Wizard} from "./wizard.js" */
/** @typedef {{name: string, digits?: string, segments?: string}} Row */

const MAX_TABLE_BYTES = 1024 * 1024;
const EXAMPLE =
  "PIN\t1\t2\t3\t4\nCOM1\t1F\t1A\t2F\t2A\nCOM2\t1G\t1B\t2G\t2B\nCOM3\t1E\t1C\t2E\t2C\nCOM4\t1D\tP1\t2D\tS1";

/**
 * @param {Wizard} wizard
 * @param {StartStep} step
 */
export function startStep(wizard, { fields }) {
  return [el("div", { class: "ways" }, byLooking(wizard, fields), byTable(wizard))];
}

/**
 * @param {Wizard} wizard
 * @param {string[]} fields the names that the configuration uses
 */
function byLooking(wizard, fields) {
  const key = `${wizard.card.id}/rows`;
  const list = el("div", { class: "rows" });
  /** @type {Set<() => Row>} */
  const rows = new Set();
  const addRow = (/** @type {Row} */ given) => {
    const first = rows.size === 0;
    const name = el("input", { name: "name", value: given.name });
    const digits = el("input", { name: "digits", type: "number", min: 1, max: 32, value: 4 });
    const kind = select({ 7: "7-segment", 14: "14-segment", 16: "16-segment" }, { name: "kind" });
    digits.value = given.digits ?? digits.value;
    kind.value = given.segments ?? kind.value;
    const read = () => ({ name: name.value, digits: digits.value, segments: kind.value });
    const remove = () => {
      rows.delete(read);
      row.remove();
    };
    const row = el(
      "div",
      { class: "inputs" },
      labelled("Digits", digits),
      labelled("Kind", kind),
      labelled("Field name", name),
      !first && button("Remove", remove),
    );
    rows.add(read);
    list.append(row);
  };
  const named = (fields.length > 0 ? fields : ["main"]).map((name) => ({ name }));
  const kept = /** @type {Row[] | null} */ (recall(key));
  (kept ?? named).forEach(addRow);
  const start = () => {
    const given = [...rows].map((read) => read());
    keep(key, given);
    return wizard.act("start", { rows: given });
  };
  return form(
    "way",
    start,
    el("h3", {}, "Look at the glass"),
    el(
      "p",
      { class: "quiet" },
      "Every segment is lit now. Count the full digits, leaving out a leading 1. ",
      "The gateway then lights pins, and you say what you see.",
    ),
    list,
    el(
      "div",
      { class: "actions" },
      el("button", { class: "primary" }, "Start"),
      button("Add a row of digits", () => addRow({ name: `row${rows.size + 1}` })),
    ),
  );
}

/** @param {Wizard} wizard */
function byTable(wizard) {
  const pasted = el("textarea", {
    name: "table",
    rows: 6,
    placeholder: EXAMPLE,
    wrap: "off",
    spellcheck: "false",
  });
  const file = el("input", { type: "file", accept: ".csv,.tsv,.txt,.md,text/*" });
  // Whichever was given last counts.
  pasted.addEventListener("input", () => (file.value = ""));
  file.addEventListener("change", () => (pasted.value = ""));
  const order = { "": "ascending", descending: "descending" };
  const options = {
    "First SEG": el("input", { name: "first-seg", type: "number", min: 0, placeholder: "0" }),
    "SEG order": select(order, { name: "seg-order" }),
    "Or these SEGs": el("input", { name: "segs", placeholder: "4-7,12-15" }),
    "First COM": el("input", { name: "first-com", type: "number", min: 0, placeholder: "0" }),
    "COM order": select(order, { name: "com-order" }),
    "Digit 1 is on the": select(
      { "": "usual side", left: "left", right: "right" },
      { name: "digits-from" },
    ),
    "Points stand": select({ "": "after digits", before: "before digits" }, { name: "points" }),
    "Colon after digit": el("input", { name: "colon-after", placeholder: "2" }),
    "Rows of digits": el("input", { name: "fields", placeholder: "top=1-4,low=5-7" }),
    "Segment letters": el("input", { name: "segments", placeholder: "A,B,C,D,E,F,G" }),
    "Rename cells": el("input", { name: "cell", placeholder: "P3=2COL,P4=3DP" }),
    Title: el("input", { name: "name", placeholder: "Imported glass" }),
  };
  const send = () => {
    const table = file.files?.[0] ?? new Blob([pasted.value]);
    const given = Object.values(options).filter(({ value }) => value !== "");
    const query = new URLSearchParams(given.map(({ name, value }) => [name, value]));
    return table.size > MAX_TABLE_BYTES
      ? wizard.showError("The table is larger than the limit of 1 MiB")
      : wizard.act(`import?${query}`, table);
  };
  const inputs = Object.entries(options).map(([label, input]) => labelled(label, input));
  const wiring = el(
    "details",
    {},
    el("summary", {}, "How it is wired"),
    el("div", { class: "inputs" }, ...inputs),
  );
  const way = form(
    "way",
    send,
    el("h3", {}, "Or use its datasheet"),
    labelled("Paste the table of pins against COMs", pasted),
    labelled("Or choose a file that holds it", file),
    wiring,
    el("div", { class: "actions" }, el("button", { class: "primary" }, "Import")),
  );
  remember(`${wizard.card.id}/table`, way, file);
  wiring.open = Object.values(options).some(({ value }) => value !== "");
  return way;
}
