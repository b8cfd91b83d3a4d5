// Builds a form for any setting from the gateway's description of its keys. Each form keeps its
// own copy of its value, and hands a new one up after every change.

import { button, el } from "../dom.js";
import { Browse } from "./browse.js";
import { list, mapping } from "./collections.js";
import { dimmingEditor, dimmingOf, usualDimming } from "./dimming.js";
import { markFault } from "./faults.js";
import { dropdown, focusIn, textInput, withSuggestions } from "./inputs.js";
import { faultLine } from "./names.js";
import { asList, get, isBlank, put, typed } from "./tree.js";

/** @import {Either, Key, Section, Shape, Tree} from "./types.js" */
/** @typedef {(value: Tree) => void} Setter */

/**
 * @typedef {object} Context
 * @property {string[]} path the keys and positions that lead to this setting
 * @property {Key} [key] its description
 * @property {(path: string[], value: Tree) => string[]} open the keys of a section to show even while unset
 * @property {(path: string[]) => string[]} [names] the names that a mapping is likely to hold
 * @property {(path: string[]) => string[]} [offers] the texts that a box is likely to hold
 * @property {(path: string[]) => void} [onFocus]
 * @property {(name: string) => string} [nameFault] says what is wrong with this page's name
 * @property {(from: string, to: string) => void} [rename] renames an entry of this very mapping
 * @property {boolean} browse whether to offer browsing the broker
 */

/** @type {Record<string, string>} */
const EXAMPLES = { duration: "5m", pointer: "/temperature", formula: "import - export" };
const SWITCH_WORDS = ["true", "false"];

/**
 * @param {Shape} shape
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 * @returns {HTMLElement}
 */
export function editor(shape, value, set, context) {
  switch (shape.kind) {
    case "section":
      return section(shape, value, set, context);
    case "map":
      return mapping(partOf(shape.each, context), value, set, context);
    case "list":
      return isSingle(shape.each)
        ? words(value, set, context)
        : list(partOf(shape.each, context), value, set, context);
    case "either":
      return either(shape, value, set, context);
    case "choice":
      return choice(shape.words, value, set, context);
    case "switch":
      return choice(SWITCH_WORDS, value, set, context);
    default:
      return single(shape.kind, value, set, context);
  }
}

/**
 * @param {Shape} shape that of each entry or item
 * @param {Context} context that of their collection
 * @returns {import("./collections.js").Part}
 */
function partOf(shape, context) {
  return {
    isSingle: isSingle(shape),
    isNamed: shape.kind === "section" && shape.keys.some(({ name }) => name === "name"),
    editor: (step, value, set, nameFault) =>
      editor(shape, value, set, { ...below(context, step), nameFault }),
  };
}

/** @param {Shape} shape */
function isSingle({ kind }) {
  return !["section", "map", "list", "either"].includes(kind);
}

/** @param {Context} context */
function identify({ path, onFocus }) {
  return { name: path.join("."), "aria-label": path.join(" "), focus: () => onFocus?.(path) };
}

/**
 * @param {Context} context
 * @param {string} step
 * @param {Key} [key]
 */
function below(context, step, key) {
  return { ...context, path: [...context.path, step], key, rename: undefined };
}

