// Small parts that several screens share.

import { el } from "../dom.js";

/**
 * Returns a box for text that a phone must not correct.
 * @param {string} value
 * @param {import("../dom.js").Attributes} attributes
 */
export function textInput(value, attributes = {}) {
  const exact = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return el("input", { value, ...exact, ...attributes });
}

let offerLists = 0;

/**
 * Returns a box that completes these texts, and takes any other.
 * @param {HTMLInputElement} box
 * @param {string[]} offers
 */
export function withSuggestions(box, offers) {
  if (offers.length === 0) {
    return box;
  }
  const id = `offers-${offerLists++}`;
  box.setAttribute("list", id);
  const list = el("datalist", { id }, ...offers.map((value) => el("option", { value })));
  return el("div", { class: "entry" }, box, list);
}

/**
 * Returns a list to choose from. It keeps its order, which an object with numbers as keys does not.
 * @param {string[][]} options pairs of a value and its label
 * @param {string | undefined} chosen
 * @param {import("../dom.js").Attributes} attributes
 */
export function dropdown(options, chosen, attributes = {}) {
  const items = options.map(([value, label = value]) =>
    el("option", { value, selected: value === chosen }, label),
  );
  return el("select", attributes, ...items);
}

/**
 * Debounces an action: it runs once calls have paused, and only the last result is passed on.
 * @template T
 * @param {() => Promise<T>} action
 * @param {(result: T) => void} done
 * @param {(error: unknown) => void} failed
 */
export function debounced(action, done, failed) {
  const PAUSE_MS = 250;
  let latest = 0;
  return () => {
    clearTimeout(latest);
    const timer = setTimeout(() => {
      action().then(
        (result) => timer === latest && done(result),
        (error) => timer === latest && failed(error),
      );
    }, PAUSE_MS);
    latest = timer;
  };
}

/**
 * @param {Element} root
 * @param {string} part
 */
export function focusIn(root, part) {
  /** @type {HTMLElement | null | undefined} */ (
    root.querySelector(part)?.querySelector("input, select")
  )?.focus();
}
