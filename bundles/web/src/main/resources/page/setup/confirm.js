// Shows a test pattern on a new display, and asks whether the real glass agrees.

import { post } from "../api.js";
import { button, el } from "../dom.js";
import { GlassView } from "../glass/view.js";
import { go, goHome } from "../navigation.js";
import { Attempts } from "./configuration.js";

/** @import {Digit, Panel, Status} from "../types.js" */

// The pattern is a notification, which ends by itself if this page goes away.
const PATTERN_SECONDS = 30;
const RENEW_MS = 25000;
const POLL_MS = 200;

/**
 * @param {import("./configuration.js").ConfigurationFile} file
 * @param {import("../card.js").Card} card
 * @returns {import("./types.js").Screen}
 */
export function confirmScreen(file, card) {
  const { id } = card;
  const attempts = new Attempts();
  const view = new GlassView();
  const offline = el("p", { class: "notice" });
  const remove = async () => {
    await (file.now.undo === `Added the display ${id}`
      ? file.save("undo")
      : file.change(`Removed the display ${id}`, [{ path: ["displays", id] }]));
    go({ screen: "add" });
  };
  const advice = adviceFor(id);
  const onward = () =>
    card.glass?.panel?.fields.length ? go({ screen: "pick", display: id }) : goHome();
  const question = el(
    "div",
    { class: "stack", hidden: true },
    el("h3", {}, "Does the glass look like this?"),
    view.root,
    el(
      "div",
      { class: "actions" },
      button("Yes", onward, { class: "primary" }),
      button("No", () => (advice.hidden = false)),
    ),
  );

  const test = new TestPattern(id);
  const poll = () => {
    const { glass, status, picture } = card;
    if (!glass || !status || !picture) {
      return;
    }
    const online = status.availability === "online";
    const why = status.reason ?? "waiting for the chip";
    offline.textContent = online
      ? ""
      : `The chip has not answered yet: ${why}. The gateway keeps trying.`;
    question.hidden = !online;
    if (glass.panel) {
      if (test.sendIfDue(glass.panel, status)) {
        view.drawDisplay(glass);
      }
      view.show(picture);
    } else if (online) {
      go({ wizard: id });
    }
  };
  const timer = setInterval(poll, POLL_MS);
  const again = button("Remove it and choose again", () => attempts.run(remove), { class: "link" });
  return {
    title: `Test pattern for ${id}`,
    content: [offline, question, advice, attempts.error, el("p", {}, again)],
    close() {
      clearInterval(timer);
      test.end();
    },
  };
}

/** The pattern on one display's glass. */
class TestPattern {
  #shownAt = 0;
  #shownOn = "";
  /** @type {Promise<unknown>} */
  #sent = Promise.resolve();
  #id;

  /** @param {string} id */
  constructor(id) {
    this.#id = id;
  }

  /**
   * Sends it if that is due, and tells whether it was.
   * @param {Panel} panel
   * @param {Status} status
   */
  sendIfDue(panel, { chip, bus, availability }) {
    // A display that took another's place may start only now, and without the pattern.
    const device = JSON.stringify([chip, bus, availability, panel.name]);
    if (device === this.#shownOn && Date.now() - this.#shownAt < RENEW_MS) {
      return false;
    }
    this.end();
    [this.#shownOn, this.#shownAt] = [device, Date.now()];
    this.#sent = this.#sent
      .then(() => post(this.#id, "notify", JSON.stringify(pattern(panel))))
      .catch(() => (this.#shownOn = ""));
    return true;
  }

  end() {
    if (this.#shownAt > 0) {
      this.#sent = this.#sent.then(() => post(this.#id, "dismiss")).catch(() => {});
    }
  }
}

/** @param {string} id */
function adviceFor(id) {
  const map = button("map its wiring", () => go({ wizard: id }), { class: "link" });
  return el(
    "ul",
    { class: "advice", hidden: true },
    el("li", {}, "If it is dark, check its supply and each of its wires."),
    el("li", {}, "If other segments are lit, it is another glass: ", map, "."),
  );
}

/**
 * Counts up through the digits, which shows their order, and lights every symbol.
 * @param {Panel} panel
 */
function pattern({ fields, icons, bars }) {
  // Some modules differ only in whether they have points or a colon.
  const sign = (/** @type {Digit} */ { colon, dp }) =>
    colon.length > 0 ? ":" : dp.length > 0 ? "." : "";
  const count = (/** @type {Digit[]} */ digits) =>
    digits.map((digit, i) => ((i + 1) % 10) + sign(digit)).join("");
  return {
    fields: Object.fromEntries(fields.map(({ name, digits }) => [name, count(digits)])),
    icons: Object.fromEntries(icons.map(({ name }) => [name, true])),
    bars: Object.fromEntries(bars.map(({ name }) => [name, 100])),
    for: `${PATTERN_SECONDS}s`,
  };
}
