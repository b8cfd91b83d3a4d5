// The editable part of segmenta.yaml, as the page last read it.

import { explain, Refusal, request } from "../api.js";
import { el } from "../dom.js";

/** @import {Change, Configuration, Extras, Hardware, Keys} from "./types.js" */

// Longer than the gateway's own timeout for a broker that does not answer.
const TIMEOUT_MS = 45000;

/**
 * @template T
 * @param {string} action
 * @param {object} [body] none to read
 * @returns {Promise<T>}
 */
export function ask(action, body) {
  const text = body && JSON.stringify(body);
  return /** @type {Promise<T>} */ (request(`setup/${action}`, text, TIMEOUT_MS));
}

/** @returns {Promise<Keys>} */
export const readKeys = () => ask("keys");
/** @returns {Promise<Hardware>} */
export const readHardware = () => ask("hardware");

export class ConfigurationFile {
  /** @param {Configuration} now */
  constructor(now) {
    this.now = now;
  }

  static async read() {
    return new ConfigurationFile(await ask("configuration"));
  }

  /**
   * Has the gateway merge changes of what was read into the file as it is by now.
   * @param {string} label what the Undo button will say of it
   * @param {Change[]} changes
   * @param {Extras} extras
   */
  async change(label, changes, extras = {}) {
    const base = { values: this.now.values, displays: this.now.displays };
    this.now = await ask("change", { label, base, changes, ...extras });
  }

  /**
   * Saves. If someone else has edited the same part meanwhile, it reloads the file and throws.
   * @param {"yaml" | "broker" | "undo" | "redo"} action
   * @param {object} body
   */
  async save(action, body = {}) {
    const send = async () => {
      this.now = await ask(action, { revision: this.now.revision, ...body });
    };
    try {
      await send();
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 409)) {
        throw error;
      }
      const replaced = JSON.stringify(this.now[action]);
      this.now = await ask("configuration");
      if (action === "undo" || action === "redo") {
        throw error;
      }
      if (JSON.stringify(this.now[action]) !== replaced) {
        error.message += ". Save again to overwrite that edit.";
        throw error;
      }
      await send();
    }
  }
}

/** Runs one action at a time for a screen, and shows why it failed. */
export class Attempts {
  error = el("p", { class: "error", role: "alert" });
  #busy = false;

  /** @param {() => Promise<unknown>} action */
  async run(action) {
    if (this.#busy) {
      return;
    }
    this.#busy = true;
    const screen = this.error.closest("section");
    screen?.setAttribute("aria-busy", "true");
    this.error.textContent = "";
    try {
      await action();
    } catch (error) {
      this.error.textContent = explain(error);
      this.error.scrollIntoView({ block: "nearest" });
    } finally {
      this.#busy = false;
      screen?.removeAttribute("aria-busy");
    }
  }
}
