// A display's settings, and the named values, as forms.

import { chipsOf } from "../details.js";
import { button, el, form } from "../dom.js";
import { goHome } from "../navigation.js";
import { tabs } from "../tabs.js";
import { Attempts, readHardware, readKeys } from "./configuration.js";
import { editor } from "./forms.js";
import { Preview } from "./preview.js";
import { asList, asMapping, differences, get, put } from "./tree.js";
import { Warnings } from "./warnings.js";

/** @import {Card} from "../card.js" */
/** @import {ConfigurationFile} from "./configuration.js" */
/** @import {Hardware, Screen, Tree} from "./types.js" */

/** The display's keys on each tab. All others are about its hardware. */
const TABS = {
  Shows: ["fields", "icons", "bars", "contrast", "power", "blink"],
  Pages: ["pages", "page-hold"],
  Keys: ["keys"],
};

/** The keys that the form of a new entry offers at once, by the section that holds it. */
/** @type {Record<string, string[]>} */
const USUAL = {
  fields: ["topic", "from", "path", "expr", "decimals", "stale-after"],
  icons: ["topic", "path", "expr"],
  bars: ["topic", "path", "min", "max"],
  values: ["topic", "path", "expr", "stale-after"],
  pages: ["for", "when", "fields"],
  keys: ["gpio", "press", "hold"],
  chips: ["address", "panel"],
};

/**
 * @param {string[]} path
 * @param {Tree} entry
 */
function usualKeys(path, entry) {
  if (path.length === 0) {
    const hardware = get(entry, "chips") === undefined ? ["chip", "bus", "panel"] : [];
    return ["fields", "icons", "pages", "keys", ...hardware];
  }
  if (Object.keys(asMapping(entry)).some((key) => key !== "name")) {
    return [];
  }
  const isControl = ["contrast", "power", "blink"].includes(path.at(-1) ?? "");
  return isControl && path.at(-2) !== "values" ? ["expr"] : (USUAL[path.at(-2) ?? ""] ?? []);
}

/**
 * @param {ConfigurationFile} file
 * @param {Card} card
 * @returns {Promise<Screen>}
 */
export async function displayScreen(file, card) {
  const [{ display }, hardware] = await Promise.all([readKeys(), readHardware()]);
  const { id } = card;
  const before = get(file.now.displays, id);
  /** @type {Tree} */
  let settings = before;
  const main = card.glass?.panel?.fields[0]?.name;
  let focus = /** @type {string[]} */ ([]);
  const preview =
    main === undefined
      ? undefined
      : new Preview(card, () => ({
          settings,
          values: file.now.values,
          ...at(focus, settings, main),
        }));
  const warnings = new Warnings(() => ({ settings, values: file.now.values }));
  const context = {
    path: [],
    open: usualKeys,
    names: (/** @type {string[]} */ path) => likelyNames(path, card, hardware, settings),
    offers: (/** @type {string[]} */ path) => likelyTexts(path, file, hardware),
    onFocus: (/** @type {string[]} */ path) => {
      focus = path;
      preview?.update();
    },
    browse: true,
  };
  const pane = (/** @type {(name: string) => boolean} */ belongs) => {
    const keys = display.keys.filter(({ name }) => belongs(name));
    const set = (/** @type {Tree} */ part) => {
      keys.forEach(({ name }) => (settings = put(settings, [name], get(part, name))));
      warnings.update();
      preview?.update();
    };
    return editor({ kind: "section", keys }, before, set, context);
  };
  const panes = Object.entries(TABS).map(([tab, keys]) => [tab, pane((key) => keys.includes(key))]);
  const rest = pane((key) => !Object.values(TABS).flat().includes(key));
  preview?.update();

  const attempts = new Attempts();
  /** @type {(label: string, after: Tree) => Promise<void>} */
  const save = (label, after) =>
    attempts.run(() =>
      file.change(label, differences(["displays", id], before, after)).then(goHome),
    );
  const remove = () => save(`Removed the display ${id}`, undefined);
  const remover = button("Remove this display", remove, { class: "link danger" });
  const content = form(
    preview ? "columns wide" : "stack",
    () => save(`Edited the display ${id}`, settings),
    preview?.root,
    el(
      "div",
      { class: "stack" },
      tabs({
        ...Object.fromEntries(panes),
        Hardware: el("div", { class: "stack" }, rest, el("p", {}, remover)),
      }),
      footer(attempts, warnings),
    ),
  );
  return { title: `Edit ${id}`, content: [content] };
}

