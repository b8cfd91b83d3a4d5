// The cards about the whole gateway: what is wrong now, named values, recent problems, and bundles.

import { ago, shortened, table } from "./details.js";
import { byId, el, refresh } from "./dom.js";
import { isNarrow } from "./tabs.js";

/** @import {Child} from "./dom.js" */
/** @import {Gateway, NamedValue, Problem} from "./types.js" */

const PROBLEMS_SHOWN = 8;

/** A card that folds. It stays as the user left it while its content changes. */
class Fold {
  #summary = el("summary");
  #body = el("div");

  /** @param {boolean} open */
  constructor(open) {
    this.root = el("details", { class: "card", open }, this.#summary, this.#body);
  }

  /**
   * @param {string} title
   * @param {string} aside
   * @param {Child[]} content
   */
  show(title, aside, ...content) {
    refresh(this.#summary, el("h2", {}, title), el("span", { class: "quiet" }, aside));
    refresh(this.#body, ...content);
  }
}

const health = new Fold(true);
const [values, problems, bundles] = [!isNarrow(), !isNarrow(), false].map((open) => new Fold(open));
health.root.id = "problems";
byId("gateway").append(health.root, values.root, problems.root, bundles.root);

/**
 * Tells whether a display or a value comes from the release.
 * @param {Gateway} gateway
 * @param {"display" | "value"} kind
 * @param {string} name
 */
export function isReleased({ parts }, kind, name) {
  return parts.some((part) => part.kind === kind && part.name === name);
}

/** @param {Gateway} gateway */
export function showGateway(gateway) {
  showPresentFaults(gateway);
  showHealth(gateway);
  const { values: named, "value-count": count } = gateway;
  values.root.hidden = count === 0;
  values.show(
    "Values",
    count > named.length ? `${named.length} of ${count}` : "",
    table(
      ["Name", "Value", "Read"],
      named.map((value) => valueRow(value, isReleased(gateway, "value", value.name))),
    ),
  );
  const latest = gateway.reports
    .slice(-PROBLEMS_SHOWN)
    .reverse()
    .map(({ display, message, "seconds-ago": age }) =>
      el(
        "li",
        {},
        el("time", { class: "quiet" }, age < 60 ? "just now" : ago(age)),
        el("span", {}, display && el("b", {}, `${display} `), message),
      ),
    );
  problems.show(
    "Latest reports",
    latest.length > 0 ? String(latest.length) : "none",
    latest.length > 0 && el("ul", { class: "problems" }, ...latest),
  );
  showBundles(gateway);
}

/** @param {Gateway} gateway */
function showPresentFaults({ broker, overrides, "rejected-configuration": rejected }) {
  const pill = byId("broker");
  pill.hidden = false;
  pill.className = broker?.connected ? "pill good" : "pill bad";
  pill.textContent = broker?.connected ? broker.url : "No broker";
  const trouble = broker
    ? broker.problem && `No broker at ${broker.url}: ${broker.problem}`
    : "The MQTT bridge is not running.";
  pill.title = trouble ?? "The MQTT broker";
  refresh(
    byId("banner"),
    rejected &&
      el(
        "div",
        { class: "rejected" },
        el("h2", {}, "The configuration was rejected"),
        el("p", {}, `${rejected.summary.replace(/^./, (c) => c.toUpperCase())}.`),
        el("ul", {}, ...rejected.faults.map((fault) => el("li", {}, el("code", {}, fault)))),
      ),
    trouble && el("p", { class: "notice" }, trouble),
    ...overrides.map((override) => el("p", { class: "notice" }, `On this gateway, ${override}.`)),
  );
}

/** @param {Gateway} gateway */
function showHealth({ status, details, "problem-count": count }) {
  const pill = byId("health");
  pill.hidden = false;
  pill.className = status === "ok" ? "pill good" : "pill bad";
  pill.textContent = status === "ok" ? "Healthy" : "Degraded";
  health.root.hidden = count === 0;
  health.show(
    "Problems",
    count > details.length ? `${details.length} of ${count}` : String(count),
    el("ul", {}, ...details.map(problemItem)),
  );
}

/** @param {Problem} problem */
function problemItem({ kind, display, bundle, message, since }) {
  const start =
    since && new Date(since).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return el(
    "li",
    {},
    el("p", {}, display && el("b", {}, `${display} `), message),
    el(
      "p",
      { class: "hint" },
      el("span", { class: kind === "value" ? false : "warning" }, kind),
      bundle && ` · ${bundle}`,
      start && ` · since ${start}`,
    ),
  );
}

/**
 * @param {NamedValue} named
 * @param {boolean} released
 */
function valueRow(
  { name, value, unit, reason, problem, whole, since, "age-seconds": age },
  released,
) {
  const partial = whole === false && since !== null;
  const trouble = value === null ? reason : problem;
  return [
    el("div", {}, el("code", {}, name), released && el("p", { class: "hint" }, "from the release")),
    el(
      "span",
      {},
      value !== null && `${shortened(value)} ${unit ?? ""} `,
      trouble && el("span", { class: "warning" }, trouble),
      partial &&
        el("p", { class: "hint" }, `Incomplete: counted since ${new Date(since).toLocaleString()}`),
    ),
    age !== null && el("time", {}, ago(age)),
  ];
}

/** @param {Gateway} gateway */
function showBundles({ drivers, release, bundles: installed = [] }) {
  const state = (/** @type {{serving: boolean, problem: string | null}} */ { serving, problem }) =>
    problem ? el("span", { class: "warning" }, problem) : serving ? "serving" : "standing by";
  const chips = new Map(drivers.map((driver) => [`${driver.bundle} ${driver.version}`, driver]));
  const origins = new Map(installed.map((each) => [`${each.name} ${each.version}`, each]));
  const rows = [...new Set([...chips.keys(), ...origins.keys()])].map((name) => {
    const [driver, bundle] = [chips.get(name), origins.get(name)];
    const either = driver ?? bundle;
    return [
      el(
        "div",
        {},
        el("code", { title: driver?.file ?? false }, name),
        driver && el("p", { class: "hint" }, driver.chips.join(", ")),
      ),
      bundle?.origin,
      either && state(either),
    ];
  });
  const serial = release?.serial ?? null;
  const group = release?.group ? ` of the group ${release.group}` : "";
  bundles.show(
    "Bundles",
    serial === null ? "" : `release ${serial}${group}`,
    release?.update && el("p", { class: "notice" }, release.update),
    table(["Bundle", "From", "State"], rows),
  );
}
