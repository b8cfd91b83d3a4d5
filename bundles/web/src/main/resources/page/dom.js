// Builds elements. Strings only ever become text nodes, so no name or value can turn into markup.

/** @typedef {Record<string, string | number | boolean | ((event: Event) => unknown)>} Attributes */
/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Returns an HTML element. An attribute that is a function listens for the event of its name.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * Returns an SVG element.
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} label
 * @param {(event: Event) => unknown} click
 * @param {Attributes} attributes
 */
export function button(label, click, attributes = {}) {
  return el("button", { type: "button", click, ...attributes }, label);
}

/**
 * Returns a form that runs an action instead of leaving the page.
 * @param {string} className
 * @param {() => unknown} action
 * @param {Child[]} children
 */
export function form(className, action, ...children) {
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    action();
  };
  return el("form", { class: className, submit }, ...children);
}

/**
 * @param {string} text
 * @param {Node} control
 */
export function labelled(text, control) {
  return el("label", { class: "labelled" }, el("span", {}, text), control);
}

/**
 * @param {Record<string, string>} labels each option's label, by its value
 * @param {Attributes} attributes
 */
export function select(labels, attributes = {}) {
  const options = Object.entries(labels).map(([value, label]) => el("option", { value }, label));
  return el("select", attributes, ...options);
}

/**
 * Replaces an element's children unless they would be the same, which keeps a user's selection.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function refresh(parent, ...children) {
  const next = fill(/** @type {Element} */ (parent.cloneNode()), {}, children);
  if (!next.isEqualNode(parent)) {
    parent.replaceChildren(...next.childNodes);
  }
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  for (const child of children) {
    if (child) {
      element.append(child);
    }
  }
  return element;
}
