// The forms of mappings and lists, whose entries the user adds, moves and removes.

import { button, el } from "../dom.js";
import { markFault } from "./faults.js";
import { focusIn } from "./inputs.js";
import { nameEntry, nameFault, renamer } from "./names.js";
import { asList, asMapping, FORMER_NAME, get, isBlank, put, unused } from "./tree.js";

/** @import {Context, Setter} from "./forms.js" */
/** @import {Tree} from "./types.js" */

/**
 * @typedef {object} Part what a collection holds
 * @property {boolean} isSingle whether one box is its whole form
 * @property {boolean} isNamed whether it has the key `name`
 * @property {(step: string, value: Tree, set: Setter, nameFault?: Context["nameFault"]) => HTMLElement} editor
 */

/**
 * @param {Part} each
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
export function mapping(each, value, set, context) {
  const section = context.path.at(-1) ?? "";
  const isKeys = section === "keys";
  const entries = new Map(Object.entries(asMapping(value)));
  const adders = el("div", { class: "chips" });
  const root = el("div", { class: "named" }, adders);
  const changed = () => {
    const filled = [...entries].filter(([, part]) => part !== undefined);
    set(filled.length > 0 ? Object.fromEntries(filled) : undefined);
  };
  const addRow = (/** @type {string} */ name) => {
    const setPart = (/** @type {Tree} */ part) => {
      entries.set(name, part);
      const fault = `'${name}' in ${section} has only a name: fill it in, or remove it.`;
      markFault(row, isBlank(part) && !isKeys ? fault : "");
      changed();
    };
    const remove = () => {
      entries.delete(name);
      row.remove();
      changed();
      offerNames();
    };
    const control = each.editor(name, entries.get(name), setPart);
    const remover = tool("×", `Remove ${name}`, remove);
    const renaming = offerRenaming(name, entries, context);
    const row = each.isSingle
      ? el(
          "div",
          { class: "entry pair", "data-name": name },
          el("code", {}, name),
          control,
          remover,
        )
      : group(name, [renaming?.link, remover], renaming?.place, control);
    adders.before(row);
    return setPart;
  };
  const add = (/** @type {string} */ name) => {
    // A key needs no action to be published.
    addRow(name)(isKeys ? {} : undefined);
    offerNames();
    focusIn(root, `:scope > [data-name="${CSS.escape(name)}"]`);
  };
  const offerNames = () => {
    const taken = [...entries.keys()];
    const likely = context.names?.(context.path) ?? [];
    const free = likely.filter((name) => unused(name, taken) === name);
    adders.replaceChildren(...free.map((name) => button(`+ ${name}`, () => add(name))));
    if (likely.length === 0 || isKeys) {
      const label = `New name in ${context.path.join(" ")}`;
      const fault = (/** @type {string} */ name) => nameFault(section, name, taken);
      adders.append(nameEntry({ label, action: "Add", fault, accept: add }));
    }
  };
  [...entries.keys()].forEach(addRow);
  offerNames();
  return root;
}

/**
 * @param {string} name
 * @param {Map<string, Tree>} entries
 * @param {Context} context
 */
function offerRenaming(name, entries, { path, rename }) {
  return (
    rename &&
    renamer({
      link: "Rename",
      section: path.at(-1) ?? "",
      name,
      others: () => [...entries.keys()].filter((other) => other !== name),
      hint: "The formulas and displays that use it will get the new name too.",
      rename: (to) => rename(name, to),
    })
  );
}

/**
 * @param {Part} each
 * @param {Tree} value
 * @param {Setter} set
 * @param {Context} context
 */
export function list(each, value, set, context) {
  const root = el("div", { class: "named" });
  const section = context.path.at(-1) ?? "items";
  const noun = section.replace(/s$/, "");
  const nameOf = (/** @type {Tree} */ item) => String(get(item, "name") ?? "");
  /** @type {{item: Tree, former?: string}[]} */
  const rows = asList(value).map((item) => ({ item, former: nameOf(item) }));
  const changed = () => {
    const items = rows.map(({ item, former }) =>
      former && former !== nameOf(item) ? put(item, [FORMER_NAME], former) : item,
    );
    set(items.length > 0 ? items : undefined);
  };
  /** @type {(index: number, count: number, ...fresh: typeof rows) => void} */
  const splice = (index, count, ...fresh) => {
    rows.splice(index, count, ...fresh);
    changed();
    draw();
  };
  const drawRow = (/** @type {typeof rows[0]} */ row, /** @type {number} */ index) => {
    const setItem = (/** @type {Tree} */ part) => {
      row.item = part;
      changed();
    };
    const others = () => rows.filter((it) => it !== row).map(({ item }) => nameOf(item));
    const title = `${noun} ${index + 1}`;
    const raise = () => splice(index - 1, 2, row, rows[index - 1]);
    return group(
      title,
      [
        index > 0 && tool("↑", `Move ${title} up`, raise),
        tool("×", `Remove ${title}`, () => splice(index, 1)),
      ],
      each.editor(String(index), row.item, setItem, (name) => nameFault(section, name, others())),
    );
  };
  const add = () => {
    const taken = rows.map(({ item }) => nameOf(item));
    splice(rows.length, 0, { item: each.isNamed ? { name: unused(noun, taken) } : {} });
    focusIn(root, ":scope > fieldset:last-of-type");
  };
  const draw = () =>
    root.replaceChildren(...rows.map(drawRow), el("div", {}, button(`Add a ${noun}`, add)));
  draw();
  return root;
}

/**
 * @param {string} title
 * @param {import("../dom.js").Child[]} tools
 * @param {import("../dom.js").Child[]} content
 */
function group(title, tools, ...content) {
  const header = el("header", {}, el("h3", {}, title), ...tools);
  return el("fieldset", { "aria-label": title, "data-name": title }, header, ...content);
}

/**
 * @param {string} sign
 * @param {string} label
 * @param {() => void} action
 */
function tool(sign, label, action) {
  return button(sign, action, { class: "tool", title: label, "aria-label": label });
}
