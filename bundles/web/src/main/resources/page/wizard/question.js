// The questions: what lit up, is anything lit, and does the glass look like this?

import { button, el, form, labelled } from "../dom.js";
import { footer } from "./footer.js";
import { makePickable, nameOf } from "./picker.js";

/** @import {IncompleteStep, QuestionStep} from "../types.js" */
/** @import {Wizard} from "./wizard.js" */

/**
 * @param {Wizard} wizard
 * @param {QuestionStep} step
 */
export function questionStep(wizard, step) {
  const { question, turn, lit } = step;
  const view = wizard.newView("Your glass");
  view.drawPanel(step.panel, true);
  /** @type {(label: string, yes: boolean, className?: string) => HTMLElement} */
  const say = (label, yes, className = "") =>
    button(label, () => wizard.act("answer", { turn, yes }), {
      class: className,
      "data-answer": yes ? "yes" : "no",
    });
  /** @type {(title: string, hint: string, ...content: Node[]) => Node[]} */
  const ask = (title, hint, ...content) => [
    el("progress", { value: step.progress, "aria-label": "Pins accounted for" }),
    el("h3", { "data-kind": question.kind }, title),
    el("p", { class: "quiet" }, hint),
    ...content,
    footer(wizard, step),
  ];
  const actions = (/** @type {Node[]} */ ...nodes) => el("div", { class: "actions" }, ...nodes);

  if (question.kind === "confirm") {
    const { expected, number, of } = question;
    view.light(({ id }) => expected.includes(id));
    view.drawing.ariaLabel = expected.map(nameOf).join("; ");
    return ask(
      "Does the glass look exactly like this?",
      `The wizard guessed the other digits from your answers. This is check ${number} of ${of}.`,
      view.root,
      actions(say("No, it differs", false), say("Yes, exactly", true, "primary")),
    );
  }
  if (question.kind === "any") {
    view.root.classList.add("resting");
    return ask(
      question.closing ? "One last look: is anything lit?" : "Is anything lit on the glass?",
      question.closing
        ? "All the pins that seemed to light nothing are on. Look closely for a point, a sign or half a digit."
        : `${lit.length} pins are on together. A single dot counts.`,
      view.root,
      actions(say("Nothing", false), say("Something is lit", true)),
    );
  }
  const { choose, toggle, done } = chooser(wizard, turn, view);
  return ask(
    "What lit up?",
    `SEG ${lit[0][0]} on COM ${lit[0][1]} is on. Click the same part here.`,
    view.root,
    actions(say("Nothing", false), done, toggle),
    extras(step, choose),
  );
}

/**
 * Makes a click on a part the answer, or one of several parts that light together.
 * @param {Wizard} wizard
 * @param {number} turn
 * @param {import("../glass/view.js").GlassView} view
 */
function chooser(wizard, turn, view) {
  /** @type {Set<string>} */
  const chosen = new Set();
  const several = el("input", { type: "checkbox" });
  const send = () => wizard.act("answer", { turn, parts: [...chosen] });
  const done = button("", send, { class: "primary", hidden: true });
  const show = () => {
    view.light(({ id }) => chosen.has(id));
    done.hidden = !several.checked || chosen.size === 0;
    done.textContent = `These ${chosen.size} are lit`;
  };
  const choose = (/** @type {string} */ id) => {
    if (!several.checked) {
      chosen.clear();
    }
    if (!chosen.delete(id)) {
      chosen.add(id);
    }
    show();
    return several.checked || send();
  };
  several.addEventListener("change", () => {
    chosen.clear();
    show();
  });
  makePickable(view, choose);
  for (const { node, pins } of view.parts) {
    node.classList.toggle("known", pins.length > 0);
  }
  return {
    choose,
    done,
    toggle: el("label", { class: "quiet" }, several, " Several parts at once"),
  };
}

/**
 * Returns the forms for icons and bars.
 * @param {QuestionStep} step
 * @param {(id: string) => unknown} choose
 */
function extras({ panel }, choose) {
  const lastBar = panel.bars.at(-1);
  const icon = el("input", { name: "icon", placeholder: "bell, kW or °C", required: true });
  const bar = el("input", {
    name: "bar",
    placeholder: "battery",
    value: lastBar?.name ?? "",
    required: true,
  });
  const level = el("input", { name: "level", type: "number", min: 1, max: 64, required: true });
  const nameIn = (/** @type {HTMLInputElement} */ { value }) =>
    value.trim().replaceAll(/\s+/g, "-");
  return el(
    "div",
    { class: "extras" },
    form(
      "inputs",
      () => choose(`icon/${nameIn(icon)}`),
      labelled("An icon, called", icon),
      el("button", {}, "Add icon"),
    ),
    form(
      "inputs",
      () => choose(`bar/${nameIn(bar)}/${level.valueAsNumber - 1}`),
      labelled("A step of the bar", bar),
      labelled("Step (1 is lowest)", level),
      el("button", {}, "Add step"),
    ),
  );
}

/**
 * @param {Wizard} wizard
 * @param {IncompleteStep} step
 */
export function incompleteStep(wizard, step) {
  const view = wizard.newView(`Not found: ${step.missing.map(nameOf).join("; ")}`);
  view.drawPanel(step.panel);
  view.light(({ id }) => step.missing.includes(id));
  return [
    el("h3", {}, "No pin lights these segments"),
    el(
      "p",
      { class: "quiet" },
      "Every pin is on now. If they show on the glass, an answer was wrong: correct it below. ",
      "If they do not, check the number of digits, the soldering, and the chip's duty and bias.",
    ),
    view.root,
    footer(wizard, step),
  ];
}
