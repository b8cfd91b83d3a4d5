// Warnings about the formulas of a form, while the user types.

import { el } from "../dom.js";
import { ask } from "./configuration.js";
import { debounced } from "./inputs.js";

/** @import {Tree} from "./types.js" */
/** @typedef {{warnings: {place: string, cause: string}[]}} Reply */

export class Warnings {
  root = el("ul", { class: "faults warnings", role: "status", hidden: true });

  /** @param {() => {values: Tree, settings?: Tree}} draft */
  constructor(draft) {
    /** Updates once the typing has paused. Faults are ignored here, as saving reports them. */
    this.update = debounced(
      () => ask("warnings", draft()),
      (/** @type {Reply} */ reply) => this.#show(reply),
      () => this.#show({ warnings: [] }),
    );
    this.update();
  }

  /** @param {Reply} reply */
  #show({ warnings }) {
    this.root.hidden = warnings.length === 0;
    this.root.replaceChildren(
      ...warnings.map(({ place, cause }) => el("li", { class: "warning" }, `${place}: ${cause}`)),
    );
  }
}