/**
 * @param {ConfigurationFile} file
 * @returns {Promise<Screen>}
 */
export async function valuesScreen(file) {
  const each = (await readKeys()).value;
  const before = file.now.values ?? {};
  /** @type {Tree} */
  let values = before;
  const attempts = new Attempts();
  const save = () =>
    file.change("Edited the values", differences(["values"], before, values ?? {})).then(goHome);
  const warnings = new Warnings(() => ({ values }));
  const set = (/** @type {Tree} */ changed) => {
    values = changed;
    warnings.update();
  };
  const context = { path: ["values"], open: usualKeys, browse: true };
  const content = form(
    "stack",
    () => attempts.run(save),
    el(
      "p",
      { class: "quiet" },
      "A named value follows a topic, or is a formula over other values, such as import - export. " +
        "Any display can show it with 'from', or use it in a formula of its own with 'expr'.",
    ),
    editor({ kind: "map", each }, values, set, context),
    footer(attempts, warnings),
  );
  return { title: "Named values", content: [content] };
}

/**
 * @param {Attempts} attempts
 * @param {Warnings} warnings
 */
function footer({ error }, warnings) {
  const actions = el("div", { class: "actions" }, el("button", { class: "primary" }, "Save"));
  return el("div", { class: "stack pinned" }, warnings.root, error, actions);
}

/**
 * Returns the page and the field that a path lies in.
 * @param {string[]} path
 * @param {Tree} settings
 * @param {string} main
 */
function at(path, settings, main) {
  const inPage = path[0] === "pages" && path.length > 1;
  const [part, name] = path.slice(inPage ? 2 : 0);
  const field = (part === "fields" && name) || main;
  const pages = asList(get(settings, "pages"));
  const fills = (/** @type {Tree} */ tree) => get(get(tree, "fields"), field) !== undefined;
  // A field that only pages fill is not blank on the glass, and should not be in the preview.
  const usual = part === "fields" || fills(settings) ? undefined : pages.find(fills);
  const page = get(inPage ? pages[Number(path[1])] : usual, "name");
  return { field, page: page?.toString() };
}

/**
 * @param {string[]} path
 * @param {Card} card
 * @param {Hardware} hardware
 * @param {Tree} settings
 */
function likelyNames(path, card, { chips, panels }, settings) {
  const part = path.at(-1);
  if (part === "fields" || part === "icons" || part === "bars") {
    return card.glass?.panel?.[part].map(({ name }) => name) ?? [];
  }
  const position = path[0] === "chips" ? Number(path[1]) : 0;
  const model = card.status && chipsOf(card.status).at(position)?.chip;
  const chip = chips.find(({ id }) => id === model);
  /** @type {Record<string, string[] | undefined>} */
  const others = {
    keys: panels.find(({ id }) => id === get(settings, "panel"))?.keys,
    options: chip && [...chip.options, "updates"],
    lines: chip?.lines,
  };
  return others[part ?? ""] ?? [];
}

/**
 * @param {string[]} path
 * @param {ConfigurationFile} file
 * @param {Hardware} hardware
 */
function likelyTexts(path, file, { chips, buses, panels }) {
  const known = new Map([
    ["chip", chips.map(({ id }) => id)],
    ["bus", buses],
    ["panel", panels.map(({ id }) => id)],
    ["from", Object.keys(file.now.values ?? {})],
  ]);
  return known.get(path.at(-1) ?? "") ?? [];
}
