// A control for each command of a display. They show the gateway's state, never their own.

import { explain, post } from "./api.js";
import { button, el, form, select } from "./dom.js";
import { isNarrow } from "./tabs.js";

/** @import {Glass, State, Status} from "./types.js" */

// A value that the current page hides is shown this long, so that the user sees the control work.
const FLASH_SECONDS = 5;
const COVERED_NOTE =
  "marks a part that the current page sets itself. Your setting shows on the other pages. " +
  `For a field, it also shows now for ${FLASH_SECONDS} s.`;

export class Controls {
  /** @type {((state: State) => void)[]} */
  #followers = [];
  /** @type {((status: Status) => void)[]} */
  #notes = [];
  /** @type {State | undefined} */
  #state;
  /** The chip's default contrast, from 0 to 100. @type {number | null} */
  #defaultContrast = null;
  /** @type {string[]} */
  #covered = [];
  #flashEnds = 0;
  #id;
  #error = el("p", { class: "error", role: "alert" });
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** @param {Glass} glass */
  constructor({ id, panel, pages, chip, keys }) {
    this.#id = id;
    const icons = panel?.icons.map(({ name }) => this.#icon(name)) ?? [];
    const contrast = (chip?.["contrast-levels"] ?? 0) > 0;
    this.root = el(
      "div",
      { class: "controls" },
      ...(panel?.fields.map(({ name }) => this.#field(name)) ?? []),
      icons.length > 0 && row("Icons", "wide", el("div", { class: "chips" }, ...icons)),
      pages.length > 0 && this.#pages(pages),
      keys.length > 0 && row("Keys", "wide", el("div", { class: "chips" }, ...this.#keys(keys))),
      ...(panel?.bars.map(({ name }) => this.#bar(name)) ?? []),
      contrast && this.#slider("Contrast", "contrast", (s) => s.contrast ?? this.#defaultContrast),
      row("Power", "", this.#choice("power", POWER)),
      row("Blink", "", this.#choice("blink", RATES)),
      row("Test", "", this.#choice("test", TESTS)),
      Boolean(panel?.fields.length) && this.#notify(),
      this.#pins(),
      this.#error,
    );
  }

  /** @param {Status} status */
  follow(status) {
    this.#covered = status.covered;
    this.#notes.forEach((note) => note(status));
    this.#update(status.state);
  }

  /** @param {number} share from 0 to 1 */
  showContrast(share) {
    if (this.#defaultContrast !== 100 * share) {
      this.#defaultContrast = 100 * share;
      if (this.#state) {
        this.#update(this.#state);
      }
    }
  }

  /** @param {State} state */
  #update(state) {
    this.#state = state;
    this.#followers.forEach((follower) => follower(state));
  }

  /**
   * Sends commands one after another, so that the last click wins.
   * @param {string} path
   * @param {string} payload
   */
  send(path, payload) {
    this.#queue = this.#queue.then(async () => {
      try {
        this.#update(/** @type {State} */ (await post(this.#id, path, payload)));
        this.#error.textContent = "";
      } catch (error) {
        this.#error.textContent = explain(error);
      }
    });
  }

  /** @param {string} name */
  #field(name) {
    const input = el("input", { "aria-label": `Value of ${name}`, autocomplete: "off" });
    this.#followers.push((state) => (input.placeholder = state.fields[name]?.value ?? ""));
    const show = () => {
      this.send(`field/${name}/set`, input.value);
      // The id makes a correction replace the value that still shows.
      if (this.#covered.includes(`fields.${name}`) || Date.now() < this.#flashEnds) {
        const fields = { [name]: input.value };
        this.send("notify", JSON.stringify({ id: "controls", fields, for: `${FLASH_SECONDS}s` }));
        this.#flashEnds = Date.now() + 1000 * FLASH_SECONDS;
      }
    };
    const entry = form("entry", show, input, el("button", {}, "Show"));
    return this.#marked(row(name, "wide", entry), `fields.${name}`);
  }

  /**
   * Marks a control while a page hides what it does. A mark takes no space, so nothing moves.
   * @param {HTMLElement} control
   * @param {string} part such as fields.main
   */
  #marked(control, part) {
    this.#notes.push(({ covered, state }) => {
      const hidden = covered.includes(part);
      control.toggleAttribute("data-covered", hidden);
      control.ariaDescription = hidden ? `Overridden by the page '${state.page}'` : null;
    });
    return control;
  }

  /** @param {string} name */
  #bar(name) {
    const slider = this.#slider(name, `bar/${name}`, (state) => state.bars[name]);
    return this.#marked(slider, `bars.${name}`);
  }

  /** @param {string[]} names */
  #keys(names) {
    return names.map((name) =>
      el(
        "div",
        { class: "key", "data-key": name },
        button(name, () => this.send(`key/${name}`, "press"), { title: `Press ${name}` }),
        button("hold", () => this.send(`key/${name}`, "hold"), { "aria-label": `Hold ${name}` }),
      ),
    );
  }

  /** @param {string} name */
  #icon(name) {
    const next = { off: "ON", on: "BLINK", blinking: "OFF" };
    /** @type {keyof typeof next} */
    let now = "off";
    const chip = button(name, () => this.send(`icon/${name}/set`, next[now]), {
      "data-icon": name,
      title: "Switches between on, blinking and off",
    });
    this.#followers.push(({ icons }) => {
      const lit = icons[name] ? "on" : "off";
      now = icons[name] === "BLINK" ? "blinking" : lit;
      chip.className = now;
      chip.ariaLabel = `${name}: ${now}`;
    });
    return this.#marked(chip, `icons.${name}`);
  }

  /**
   * @param {string} label
   * @param {string} command
   * @param {(state: State) => number | null} read
   */
  #slider(label, command, read) {
    const input = el("input", { type: "range", "aria-label": label });
    const output = el("output", { "aria-live": "off" });
    let dragging = false;
    input.addEventListener("pointerdown", () => (dragging = true));
    input.addEventListener("lostpointercapture", () => (dragging = false));
    input.addEventListener("input", () => this.send(`${command}/set`, input.value));
    this.#followers.push((state) => {
      const value = read(state);
      output.textContent = value === null ? "–" : String(Math.round(value));
      if (!dragging && value !== null) {
        input.valueAsNumber = value;
      }
    });
    return row(label, "", el("div", { class: "entry" }, input, output));
  }

  /**
   * @param {"power" | "blink" | "test" | "page"} command
   * @param {string[][]} options pairs of a payload and its label
   * @param {(state: State) => unknown} read
   */
  #choice(command, options, read = (state) => state[command]) {
    const buttons = options.map(([payload, label]) => {
      const option = button(label, () => this.send(`${command}/set`, payload), { value: payload });
      this.#followers.push((state) => {
        option.ariaPressed = String(String(read(state)) === payload);
        option.ariaCurrent = String(command === "page" && state.page === payload);
      });
      return option;
    });
    return el("div", { class: "choice", "data-command": command }, ...buttons);
  }

  /** @param {string[]} pages */
  #pages(pages) {
    const options = [["auto", "Auto"], ...pages.map((name) => [name, name])];
    const step = (/** @type {string} */ label, /** @type {string} */ way) =>
      button(label, () => this.send("page/set", way), { "aria-label": `Show the ${way} page` });
    const choice = this.#choice("page", options, (s) => (s["page-held"] ? s.page : "auto"));
    const steps = el("div", { class: "choice" }, step("‹", "previous"), step("›", "next"));
    const note = el("small", { class: "hint legend" }, COVERED_NOTE);
    return row("Page", "wide", el("div", { class: "entry" }, choice, steps), note);
  }

  #notify() {
    const input = el("input", { "aria-label": "Notification", placeholder: "Message" });
    const time = select({ "5s": "5 s", "15s": "15 s", "1m": "1 min" }, { "aria-label": "For" });
    const send = () => this.send("notify", JSON.stringify({ text: input.value, for: time.value }));
    const dismiss = button("×", () => this.send("dismiss", ""), {
      "aria-label": "Dismiss the notification",
      title: "Dismiss the notification",
    });
    return row(
      "Notify",
      "wide",
      form("entry", send, input, time, el("button", {}, "Send"), dismiss),
    );
  }

  #pins() {
    const input = el("input", {
      "aria-label": "Raw pins",
      title: "SEG,COM pairs to light on top of the content. Send an empty box to clear them.",
      pattern: String.raw`\s*(\d+,\d+(\s+|$))*`,
    });
    const light = () => {
      const pins = (input.value.match(/\S+/g) ?? []).map((pair) => pair.split(",").map(Number));
      this.send("set", JSON.stringify({ pins }));
    };
    this.#notes.push((status) => (input.placeholder = status["raw-pins"].join(" ") || "SEG,COM …"));
    const entry = form("entry", light, input, el("button", {}, "Light"));
    return isNarrow()
      ? el("details", { class: "wide" }, el("summary", { class: "quiet" }, "Raw pins"), entry)
      : row("Pins", "wide", entry);
  }
}

const POWER = [
  ["true", "On"],
  ["false", "Off"],
];
const RATES = [
  ["off", "Off"],
  ["0.5", "½ Hz"],
  ["1", "1 Hz"],
  ["2", "2 Hz"],
];
const TESTS = [
  ["off", "Off"],
  ["all-on", "All on"],
  ["all-off", "All off"],
];

/**
 * @param {string} label
 * @param {string} className
 * @param {Node[]} parts
 */
function row(label, className, ...parts) {
  const attributes = { class: `row ${className}`, role: "group", "aria-label": label };
  return el("div", attributes, el("span", { title: label }, label), ...parts);
}
