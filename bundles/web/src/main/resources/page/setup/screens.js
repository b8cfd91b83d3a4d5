// Opens the screens of setting up, each on a fresh reading of the configuration.

import { explain } from "../api.js";
import { el } from "../dom.js";
import { guard } from "../navigation.js";
import { addScreen } from "./add.js";
import { brokerScreen } from "./broker.js";
import { ConfigurationFile } from "./configuration.js";
import { confirmScreen } from "./confirm.js";
import { displayScreen, valuesScreen } from "./edit.js";
import { pickScreen } from "./pick.js";
import { yamlScreen } from "./yaml.js";

/** @import {Card} from "../card.js" */
/** @import {Screen} from "./types.js" */

/** @type {Record<string, (file: ConfigurationFile) => Screen | Promise<Screen>>} */
const OF_GATEWAY = { broker: brokerScreen, add: addScreen, values: valuesScreen, yaml: yamlScreen };
/** @type {Record<string, (file: ConfigurationFile, card: Card) => Screen | Promise<Screen>>} */
const OF_DISPLAY = { confirm: confirmScreen, pick: pickScreen, edit: displayScreen };

export class OpenScreen {
  root = el("section", { class: "card setup" });
  /** @type {Screen | undefined} */
  #screen;
  #closed = false;
  #hadInput = false;
  #unguard = guard(() => this.#isChanged());

  /**
   * @param {string} name
   * @param {Card | undefined} card
   */
  constructor(name, card) {
    this.name = name;
    this.card = card;
    this.root.dataset.screen = name;
    this.root.addEventListener("input", ({ target }) => {
      this.#hadInput ||= target instanceof Element && target.closest("form") !== null;
    });
    this.#open().catch((error) => {
      this.#show({ title: "Setting up", content: [el("p", { class: "error" }, explain(error))] });
    });
  }

  /**
   * Tells whether it has unsaved changes of this display.
   * @param {string} display
   */
  holdsWorkOn(display) {
    return this.card?.id === display && this.#isChanged();
  }

  #isChanged() {
    return this.#screen?.isChanged?.() ?? this.#hadInput;
  }

  close() {
    this.#unguard();
    this.#closed = true;
    this.#screen?.close?.();
  }

  async #open() {
    if (!this.card && !OF_GATEWAY[this.name]) {
      this.#show({
        title: "Setting up",
        content: [el("p", {}, "Waiting for that display to start…")],
      });
      return;
    }
    const file = await ConfigurationFile.read();
    this.#show(
      await (this.card ? OF_DISPLAY[this.name](file, this.card) : OF_GATEWAY[this.name](file)),
    );
  }

  /** @param {Screen} screen */
  #show(screen) {
    this.#screen = screen;
    if (this.#closed) {
      screen.close?.();
      return;
    }
    const title = el("h2", { tabindex: -1 }, screen.title);
    const header = el("header", {}, title, el("a", { href: "#" }, "Close"));
    this.root.replaceChildren(...el("div", {}, header, ...screen.content).childNodes);
    title.focus();
  }
}
