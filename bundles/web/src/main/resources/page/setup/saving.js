// Saves a form, and asks the user if someone else has changed the same thing meanwhile.

import { Refusal } from "../api.js";
import { button, el } from "../dom.js";
import { goHome } from "../navigation.js";
import { Attempts } from "./configuration.js";
import { refuseFaults } from "./faults.js";

/** @import {Change, Extras} from "./types.js" */

export class Saving {
  #attempts = new Attempts();
  #choice = el("div", { class: "actions conflict" });
  #file;
  root = el("div", { class: "saving" }, this.#attempts.error, this.#choice);

  /** @param {import("./configuration.js").ConfigurationFile} file */
  constructor(file) {
    this.#file = file;
  }

  /**
   * Saves and leaves the screen, or else stays and says why.
   * @param {string} label
   * @param {() => Change[]} changes called again once the user has settled a conflict
   * @param {Extras} extras
   */
  save(label, changes, extras = {}) {
    return this.#attempts.run(async () => {
      this.#choice.replaceChildren();
      if (!extras.discardsForm) {
        refuseFaults(this.root.closest("form") ?? this.root);
      }
      try {
        const { rename, conflict, keep } = extras;
        await this.#file.change(label, changes(), { rename, conflict, keep });
      } catch (error) {
        if (error instanceof Refusal && error.status === 409) {
          const conflict = error.message;
          const settle = (/** @type {Extras["keep"]} */ keep) => () =>
            this.save(label, changes, { ...extras, conflict, keep });
          this.#choice.append(
            button("Keep mine", settle("mine")),
            button("Keep theirs", settle("theirs")),
            el("small", { class: "hint" }, "Either choice also saves your other changes."),
          );
        }
        throw error;
      }
      goHome();
    });
  }
}
