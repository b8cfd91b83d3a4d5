// The rules for names, and the boxes that apply them while the user types.

import { button, el } from "../dom.js";
import { markFault } from "./faults.js";
import { textInput } from "./inputs.js";
import { unused } from "./tree.js";

const NAME = {
  pattern: /^[\p{L}\p{Nd}_-]+$/u,
  advice: "A name has only letters, digits, - and _.",
  reserved: /** @type {string[]} */ ([]),
};
/** By the section that holds the names. In any other, such as `map`, all text will do. */
const RULES = new Map([
  ...["displays", "fields", "icons", "bars", "keys"].map(
    (section) => /** @type {const} */ ([section, NAME]),
  ),
  ["pages", { ...NAME, reserved: ["next", "previous", "auto"] }],
  [
    "values",
    {
      pattern: /^\p{L}[\p{L}\p{Nd}_]*$/u,
      advice: "A value's name starts with a letter, and has only letters, digits and _.",
      reserved: ["value", "true", "false", "null"],
    },
  ],
]);

/**
 * Returns why a name cannot be given in a section, or nothing if it can.
 * @param {string} section
 * @param {string} name
 * @param {string[]} taken
 */
export function nameFault(section, name, taken) {
  const rule = RULES.get(section);
  if (rule && !rule.pattern.test(name)) {
    return name === "" ? "It needs a name." : rule.advice;
  }
  if (rule?.reserved.includes(name.toLowerCase())) {
    return `'${name}' is a reserved word.`;
  }
  const free = rule ? unused(name, taken) === name : !taken.includes(name);
  return free ? "" : `The name '${name}' is taken.`;
}

/**
 * Returns the line in which a box says at once what is wrong with its name.
 * @param {HTMLInputElement} box
 * @param {() => string} fault
 */
export function faultLine(box, fault) {
  const line = el("small", { class: "hint warning", role: "status" });
  box.addEventListener("input", () => {
    line.textContent = fault();
    box.ariaInvalid = String(line.textContent !== "");
  });
  return line;
}

/**
 * Returns a box for a name, with a button that takes only a good one.
 * @param {{
 *   label: string, action: string, initial?: string,
 *   fault: (name: string) => string, accept: (name: string) => void
 * }} options
 */
export function nameEntry({ label, action, initial = "", fault, accept }) {
  const box = textInput(initial, { "aria-label": label, placeholder: "New name" });
  const name = () => box.value.trim();
  const isNew = () => name() !== "" && name() !== initial;
  const submit = () => isNew() && !fault(name()) && accept(name());
  const confirm = button(action, submit);
  box.addEventListener("input", () => {
    confirm.disabled = isNew() && fault(name()) !== "";
    markFault(
      box,
      isNew() ? `'${name()}' is not confirmed yet: click ${action}, or clear the box.` : "",
    );
  });
  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter") {
      event.preventDefault();
      submit();
    }
  });
  const line = faultLine(box, () => (isNew() ? fault(name()) : ""));
  return el("div", { class: "naming" }, el("div", { class: "entry" }, box, confirm), line);
}

/**
 * Returns a link that opens a box for an entry's new name, and the place of that box.
 * @param {{
 *   link: string, section: string, name: string, others: () => string[], hint: string,
 *   rename: (to: string) => void
 * }} options
 */
export function renamer({ link, section, name, others, hint, rename }) {
  const place = el("div", { class: "renaming" });
  const open = () => {
    const entry = nameEntry({
      label: `New name for ${name}`,
      action: "Rename and save",
      initial: name,
      fault: (to) => nameFault(section, to, others()),
      accept: (to) => {
        markFault(box, "");
        rename(to);
      },
    });
    const box = /** @type {HTMLInputElement} */ (entry.querySelector("input"));
    place.replaceChildren(entry, el("small", { class: "hint" }, hint));
    box.focus();
    box.select();
  };
  const toggle = () => (place.hasChildNodes() ? place.replaceChildren() : open());
  return { link: button(link, toggle, { class: "link" }), place };
}