/**
 * @param {string} kind
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
function single(kind, value, set, context) {
  const read = kind === "text" || kind === "number" ? typed : String;
  const box = textInput(String(value ?? ""), {
    ...identify(context),
    class: kind,
    placeholder: context.key?.fallback || (EXAMPLES[kind] ? `such as ${EXAMPLES[kind]}` : ""),
    input: () => set(box.value === "" ? undefined : read(box.value)),
  });
  const { nameFault, path } = context;
  if (nameFault && path.at(-1) === "name") {
    const fault = () => {
      const cause = nameFault(box.value);
      markFault(box, cause && `Page ${Number(path.at(-2)) + 1}: ${cause}`);
      return cause;
    };
    return el("div", { class: "naming" }, box, faultLine(box, fault));
  }
  return withSuggestions(box, context.offers?.(context.path) ?? []);
}

/**
 * @param {string[]} known
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
function choice(known, value, set, context) {
  const now = String(value ?? "");
  const unset = context.key?.fallback ? `default: ${context.key.fallback}` : "not set";
  const options = [...new Set([...known, now])].filter(Boolean).map((word) => [word]);
  const box = dropdown([["", unset], ...options], now, {
    ...identify(context),
    change: () => set(box.value === "" ? undefined : typed(box.value)),
  });
  return box;
}

/**
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
function words(value, set, context) {
  const input = () => {
    const items = box.value.split(",").map((item) => item.trim());
    set(items.some(Boolean) ? items.filter(Boolean).map(typed) : undefined);
  };
  const placeholder = "with commas between them";
  const box = textInput(asList(value).join(", "), { ...identify(context), placeholder, input });
  return box;
}

/**
 * @param {Either} shape
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
function either(shape, value, set, context) {
  const root = el("div", { class: "either" });
  const isTree = typeof value === "object" && value !== null;
  const canDim = context.key?.name === "contrast";
  // What was entered in each form is kept, so that a look at the other loses nothing.
  /** @type {{plain: Tree, tree: Tree}} */
  const entered = isTree ? { plain: undefined, tree: value } : { plain: value, tree: undefined };
  const setPlain = (/** @type {Tree} */ part) => set((entered.plain = part));
  const setTree = (/** @type {Tree} */ part) => {
    entered.tree = part;
    set(isBlank(part) && !isBlank(entered.plain) ? entered.plain : part);
  };
  /** @type {(control: Node, ...links: (Node | false)[]) => void} */
  const draw = (control, ...links) =>
    root.replaceChildren(control, el("div", { class: "links" }, ...links));
  /** @type {(label: string, action: () => void) => Node} */
  const link = (label, action) => button(label, action, { class: "link" });
  const drawPlain = () => {
    root.classList.remove("long");
    const control = editor(shape.single, entered.plain, setPlain, context);
    draw(control, canDim && link("Dim at night…", toDimming), link("More…", toTree));
  };
  const drawTree = () => {
    root.classList.add("long");
    draw(editor(shape.tree, entered.tree, setTree, context), link("Use a plain setting", toPlain));
    if (isBlank(entered.tree) && !isBlank(entered.plain)) {
      root.prepend(
        el(
          "small",
          { class: "hint" },
          `The setting stays ${entered.plain} until you fill this in.`,
        ),
      );
    }
  };
  const drawDimming = () => {
    root.classList.add("long");
    const control = dimmingEditor(entered.tree, setTree, context.path);
    draw(control, link("Use a plain setting", toPlain), link("More…", drawTree));
  };
  const toPlain = () => {
    setPlain(
      entered.plain ?? (canDim ? Number(dimmingOf(entered.tree)?.day) || undefined : undefined),
    );
    drawPlain();
  };
  const toTree = () => {
    const isTopic = shape.single.kind === "topic" && entered.plain;
    setTree(entered.tree ?? (isTopic ? { topic: entered.plain } : undefined));
    drawTree();
  };
  const toDimming = () => {
    setTree(dimmingOf(entered.tree) ? entered.tree : usualDimming(entered.plain));
    drawDimming();
  };
  if (canDim && dimmingOf(value)) {
    drawDimming();
  } else {
    (isTree ? drawTree : drawPlain)();
  }
  return root;
}

/**
 * @param {Section} shape
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
function section({ keys }, value, set, context) {
  const root = el("div", { class: "settings" });
  const open = new Set(context.open(context.path, value));
  const change = (/** @type {string} */ name, /** @type {Tree} */ part) => {
    value = put(value, [name], part);
    set(value);
  };
  /** A choice can call for further keys, as 'keep' does for 'per' or 'over'. */
  const showKeysNeededBy = (/** @type {string} */ name) => {
    const needed = context.open(context.path, value).filter((key) => !open.has(key));
    if (needed.length > 0) {
      needed.forEach((key) => open.add(key));
      draw();
      focusIn(root, `:scope > [data-key="${name}"]`);
    }
  };
  const row = (/** @type {Key} */ key) => {
    const setPart = (/** @type {Tree} */ part) => {
      change(key.name, part);
      if (key.shape.kind === "choice") {
        showKeysNeededBy(key.name);
      }
    };
    const control = editor(key.shape, get(value, key.name), setPart, below(context, key.name, key));
    const browsable =
      context.browse && key.name === "topic" && keys.some((k) => k.name === "where");
    return el(
      "div",
      { class: "setting", "data-key": key.name },
      el("span", {}, key.name),
      browsable ? el("div", { class: "entry" }, control, browse.button) : control,
      el("small", { class: "hint" }, key.meaning),
      browsable && browse.choice,
    );
  };
  const takePick = (/** @type {Tree} */ entry) => {
    value = entry;
    set(value);
    context.onFocus?.(context.path);
    draw();
  };
  const browse = new Browse(keys, () => value, takePick);
  const draw = () => {
    const shown = keys.filter(
      ({ name, required }) => required || open.has(name) || get(value, name) !== undefined,
    );
    const others = keys.filter((key) => !shown.includes(key));
    const add = () => {
      open.add(more.value);
      draw();
      focusIn(root, `:scope > [data-key="${more.value}"]`);
    };
    const more = dropdown(
      [["", "Add a setting…"], ...others.map(({ name, meaning }) => [name, `${name}: ${meaning}`])],
      "",
      { class: "more", "aria-label": `Add a setting to ${context.path.join(" ")}`, change: add },
    );
    root.replaceChildren(...shown.map(row), ...(others.length > 0 ? [more] : []));
  };
  draw();
  return root;
}
