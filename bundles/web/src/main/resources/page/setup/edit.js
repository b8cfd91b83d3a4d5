// A display's settings, and the named values, as forms.

import { chipsOf } from "../details.js";
import { button, el, form } from "../dom.js";
import { tabs } from "../tabs.js";
import { readHardware, readKeys } from "./configuration.js";
import { faultsIn } from "./faults.js";
import { editor } from "./forms.js";
import { renamer } from "./names.js";
import { Preview } from "./preview.js";
import { Saving } from "./saving.js";
import { asList, asMapping, differences, get, put, withoutFormerNames } from "./tree.js";
import { Warnings } from "./warnings.js";

/** @import {Card} from "../card.js" */
/** @import {ConfigurationFile} from "./configuration.js" */
/** @import {Change, Hardware, Screen, Tree} from "./types.js" */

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
  values: ["topic", "from", "path", "expr", "stale-after", "keep"],
  pages: ["for", "when", "fields"],
  keys: ["gpio", "press", "hold"],
  chips: ["address", "panel"],
};

const PERIODS = ["day", "week", "month", "year", "ever"];

/**
 * @param {string[]} path
 * @param {Tree} entry
 */
function usualKeys(path, entry) {
  if (path.length === 0) {
    const hardware = get(entry, "chips") === undefined ? ["chip", "bus", "panel"] : [];
    return ["fields", "icons", "pages", "keys", ...hardware];
  }
  const has = (/** @type {string} */ key) => get(entry, key) !== undefined;
  if (has("keep") && !has("per") && !has("over")) {
    return ["per", "over"];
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
  const draft = () => ({ settings: withoutFormerNames(settings), values: file.now.values });
  const preview =
    main === undefined
      ? undefined
      : new Preview(card, () => ({ ...draft(), ...at(focus, settings, main) }));
  const warnings = new Warnings(draft);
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

  const saving = new Saving(file);
  const changes = () => differences(["displays", id], before, settings);
  const hardwarePane = el(
    "div",
    { class: "stack" },
    rest,
    ...wholeDisplay(file, id, saving, changes),
  );
  const content = form(
    preview ? "columns wide" : "stack",
    () => saving.save(`Edited the display ${id}`, changes),
    preview?.root,
    el(
      "div",
      { class: "stack" },
      tabs({ ...Object.fromEntries(panes), Hardware: hardwarePane }),
      footer(saving, warnings),
    ),
  );
  return {
    title: `Edit ${id}`,
    content: [content],
    isChanged: () => hasUnsavedWork(content, changes()),
  };
}

/**
 * Returns the links that rename and remove a display.
 * @param {ConfigurationFile} file
 * @param {string} id
 * @param {Saving} saving
 * @param {() => Change[]} changes
 */
function wholeDisplay(file, id, saving, changes) {
  const { link, place } = renamer({
    link: "Rename this display",
    section: "displays",
    name: id,
    others: () => Object.keys(file.now.displays ?? {}).filter((name) => name !== id),
    hint:
      "Its topics change with its name, so change the automations that use them. " +
      "Home Assistant will see a new device.",
    rename: (to) =>
      saving.save(`Renamed the display ${id} to ${to}`, changes, {
        rename: { section: "displays", from: id, to },
      }),
  });
  const remove = () =>
    saving.save(`Removed the display ${id}`, () => [{ path: ["displays", id] }], {
      discardsForm: true,
    });
  const remover = button("Remove this display", remove, { class: "link danger" });
  return [el("p", {}, link), place, el("p", {}, remover)];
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
  const saving = new Saving(file);
  const changes = () => differences(["values"], before, values ?? {});
  /** @type {(from: string, to: string) => unknown} */
  const rename = (from, to) =>
    saving.save(`Renamed the value ${from} to ${to}`, changes, {
      rename: { section: "values", from, to },
    });
  const warnings = new Warnings(() => ({ values }));
  const set = (/** @type {Tree} */ changed) => {
    values = changed;
    warnings.update();
  };
  const offers = (/** @type {string[]} */ [, name, key]) => {
    if (key === "from") {
      return Object.keys(asMapping(values)).filter((other) => other !== name);
    }
    return key === "per" ? PERIODS : [];
  };
  const context = { path: ["values"], open: usualKeys, offers, browse: true, rename };
  const content = form(
    "stack",
    () => saving.save("Edited the values", changes),
    el(
      "p",
      { class: "quiet" },
      "A named value follows a topic, or is a formula over other values, such as import - export. With 'keep', it remembers a maximum, a mean or a total. " +
        "A display shows it with 'from', or uses it in a formula with 'expr'.",
    ),
    editor({ kind: "map", each }, values, set, context),
    footer(saving, warnings),
  );
  return {
    title: "Named values",
    content: [content],
    isChanged: () => hasUnsavedWork(content, changes()),
  };
}

/**
 * @param {Element} content
 * @param {Change[]} changes
 */
function hasUnsavedWork(content, changes) {
  return changes.length > 0 || faultsIn(content).length > 0;
}

/**
 * @param {Saving} saving
 * @param {Warnings} warnings
 */
function footer(saving, warnings) {
  const actions = el("div", { class: "actions" }, el("button", { class: "primary" }, "Save"));
  return el("div", { class: "stack pinned" }, warnings.root, saving.root, actions);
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
