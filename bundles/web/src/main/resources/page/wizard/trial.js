// The last step: test patterns on the glass, and the panel file to download or save.

import { explain, Refusal } from "../api.js";
import { button, el, form, labelled } from "../dom.js";
import { footer } from "./question.js";

/** @import {TrialStep} from "../types.js" */
/** @import {Wizard} from "./wizard.js" */

/**
 * @param {Wizard} wizard
 * @param {TrialStep} step
 */
export function trialStep(wizard, step) {
  const view = wizard.newView(`The test pattern ${step.patterns[step.pattern]}`);
  view.drawPanel(step.panel);
  view.lightPins(step.lit);
  const patterns = step.patterns.map((title, pattern) =>
    button(title, () => wizard.act("pattern", { pattern }), {
      "aria-pressed": String(pattern === step.pattern),
    }),
  );
  return [
    el("h3", {}, "The panel is ready"),
    el("p", { class: "quiet" }, "The glass should look like this drawing, in every test pattern."),
    view.root,
    el("div", { class: "choice", role: "group", "aria-label": "Test pattern" }, ...patterns),
    el("pre", { tabindex: 0, "aria-label": "The panel file" }, step.file),
    saver(wizard, step.file),
    footer(wizard, step),
  ];
}

/**
 * @param {Wizard} wizard
 * @param {string} text
 */
function saver(wizard, text) {
  const expected = wizard.card.glass?.["panel-name"] ?? wizard.card.id;
  const name = el("input", { name: "panel", value: expected, required: true });
  const question = el("div", { class: "actions", role: "alert" });
  name.addEventListener("input", () => question.replaceChildren());

  const download = () => {
    const href = URL.createObjectURL(new Blob([text], { type: "application/yaml" }));
    el("a", { href, download: `${name.value}.yaml` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  const save = async (/** @type {boolean} */ replace) => {
    const chosen = name.value;
    try {
      const { file } = /** @type {{file: string}} */ (
        await wizard.request("save", { name: chosen, replace })
      );
      const advice = `To use it, give the display “panel: ${chosen}” in etc/segmenta.yaml.`;
      wizard.finish(
        el("h3", {}, `Saved as ${file}`),
        el("p", {}, chosen === expected ? "The display takes it up by itself." : advice),
        el("a", { href: "#" }, "Back to the displays"),
      );
    } catch (error) {
      if (error instanceof Refusal && error.status === 409) {
        question.replaceChildren(
          el("span", { class: "warning" }, `${explain(error)}.`),
          button("Replace it", () => save(true)),
        );
      } else {
        wizard.complain(explain(error));
      }
    }
  };
  return form(
    "inputs saver",
    () => save(false),
    labelled("Name in etc/panels", name),
    el("button", { class: "primary" }, "Save"),
    button("Download", download),
    question,
  );
}
