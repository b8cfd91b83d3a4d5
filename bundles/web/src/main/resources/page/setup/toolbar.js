// The ways into setting up, above the displays, and the way back from the last change.

import { button, el, refresh } from "../dom.js";
import { go } from "../navigation.js";
import { Attempts, ConfigurationFile } from "./configuration.js";

/** @import {Card} from "../card.js" */
/** @import {Gateway} from "../types.js" */

export class Toolbar {
  #attempts = new Attempts();
  #saved = el("p", { class: "saved", role: "status" });
  #start = el("ol", { class: "card start", hidden: true });
  #add = button("Add a display", () => go({ screen: "add" }));
  root = el(
    "section",
    { class: "toolbar", "aria-label": "Setting up" },
    el(
      "nav",
      {},
      this.#add,
      button("Broker", () => go({ screen: "broker" })),
      button("Values", () => go({ screen: "values" })),
      button("YAML", () => go({ screen: "yaml" })),
      this.#saved,
    ),
    this.#attempts.error,
    this.#start,
  );

  /**
   * Leads a newcomer through the first steps, until a display is real or has something to show.
   * @param {Gateway} gateway
   * @param {Card[]} cards
   */
  follow({ broker }, cards) {
    this.#start.hidden = !cards.every(isUnused);
    const connected = Boolean(broker?.connected);
    const next = (/** @type {string} */ label, /** @type {string} */ screen) =>
      button(label, () => go({ screen }), { class: "primary" });
    refresh(
      this.#start,
      step(
        "Connect to your broker",
        connected
          ? `Connected to ${broker?.url}.`
          : "The MQTT broker is where your sensors publish their values.",
        connected ? undefined : next("Set the broker", "broker"),
        connected,
      ),
      step(
        "Add a display",
        "Choose its picture, and see how to wire it.",
        connected ? next("Choose a display", "add") : undefined,
      ),
      step("Pick a value", "Click a number among your broker's messages."),
    );
  }

  /** Looks whether there is a change to undo. */
  async reread() {
    this.#attempts.error.textContent = "";
    this.#offer(await ConfigurationFile.read().catch(() => undefined));
  }

  /** @param {ConfigurationFile | undefined} file none if it is broken, which the banner tells */
  #offer(file) {
    /** @type {(text: string, action: "undo" | "redo") => HTMLElement} */
    const link = (text, action) => {
      const label = file?.now[action];
      const run = async () => file?.save(action).finally(() => this.#offer(file));
      // Both stay in place, so that a further click never lands on the other one.
      const attributes = { class: "link", title: label ?? false, disabled: !label };
      return button(text, () => this.#attempts.run(run), attributes);
    };
    const { undo, redo } = file?.now ?? {};
    const last = undo ? `${undo}.` : `Undone: ${redo}.`;
    this.#saved.replaceChildren(
      ...(undo || redo ? [el("span", {}, last), link("Undo", "undo"), link("Redo", "redo")] : []),
    );
  }
}

/**
 * Tells whether a display is only a placeholder, like the one that a new installation comes with.
 * @param {Card} card
 */
function isUnused({ status, glass }) {
  return (
    status?.bus.startsWith("sim:") &&
    status.bindings.length === 0 &&
    glass?.pages.length === 0 &&
    Object.values(status.state.fields).every(({ value }) => value === "")
  );
}

/**
 * @param {string} title
 * @param {string} text
 * @param {Node} [action]
 */
function step(title, text, action, done = false) {
  const words = el("div", {}, el("h3", {}, title), el("p", { class: "quiet" }, text));
  return el("li", { class: done ? "done" : "" }, words, action);
}
