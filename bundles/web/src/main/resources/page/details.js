// The Topics and Health panes of a display.

import { button, el } from "./dom.js";

/** @import {Binding, ChipStatus, Glass, Plugin, Status} from "./types.js" */

/**
 * @param {string[]} headings
 * @param {import("./dom.js").Child[][]} rows
 */
export function table(headings, rows) {
  const cells = (/** @type {import("./dom.js").Child[]} */ row) =>
    row.map((cell, column) => el("td", { "data-heading": headings[column] }, cell));
  return el(
    "table",
    {},
    el("thead", {}, el("tr", {}, ...headings.map((heading) => el("th", {}, heading)))),
    el("tbody", {}, ...rows.map((row) => el("tr", {}, ...cells(row)))),
  );
}

/**
 * @param {string | undefined} base
 * @param {Glass} glass
 */
export function topics(base, { id, panel, pages, chip, keys }) {
  if (base === undefined) {
    return el("p", { class: "quiet" }, "The MQTT bridge is not running, so there are no topics.");
  }
  const { fields = [], icons = [], bars = [] } = panel ?? {};
  const all = [
    fields.length > 0 && ["text/set", "text or a number"],
    ...fields.map(({ name }) => [`field/${name}/set`, "text or a number"]),
    ...icons.map(({ name }) => [`icon/${name}/set`, "ON, OFF, BLINK"]),
    ...bars.map(({ name }) => [`bar/${name}/set`, "0 to 100"]),
    ["power/set", "ON, OFF"],
    ["blink/set", "off, 0.5, 1, 2"],
    (chip?.["contrast-levels"] ?? 0) > 0 && ["contrast/set", "0 to 100"],
    ["test/set", "off, all-on, all-off"],
    pages.length > 0 && ["page/set", "a name, next, previous, auto"],
    ["set", "JSON"],
    ["notify", "text or JSON"],
    ["dismiss", "anything"],
    ...keys.map((name) => [`key/${name}`, "published: press, hold"]),
    ["state", "published JSON"],
    ["availability", "published: online, offline"],
    ["error", "published JSON"],
  ];
  const items = all
    .filter((entry) => entry !== false)
    .map(([suffix, payload]) => {
      const topic = el("code", {}, el("span", { class: "quiet" }, `${base}/${id}/`), suffix);
      const label = { "aria-label": `Copy ${topic.textContent}` };
      const copier = button("Copy", () => copy(topic, copier), label);
      return el("li", {}, topic, el("small", { class: "quiet" }, payload), copier);
    });
  return el("ul", { class: "topics" }, ...items);
}

/**
 * @param {HTMLElement} source
 * @param {HTMLElement} copier
 */
async function copy(source, copier) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(source.textContent);
  } catch {
    // Over plain HTTP beyond loopback there is no clipboard API.
    getSelection()?.selectAllChildren(source);
    copied = document.execCommand("copy");
  }
  copier.textContent = copied ? "Copied" : "Selected";
  setTimeout(() => (copier.textContent = "Copy"), 1500);
}

/**
 * Returns a display's chips from the left.
 * @param {Status} status
 * @returns {ChipStatus[]}
 */
export function chipsOf(status) {
  return status.chips ?? [status];
}

/** @param {ChipStatus} chip */
export function placeOf({ chip, bus, address }) {
  return [chip.toUpperCase(), bus, address].filter(Boolean).join(" · ");
}

/**
 * Returns each driver of a display once.
 * @param {Status} status
 */
export function driversOf(status) {
  const drivers = chipsOf(status).map(({ driver }) => driver);
  return [...new Map(drivers.map((driver) => [driver?.file, driver])).values()];
}

/** @param {Status} status */
export function health(status) {
  const { counters, chips, transports, bindings, reasons } = status;
  const figures = Object.entries(counters).map(([name, count]) =>
    el("div", {}, el("dt", {}, name), el("dd", {}, count.toLocaleString("en"))),
  );
  const plugin = (/** @type {string} */ role, /** @type {Plugin | null} */ each) => [
    role,
    each ? el("code", {}, `${each.bundle} ${each.version}`) : "none",
    each?.file,
  ];
  const bundles = [
    ...driversOf(status).map((each) => plugin("Driver", each)),
    ...transports.map((each) => plugin("Transport", each)),
  ];
  return [
    el("dl", { class: "figures" }, ...figures),
    chips && table(["Chip", "Place", "State", "Errors"], chips.map(chipRow)),
    Object.keys(reasons).length > 0 && table(["No value", "Why"], Object.entries(reasons)),
    table(["Served by", "Bundle", "File"], bundles),
    bindings.length > 0 && table(["Binding", "Follows", "Last value"], bindings.map(bindingRow)),
  ];
}

/**
 * @param {ChipStatus} chip
 * @param {number} index
 */
function chipRow(chip, index) {
  const state = el("span", { class: chip.reason ? "warning" : "" }, chip.availability);
  return [String(index + 1), placeOf(chip), state, chip.counters.errors.toLocaleString("en")];
}

/** @param {Binding} binding */
function bindingRow(binding) {
  const { target, topic, path, stale, problem } = binding;
  const since = ago(binding["seconds-since-value"]) + (stale ? ", stale" : "");
  const trouble = problem && `; the message ${ago(binding["seconds-since-message"])}: ${problem}`;
  return [
    target,
    el("code", {}, topic, path && el("span", { class: "quiet" }, ` ${path}`)),
    el("span", { class: stale || problem ? "warning" : "" }, since, trouble),
  ];
}

/** @param {number | null} seconds */
export function ago(seconds) {
  if (seconds === null) {
    return "never";
  }
  if (seconds < 120) {
    return `${seconds} s ago`;
  }
  return seconds < 7200
    ? `${Math.floor(seconds / 60)} min ago`
    : `${Math.floor(seconds / 3600)} h ago`;
}

/**
 * Shortens a number with many decimals, as from a division.
 * @param {string} value
 */
export function shortened(value) {
  return value.replace(/^(-?\d+\.0*\d{6})\d{2,}$/, "$1…");
}
