// What belongs to no one display: the broker, the installed drivers and the latest problems.

import { byId, el, refresh } from "./dom.js";
import { table } from "./details.js";

const PROBLEMS_SHOWN = 8;

/** @param {import("./types.js").Gateway} gateway */
export function showGateway({ broker, drivers, problems }) {
  const pill = byId("broker");
  pill.hidden = false;
  pill.className = broker?.connected ? "pill good" : "pill bad";
  pill.textContent = broker?.connected ? broker.url : "No broker";
  const trouble = broker
    ? broker.problem && `${broker.url}: ${broker.problem}`
    : "The MQTT bridge is not running.";
  pill.title = trouble ?? "The MQTT broker";

  const driverRows = drivers.map((driver) => [
    el("code", { title: driver.file }, `${driver.bundle} ${driver.version}`),
    driver.chips.join(", "),
    driver.problem ?? (driver.serving ? "serving" : "standing by"),
  ]);
  const latest = problems
    .slice(-PROBLEMS_SHOWN)
    .reverse()
    .map(({ display, message }) => el("li", {}, display && el("b", {}, `${display} `), message));
  if (trouble) {
    latest.unshift(el("li", { class: "warning" }, trouble));
  }
  refresh(
    byId("gateway"),
    el(
      "section",
      { class: "card" },
      el("h2", {}, "Drivers"),
      table(["Bundle", "Chips", "State"], driverRows),
    ),
    el(
      "section",
      { class: "card" },
      el("h2", {}, "Latest problems"),
      latest.length > 0
        ? el("ul", { class: "problems" }, ...latest)
        : el("p", { class: "quiet" }, "None so far."),
    ),
  );
}
