// The glass as it would look with settings that are not saved yet, and the steps that lead there.

import { explain } from "../api.js";
import { table } from "../details.js";
import { el } from "../dom.js";
import { GlassView } from "../glass/view.js";
import { ask } from "./configuration.js";
import { debounced } from "./inputs.js";
import { asList, get } from "./tree.js";

/** @import {Previewed, Tree} from "./types.js" */
/** @typedef {{settings: Tree, values: Tree, field: string, page?: string}} Draft */
/** @typedef {{topic: string, where: Tree, payload: string}} Picked */

/** The messages that were picked on this screen. @type {Picked[]} */
const picked = [];
addEventListener("popstate", () => picked.splice(0));

/**
 * Lets previews use a message on a topic that the gateway does not follow yet.
 * @param {Picked} message
 */
export function rememberPick(message) {
  picked.unshift(message);
}

/**
 * Returns the picked message that a draft's field follows, if any, by its topic.
 * @param {Draft} draft
 */
function messagesFor({ settings, field, page }) {
  const itsPage = asList(get(settings, "pages")).find((it) => String(get(it, "name")) === page);
  const entry = get(get(itsPage, "fields"), field) ?? get(get(settings, "fields"), field);
  const onTopic = picked.filter(({ topic }) => topic === get(entry, "topic"));
  const wanted = JSON.stringify(get(entry, "where"));
  const message = onTopic.find(({ where }) => JSON.stringify(where) === wanted) ?? onTopic.at(0);
  return message && { [message.topic]: message.payload };
}

export class Preview {
  #view = new GlassView();
  #caption = el("p", { class: "hint reading", role: "status" });
  #steps = el("div");
  root = el(
    "div",
    { class: "stack preview" },
    this.#view.root,
    this.#caption,
    el("details", {}, el("summary", {}, "How it is calculated"), this.#steps),
  );

  /**
   * @param {import("../card.js").Card} card
   * @param {() => Draft} draft
   */
  constructor(card, draft) {
    if (card.glass) {
      this.#view.drawDisplay(card.glass);
    }
    /** Updates once the typing has paused. */
    this.update = debounced(
      () => ask("preview", { id: card.id, ...draft(), messages: messagesFor(draft()) }),
      (/** @type {Previewed} */ result) => this.#show(result, draft()),
      (error) => {
        this.#view.lightPins([]);
        this.#caption.replaceChildren(el("span", { class: "warning" }, explain(error)));
        this.#steps.replaceChildren();
      },
    );
  }

  /**
   * @param {Previewed} result
   * @param {Draft} draft
   */
  #show({ shown, frames, icons, reason, steps }, { field, page }) {
    this.#view.lightPins([...frames[0], ...icons]);
    this.#view.describe(shown);
    const place = page === undefined ? field : `${field} on the page ${page}`;
    const reading = reason ? `dashes: ${reason}` : shown.trim() || "nothing";
    this.#caption.textContent = `Preview: ${place} would show ${reading}`;
    const rows = steps.map(({ value, key, result }) => [value, key, el("code", {}, result)]);
    this.#steps.replaceChildren(table(["Value", "Step", "Result"], rows));
  }
}
