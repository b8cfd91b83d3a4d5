// Browses the broker's topics, until a value is clicked.

import { explain, postLast } from "../api.js";
import { ago } from "../details.js";
import { button, el, refresh } from "../dom.js";
import { ask } from "./configuration.js";
import { textInput } from "./inputs.js";

/** @import {Heard, Leaf, Listed, Message, Opened} from "./types.js" */
/** @typedef {{opened: Opened, message: Message, leaf: Leaf}} Pick */

const POLL_MS = 1000;
const TYPING_MS = 400;

export class TopicBrowser {
  #page = String(crypto.getRandomValues(new Uint32Array(2)));
  #search = textInput("", {
    type: "search",
    "aria-label": "Search the topics",
    placeholder: "Search, or a filter such as tele/#",
    input: () => this.#pollIn(TYPING_MS),
  });
  #state = el("p", { class: "hint", role: "status" }, "Connecting to the broker…");
  #list = el("ul", { class: "heard" });
  /** @type {Map<string, HTMLElement>} */
  #rows = new Map();
  #detail = el("div", { class: "stack messages" });
  #topic = "";
  /** @type {Opened | undefined} */
  #opened;
  #timer = 0;
  #asking = false;
  #closed = false;
  #listeners = new AbortController();
  #onPick;
  root = el("div", { class: "stack browser" }, this.#search, this.#state, this.#list);

  /** @param {(pick: Pick) => void} onPick */
  constructor(onPick) {
    this.#onPick = onPick;
    addEventListener("pagehide", () => this.#disconnect(), { signal: this.#listeners.signal });
    this.#pollIn(0);
  }

  close() {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#listeners.abort();
    if (!this.#asking) {
      this.#disconnect();
    }
  }

  #disconnect() {
    postLast("setup/browse/close", JSON.stringify({ page: this.#page }));
  }

  /** @param {number} delay */
  #pollIn(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#poll(), delay);
  }

  async #poll() {
    // A hidden page stops asking, and the gateway then closes its connection.
    if (this.#asking || document.hidden) {
      this.#pollIn(TYPING_MS);
      return;
    }
    this.#asking = true;
    const asked = { page: this.#page, search: this.#search.value, topic: this.#topic };
    try {
      this.#show(await ask("browse", asked));
    } catch (error) {
      this.#state.textContent = explain(error);
      this.#state.className = "warning";
    }
    this.#asking = false;
    if (this.#closed) {
      this.#disconnect();
    } else {
      this.#pollIn(asked.topic === this.#topic && this.#rows.size > 0 ? POLL_MS : TYPING_MS);
    }
  }

  /** @param {Heard} heard */
  #show(heard) {
    this.#state.textContent = summary(heard);
    this.#state.className = heard.problem ? "warning" : "hint";
    // Rows stay the same elements, so that a click survives a new payload.
    const rows = new Map(heard.topics.map((listed) => [listed.topic, this.#row(listed)]));
    this.#rows.forEach((row, topic) => rows.has(topic) || row.remove());
    [...rows.values()].forEach((row, index) => {
      if (this.#list.children[index] !== row) {
        this.#list.insertBefore(row, this.#list.children[index] ?? null);
      }
    });
    this.#rows = rows;
    if (heard.opened?.topic === this.#topic) {
      this.#showMessages(heard.opened);
    }
  }

  /** @param {Listed} listed */
  #row({ topic, payload, "seconds-ago": age }) {
    const row = this.#rows.get(topic) ?? this.#newRow(topic);
    const [, when, text] = row.children[0].children;
    when.textContent = age === null ? "retained" : ago(age);
    text.textContent = payload ?? "(not text)";
    return row;
  }

  /** @param {string} topic */
  #newRow(topic) {
    const toggle = () => {
      this.#list.querySelector("[aria-expanded=true]")?.setAttribute("aria-expanded", "false");
      this.#topic = this.#topic === topic ? "" : topic;
      opener.ariaExpanded = String(this.#topic === topic);
      this.#detail.replaceChildren();
      row.append(this.#detail);
      this.#pollIn(0);
    };
    const opener = el(
      "button",
      { type: "button", "aria-expanded": "false", click: toggle },
      el("code", {}, topic),
      el("small", { class: "quiet" }),
      el("code", { class: "quiet payload" }),
    );
    const row = el("li", { "data-topic": topic }, opener);
    return row;
  }

  /** @param {Opened} opened */
  #showMessages(opened) {
    this.#opened = opened;
    // Do not move anything while the user is pressing on it.
    if (this.#detail.matches(":active")) {
      return;
    }
    const messages = opened.messages.toSorted((a, b) => device(a).localeCompare(device(b)));
    refresh(
      this.#detail,
      opened.shared &&
        messages.length > 1 &&
        el("p", { class: "hint" }, "Several devices share this topic."),
      messages.length === 0 && el("p", { class: "hint" }, "Its payload is not text."),
      ...messages.map((message) =>
        el("div", { class: "leaves" }, ...message.leaves.map((leaf) => this.#leaf(message, leaf))),
      ),
    );
  }

  /**
   * @param {Message} message
   * @param {Leaf} leaf
   */
  #leaf(message, leaf) {
    const pick = () => this.#opened && this.#onPick({ opened: this.#opened, message, leaf });
    const chip = button("", pick, { "data-path": leaf.path, class: leaf.number ? "number" : "" });
    chip.append(el("small", {}, leaf.path.slice(1) || "payload"), el("b", {}, leaf.text));
    return chip;
  }
}

/** @param {Message} message */
function device({ identity }) {
  return identity.map(({ text }) => text).join();
}

/** @param {Heard} heard */
function summary({ topics, matching, full, problem }) {
  if (problem) {
    return problem;
  }
  if (full || matching > topics.length) {
    return `These are ${topics.length} of ${full ? "more than " : ""}${matching} topics. Search to narrow them down.`;
  }
  const wait = "A topic with no retained message appears when its next message arrives.";
  return matching === 0 ? `Nothing so far. ${wait}` : `Open a topic, and click a value. ${wait}`;
}

/**
 * Browses in a dialog, until a value is picked or it is closed.
 * @param {Element} within the part of the page with which it goes away
 * @param {(pick: Pick) => void} onPick
 */
export function browseInDialog(within, onPick) {
  const browser = new TopicBrowser((pick) => {
    dialog.close();
    onPick(pick);
  });
  const listeners = new AbortController();
  const end = () => {
    listeners.abort();
    browser.close();
    dialog.remove();
  };
  const cancel = button("Cancel", () => dialog.close(), { class: "link" });
  const header = el("header", {}, el("h2", {}, "Pick a value"), cancel);
  const dialog = el("dialog", { class: "card setup", close: end }, header, browser.root);
  addEventListener("popstate", end, { signal: listeners.signal });
  within.append(dialog);
  dialog.showModal();
}
