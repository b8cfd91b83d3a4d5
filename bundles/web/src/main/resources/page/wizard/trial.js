// The last step: test patterns on the glass, and the panel file to download or save.

import { explain, Refusal } from "../api.js";
import { button, el, form, labelled, select } from "../dom.js";
import { GlassView } from "../glass/view.js";
import { go } from "../navigation.js";
import { Attempts, ConfigurationFile } from "../setup/configuration.js";
import { asList, get, put } from "../setup/tree.js";
import { footer } from "./footer.js";

/** @import {Conflict, Panel, TrialStep} from "../types.js" */
/** @import {Wizard} from "./wizard.js" */

// A small board needs a few seconds to load the configuration again.
const TIMEOUT_MS = 8000;
const POLL_MS = 200;
const PART_WORDS = { fields: "field", icons: "icon", bars: "bar" };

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
    el("h3", {}, step.conflicts.length > 0 ? "The glass is mapped" : "The panel is ready"),
    el("p", { class: "quiet" }, "The glass should look like this drawing, in every test pattern."),
    view.root,
    el("div", { class: "choice", role: "group", "aria-label": "Test pattern" }, ...patterns),
    el("pre", { tabindex: 0, "aria-label": "The panel file" }, step.file),
    ...step.conflicts.map((conflict) => conflictNotice(wizard, step.panel, conflict)),
    saver(wizard, step),
    footer(wizard, step),
  ];
}

/**
 * Says why the configuration would reject the panel, and offers a renaming that fixes it.
 * @param {Wizard} wizard
 * @param {Panel} panel
 * @param {Conflict} conflict
 */
function conflictNotice(wizard, panel, conflict) {
  if ("cause" in conflict) {
    return el(
      "p",
      { class: "notice" },
      `The configuration would reject this panel: ${conflict.cause}`,
    );
  }
  const { section, name } = conflict;
  const word = PART_WORDS[section];
  const lack = `The configuration uses the ${word} “${name}”, which this panel lacks.`;
  if (panel[section].length === 0) {
    return el("p", { class: "notice" }, `${lack} Take it out of the configuration first.`);
  }
  const part = select(Object.fromEntries(panel[section].map((each) => [each.name, each.name])));
  return form(
    "notice inputs conflict",
    () => wizard.act("rename", { section, from: part.value, to: name }),
    el("p", {}, lack),
    labelled(`Give that name to the ${word}`, part),
    el("button", {}, "Rename"),
  );
}

/**
 * Says whether the display has loaded the saved panel, and then offers the next step.
 * @param {Wizard} wizard
 * @param {Panel} panel
 */
function reloadStatus(wizard, panel) {
  const { card } = wizard;
  const line = el("p", { role: "status" }, "Waiting for the display to load the panel…");
  const pick = () => go({ screen: "pick", display: card.id });
  const onward = el("div", { class: "editing" });
  const [wanted, since] = [wiringOf(panel), Date.now()];
  const timer = setInterval(() => {
    if (!line.isConnected || (wizard.glass?.panel && wiringOf(wizard.glass.panel) === wanted)) {
      clearInterval(timer);
      line.className = "";
      line.textContent = "The display uses it now.";
      const chip = card.firstUnmapped();
      if (chip >= 0) {
        const next = () => go({ wizard: card.id, chip });
        line.after(el("div", {}, button(`Map chip ${chip + 1}`, next, { class: "primary" })));
      } else if (panel.fields.length > 0) {
        onward.append(button("Pick a value", pick, { class: "primary" }));
      }
    } else if (Date.now() - since > TIMEOUT_MS && !line.className) {
      line.className = "notice";
      line.textContent =
        "The display has not loaded the panel. No change applies while etc/segmenta.yaml or a " +
        "panel file has a fault. Run “segmenta check” to list the faults.";
    }
  }, POLL_MS);
  return el("div", { class: "stack" }, line, onward);
}

/**
 * Offers to give the display a panel that it does not name yet.
 * @param {Wizard} wizard
 * @param {Panel} panel
 * @param {string} name
 * @param {boolean} atOnce whether to do so unasked, since the name was proposed for this display
 */
function offer(wizard, panel, name, atOnce) {
  if (!document.body.classList.contains("editable")) {
    const owner = wizard.card.status?.chips ? `chip ${wizard.position + 1}` : "the display";
    return el("p", {}, `To use it, give ${owner} “panel: ${name}” in etc/segmenta.yaml.`);
  }
  const { id } = wizard.card;
  const attempts = new Attempts();
  const use = async () => {
    const file = await ConfigurationFile.read();
    const chips = asList(get(get(file.now.displays, id), "chips")).map((chip, position) =>
      position === wizard.position ? put(chip, ["panel"], name) : chip,
    );
    const change =
      chips.length > 0
        ? { path: ["displays", id, "chips"], value: chips }
        : { path: ["displays", id, "panel"], value: name };
    await file.change(`Gave ${id} the panel ${name}`, [change]);
    root.replaceWith(reloadStatus(wizard, panel));
  };
  const action = button(`Use it for ${id}`, () => attempts.run(use), { class: "primary" });
  const root = el("div", {}, action, attempts.error);
  if (atOnce) {
    attempts.run(use);
  }
  return root;
}

/**
 * Returns a text that is the same for two panels with the same parts on the same pins.
 * @param {Panel} panel
 */
function wiringOf(panel) {
  const view = new GlassView();
  view.drawPanel(panel);
  return String(view.parts.map(({ id, pins }) => `${id} ${pins.join(" ")}`).sort());
}

/**
 * @param {Wizard} wizard
 * @param {TrialStep} step
 */
function saver(wizard, { file: text, panel, name: proposed }) {
  const present = wizard.glass?.["panel-name"] ?? wizard.card.id;
  const name = el("input", { name: "panel", value: proposed, required: true });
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
      wizard.finish(
        el("h3", {}, `Saved as ${file}`),
        chosen.toLowerCase() === present.toLowerCase()
          ? reloadStatus(wizard, panel)
          : offer(wizard, panel, chosen, chosen === proposed),
        el("a", { href: "#" }, "Back to the displays"),
      );
    } catch (error) {
      if (error instanceof Refusal && error.status === 409) {
        question.replaceChildren(
          el("span", { class: "warning" }, `${explain(error)}. Choose another name, or:`),
          button("Replace it", () => save(true)),
        );
        question.scrollIntoView({ block: "nearest" });
      } else {
        wizard.showError(explain(error));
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
