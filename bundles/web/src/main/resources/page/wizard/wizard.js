// The wizard's frame. The gateway holds its state and does its reasoning; this shows each step.

import { explain, post, Refusal } from "../api.js";
import { chipsOf } from "../details.js";
import { button, el } from "../dom.js";
import { GlassView } from "../glass/view.js";
import { go } from "../navigation.js";
import { keep, recall } from "./memory.js";
import { incompleteStep, questionStep } from "./question.js";
import { startStep } from "./start.js";
import { trialStep } from "./trial.js";

/** @import {Card} from "../card.js" */
/** @import {Step} from "../types.js" */

// Well within the ten seconds after which the gateway takes the glass back.
const RENEW_MS = 3000;
const IDLE_MS = 10 * 60 * 1000;
const NO_GLASS =
  "This display is simulated and has no panel, so there is no glass to look at: each dot is one " +
  "of its pins. Give it a pin table, or practise on a simulated display that has a panel.";
const ANSWERS_LOST =
  "The answers are gone: the gateway or this display has restarted since you gave them.";

export class Wizard {
  #body = el("div", { class: "step" });
  #error = el("p", { class: "error", role: "alert" });
  #chips = el("div", { class: "choice", role: "group", "aria-label": "Chip", hidden: true });
  #offline = el("p", { class: "notice" });
  #lost = el("p", { class: "notice" });
  #noGlass = el("p", { class: "notice", hidden: true }, NO_GLASS);
  #simulated = new GlassView();
  #aside = el("aside", { hidden: true }, el("h3", {}, "The simulated glass"), this.#simulated.root);
  #listeners = new AbortController();
  /** @type {Promise<unknown>} */
  #queue;
  /** @type {unknown} */
  #drawn;
  #shown = "";
  #unreachable = false;
  #lastUsed = Date.now();
  #timer;

  /**
   * @param {Card} card
   * @param {number} position of the chip to map, from 0
   * @param {Promise<unknown>} after resolves once the previous wizard has released the glass
   */
  constructor(card, position, after = Promise.resolve()) {
    this.card = card;
    this.position = position;
    this.#queue = after;
    this.root = el(
      "section",
      { class: "card wizard" },
      el(
        "header",
        {},
        el("h2", {}, `Map the wiring of ${card.id}`),
        this.#chips,
        el("a", { href: "#" }, "Close"),
      ),
      this.#aside,
      el("div", { class: "stack" }, this.#offline, this.#lost, this.#noGlass, this.#body),
      this.#error,
    );
    const { signal } = this.#listeners;
    const renew = () =>
      Date.now() - this.#lastUsed > IDLE_MS
        ? this.#pauseWhenIdle()
        : document.hidden || this.#renew();
    document.addEventListener("visibilitychange", renew, { signal });
    addEventListener("pagehide", () => this.#pause(), { signal });
    this.#timer = setInterval(renew, RENEW_MS);
    card.onPicture = () => this.followCard();
    this.#renew();
  }

  /** The chip that is being mapped, with its own panel. */
  get glass() {
    return this.card.glass?.chips[this.position];
  }

  /** Returns a glass in the colours of this display's. */
  newView(/** @type {string} */ label) {
    const view = new GlassView();
    view.describe(label);
    view.colourFor(this.glass?.chip);
    return view;
  }

  /** Shows what a person at the real glass would see, and warns if that cannot be reached. */
  followCard() {
    const status = this.card.status && chipsOf(this.card.status).at(this.position);
    const offline = status?.availability === "offline";
    this.#offline.textContent = offline ? `The glass cannot be lit: ${status.reason}` : "";
    // While the glass may not show what a question is about, no answer must be given.
    this.#body.inert = this.#unreachable || (offline && this.#body.dataset.stage === "question");
    this.#followSimulated();
  }

  #followSimulated() {
    const { glass } = this;
    const { picture } = this.card;
    const looking = ["start", "question"].includes(this.#body.dataset.stage ?? "");
    this.#aside.hidden = !picture?.simulated;
    this.#noGlass.hidden = this.#aside.hidden || Boolean(glass?.panel) || !looking;
    if (glass && glass !== this.#drawn) {
      this.#drawn = glass;
      this.#simulated.drawDisplay(glass);
      this.#offerChips();
    }
    if (picture) {
      const first = glass?.["first-seg"] ?? 0;
      this.#simulated.describe("The simulated glass");
      this.#simulated.show({
        ...picture,
        lit: picture.lit.map(([seg, com]) => [seg - first, com]),
      });
    }
  }

