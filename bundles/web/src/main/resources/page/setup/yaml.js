// The editable sections as text, with each fault marked at its line while the user types.

import { explain, Refusal } from "../api.js";
import { button, el, form } from "../dom.js";
import { goHome } from "../navigation.js";
import { ask, Attempts } from "./configuration.js";
import { debounced } from "./inputs.js";

/** @import {Fault} from "../types.js" */

const MIN_LINES = 12;

/** What was typed and not saved, for a user who left by accident. */
let unsaved = { base: "", text: "" };

/**
 * @param {import("./configuration.js").ConfigurationFile} file
 * @returns {import("./types.js").Screen}
 */
export function yamlScreen(file) {
  const attempts = new Attempts();
  const code = new CodeBox();
  let base = file.now.yaml;
  const check = debounced(
    () => ask("yaml/check", { text: code.text }),
    () => code.mark([]),
    (error) => {
      const faults = error instanceof Refusal ? error.faults : [];
      code.mark(faults.length > 0 ? faults : [{ line: 0, cause: explain(error) }]);
    },
  );
  const show = (/** @type {string} */ text) => {
    code.text = text;
    unsaved = { base, text };
    check();
  };
  code.root.addEventListener("input", () => {
    unsaved = { base, text: code.text };
    check();
  });
  show(unsaved.base === base && unsaved.text ? unsaved.text : base);

  const submit = el("button", { class: "primary" }, "Save");
  const save = async () => {
    try {
      await file.save("yaml", { text: code.text });
      unsaved.text = "";
      goHome();
    } catch (error) {
      if (file.now.yaml !== base) {
        base = file.now.yaml;
        submit.textContent = "Overwrite the other edit";
        throw new Error("these sections were edited meanwhile, so nothing was saved", {
          cause: error,
        });
      }
      throw error instanceof Refusal && error.faults.length > 0
        ? new Error("nothing was saved, since there are faults")
        : error;
    }
  };
  const revert = () => {
    submit.textContent = "Save";
    attempts.error.textContent = "";
    show(base);
  };
  const content = form(
    "stack",
    () => attempts.run(save),
    el("p", { class: "quiet" }, "The sections 'values' and 'displays' of etc/segmenta.yaml."),
    code.root,
    el(
      "div",
      { class: "stack pinned" },
      code.results,
      attempts.error,
      el("div", { class: "actions" }, submit, button("Revert", revert)),
    ),
  );
  return { title: "Edit as YAML", content: [content], isChanged: () => code.text !== base };
}

/** A text box with line numbers. It grows rather than scrolls, so they stay beside their lines. */
class CodeBox {
  #numbers = el("div", { class: "numbers", "aria-hidden": "true" });
  #box = el("textarea", {
    "aria-label": "YAML",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    input: () => this.#number(),
  });
  root = el("div", { class: "code" }, this.#numbers, this.#box);
  results = el("ul", { class: "faults", role: "status" });

  constructor() {
    this.#box.addEventListener("beforeinput", (event) => {
      if (event.inputType === "insertLineBreak") {
        event.preventDefault();
        const line = this.text.slice(0, this.#box.selectionStart).split("\n").at(-1) ?? "";
        // Unlike setting the text, this keeps the browser's own undo.
        document.execCommand("insertText", false, `\n${/^ */.exec(line)?.[0]}`);
      }
    });
  }

  get text() {
    return this.#box.value;
  }

  set text(text) {
    this.#box.value = text;
    this.#number();
  }

  /** @param {Fault[]} faults */
  mark(faults) {
    const lines = new Set(faults.map(({ line }) => line));
    [...this.#numbers.children].forEach((number, index) =>
      number.classList.toggle("faulty", lines.has(index + 1)),
    );
    const items = faults.map(({ line, cause }) =>
      el(
        "li",
        { class: "warning" },
        line > 0 && button(`Line ${line}`, () => this.#select(line), { class: "link" }),
        cause,
      ),
    );
    this.results.replaceChildren(...(items.length > 0 ? items : [el("li", {}, "No faults.")]));
  }

  #number() {
    const count = Math.max(MIN_LINES, this.text.split("\n").length + 1);
    this.#box.rows = count;
    while (this.#numbers.childElementCount > count) {
      this.#numbers.lastElementChild?.remove();
    }
    for (let line = this.#numbers.childElementCount + 1; line <= count; line++) {
      this.#numbers.append(el("div", {}, String(line)));
    }
  }

  /** @param {number} line */
  #select(line) {
    const lines = this.text.split("\n").slice(0, line);
    const end = lines.join("\n").length;
    this.#box.focus({ preventScroll: true });
    this.#box.setSelectionRange(end - (lines.at(-1)?.trimStart().length ?? 0), end);
    this.#numbers.children[line - 1]?.scrollIntoView({ block: "center" });
  }
}
