// What is doubtful about the formulas of a form, while the user types.

import { el } from "../dom.js";
import { ask } from "./configuration.js";
import { whenSettled } from "./inputs.js";

/** @import {Tree} from "./types.js" */
/** @typedef {{warnings: {place: string, cause: string}[]}} Doubts */

export class Warnings {
  root = el("ul", { class: "faults warnings", role: "status", hidden: true });

  /** @param {() => {values: Tree, settings?: Tree}} draft */
  constructor(draft) {
    /** Asks anew, once the typing has paused. Saving tells of any fault in the draft. */
    this.update = whenSettled(
      () => ask("warnings", draft()),
      (/** @type {Doubts} */ doubts) => this.#show(doubts),
      () => this.#show({ warnings: [] }),
    );
    this.update();
  }

  /** @param {Doubts} doubts */
  #show({ warnings }) {
    this.root.hidden = warnings.length === 0;
    this.root.replaceChildren(
      ...warnings.map(({ place, cause }) => el("li", { class: "warning" }, `${place}: ${cause}`)),
    );
  }
}