  #offerChips() {
    const chips = this.card.glass?.chips ?? [];
    this.#chips.hidden = chips.length < 2;
    this.#chips.replaceChildren(
      ...chips.map((_, chip) =>
        button(`Chip ${chip + 1}`, () => go({ wizard: this.card.id, chip }), {
          "aria-pressed": String(chip === this.position),
        }),
      ),
    );
  }

  /**
   * Asks the gateway to act, and shows the step that follows or the reason why not.
   * @param {string} action
   * @param {object} body sent as JSON, unless it is a file
   */
  async act(action, body = {}) {
    this.#lastUsed = Date.now();
    try {
      this.#show(/** @type {Step} */ (await this.request(action, body)));
      this.showError("");
    } catch (error) {
      this.showError(explain(error));
      if (error instanceof Refusal && error.status === 409) {
        // The question is gone, as when another tab has answered it.
        this.#renew();
      }
    }
  }

  /**
   * Sends requests one at a time, so that their answers come in order.
   * @param {string} action
   * @param {object} body
   */
  request(action, body) {
    const payload = body instanceof Blob ? body : JSON.stringify(body);
    const send = () => (this.#listeners.signal.aborted ? undefined : this.#post(action, payload));
    const answer = this.#queue.then(send);
    this.#queue = answer.catch(() => undefined);
    return answer;
  }

  /** @param {string} message */
  showError(message) {
    this.#error.textContent = message;
  }

  /**
   * Releases the glass, and shows a final message.
   * @param {Node[]} content
   */
  finish(...content) {
    this.close();
    keep(this.#sessionKey, null);
    this.card.onPicture = () => this.followCard();
    this.showError("");
    this.#present("saved", content);
  }

  close() {
    clearInterval(this.#timer);
    this.#listeners.abort();
    this.card.onPicture = undefined;
    this.#queue = this.#queue.then(() => this.#pause());
    return this.#queue;
  }

  /**
   * @param {string} action
   * @param {string | Blob} [body]
   */
  #post(action, body) {
    return post(this.card.id, `wizard/${this.position}/${action}`, body);
  }

  #pause() {
    return this.#post("pause").catch(() => undefined);
  }

  // A page left open on a desk must not keep the glass for ever.
  #pauseWhenIdle() {
    if (this.#error.querySelector("button")) {
      return;
    }
    const resume = () => {
      this.#lastUsed = Date.now();
      this.#renew();
    };
    this.#unreachable = true;
    this.#error.replaceChildren(
      "The wizard has paused, so the display shows its own content again. ",
      button("Continue", resume),
    );
    this.followCard();
    this.#pause();
  }

  async #renew() {
    try {
      this.#show(/** @type {Step} */ (await this.request("show", {})));
      if (this.#unreachable) {
        this.showError("");
      }
      this.#unreachable = false;
    } catch (error) {
      this.#unreachable = true;
      this.showError(explain(error));
    }
    this.followCard();
  }

  /** @param {Step} step */
  #show(step) {
    const key = JSON.stringify(step);
    if (key === this.#shown || this.#listeners.signal.aborted) {
      return;
    }
    this.#shown = key;
    this.#body.dataset.turn = String(step.turn);
    this.#followSession(step);
    this.#present(step.stage, this.#contentOf(step));
  }

  get #sessionKey() {
    return `${this.card.id}/${this.position}/session`;
  }

  /**
   * Tells when the gateway no longer has the answers that this tab gave.
   * @param {Step} step
   */
  #followSession({ session, stage }) {
    const answered = recall(this.#sessionKey) ?? session;
    this.#lost.textContent = stage === "start" && answered !== session ? ANSWERS_LOST : "";
    keep(this.#sessionKey, stage === "start" ? null : session);
  }

  /** @param {Step} step */
  #contentOf(step) {
    switch (step.stage) {
      case "start":
        return startStep(this, step);
      case "question":
        return questionStep(this, step);
      case "incomplete":
        return incompleteStep(this, step);
      case "trial":
        return trialStep(this, step);
    }
  }

  /**
   * @param {string} stage
   * @param {Node[]} content
   */
  #present(stage, content) {
    if (stage !== this.#body.dataset.stage) {
      scrollTo(0, 0);
    }
    this.#body.dataset.stage = stage;
    this.#body.replaceChildren(...content);
    // Has a screen reader say the new step, and puts its controls one Tab away.
    const start = /** @type {HTMLElement | null} */ (
      this.#body.querySelector("[aria-pressed=true]") ?? this.#body.querySelector("h3")
    );
    if (start?.tagName === "H3") {
      start.tabIndex = -1;
    }
    start?.focus({ preventScroll: true });
    this.followCard();
  }
}
