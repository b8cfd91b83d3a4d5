// Adds a display: first what it is, from pictures, and then where it is wired.

import { table } from "../details.js";
import { button, el, form, labelled, refresh, svg } from "../dom.js";
import { GlassView } from "../glass/view.js";
import { go } from "../navigation.js";
import { ask, Attempts, readHardware } from "./configuration.js";
import { dropdown, textInput } from "./inputs.js";
import { cautionOf, moduleOf, schemesOf, USUAL_LINES, wiringOf } from "./modules.js";
import { asMapping, differences, get, unused } from "./tree.js";

/** @import {ConfigurationFile} from "./configuration.js" */
/** @import {Hardware, Mapping, Screen, Shipped} from "./types.js" */

/** @type {Record<string, {usual: string, enable: string}>} */
const SCHEMES = {
  i2c: { usual: "i2c:1", enable: "sudo raspi-config nonint do_i2c 0" },
  spi: { usual: "spi:0.0", enable: "sudo raspi-config nonint do_spi 0" },
  gpio: { usual: "gpio", enable: "" },
};
const SIMULATED = "sim";

/**
 * @param {ConfigurationFile} file
 * @returns {Promise<Screen>}
 */
export async function addScreen(file) {
  const hardware = await readHardware();
  const body = el("div", { class: "stack" });
  const choose = (/** @type {Shipped | undefined} */ shipped) => {
    body.replaceChildren(new Connection(file, hardware, shipped, offer).root);
    scrollTo(0, 0);
  };
  const tile = (/** @type {Shipped} */ shipped) =>
    el(
      "button",
      { type: "button", "data-panel": shipped.id, click: () => choose(shipped) },
      picture(shipped),
      el("span", {}, shipped.panel.name || shipped.id),
    );
  const unknown = el(
    "button",
    { type: "button", class: "unknown", click: () => choose(undefined) },
    svg("svg", { viewBox: "0 0 20 20", "aria-hidden": "true" }, svg("text", { x: 6, y: 15 }, "?")),
    el("span", {}, "Another glass: name its chip, and map the wiring"),
  );
  const products = hardware.panels.filter(({ id }) => moduleOf(id));
  const examples = hardware.panels.filter(({ id }) => !moduleOf(id));
  const offer = () =>
    body.replaceChildren(
      el("h3", {}, "Which one is yours?"),
      el("div", { class: "gallery" }, ...products.map(tile), unknown),
      el("h3", {}, "Plain glasses, wired digit by digit"),
      el("div", { class: "gallery" }, ...examples.map(tile)),
    );
  offer();
  return { title: "Add a display", content: [body] };
}

/**
 * Returns the name of the simulated display that a new installation comes with, if it is unchanged.
 * @param {ConfigurationFile} file
 */
function placeholderOf({ now: { displays } }) {
  const [first, ...others] = Object.entries(asMapping(displays));
  const bare = first && Object.keys(asMapping(first[1])).join() === "chip,bus,panel";
  const simulated = bare && String(get(first[1], "bus")).startsWith(`${SIMULATED}:`);
  return simulated && others.length === 0 ? first[0] : undefined;
}

/** @param {ConfigurationFile} file */
function newName({ now: { displays } }) {
  let number = 1;
  while (get(displays, `display${number}`) !== undefined) {
    number++;
  }
  return `display${number}`;
}

/** @param {Shipped} shipped */
function picture({ id, panel }) {
  const view = new GlassView();
  view.drawPanel(panel);
  view.light(() => true);
  view.root.classList.toggle("led", /^(ht16k33|max7219|tm16)/.test(moduleOf(id)?.chip ?? ""));
  view.root.ariaHidden = "true";
  return view.root;
}

/** The form that says which chip it is and where, beside the wiring for that choice. */
class Connection {
  #attempts = new Attempts();
  #bus = dropdown([], undefined);
  #address = dropdown([], undefined);
  /** @type {Map<string, HTMLInputElement>} */
  #lines = new Map();
  #place = el("div", { class: "stack" });
  #wiring = el("div", { class: "stack" });
  #answers = el("div", { role: "status" });
  #hardware;
  #shipped;
  #chip;
  #name;

  /**
   * @param {ConfigurationFile} file
   * @param {Hardware} hardware
   * @param {Shipped | undefined} shipped
   * @param {() => void} back
   */
  constructor(file, hardware, shipped, back) {
    this.#hardware = hardware;
    this.#shipped = shipped;
    this.#chip = dropdown(
      hardware.chips.map(({ id }) => [id, id.toUpperCase()]),
      moduleOf(shipped?.id ?? "")?.chip ?? "bu91796",
      { name: "chip", change: () => this.#offerBuses() },
    );
    const placeholder = placeholderOf(file);
    const replacing = el(
      "p",
      { class: "hint", hidden: !placeholder },
      `It takes the place of the simulated display ${placeholder}. Choose another name to keep both.`,
    );
    this.#name = textInput(placeholder ?? newName(file), {
      name: "id",
      required: true,
      input: () => (replacing.hidden = this.#name.value.trim() !== placeholder),
    });
    this.root = form(
      "stack",
      () => this.#attempts.run(() => this.#add(file)),
      el("h3", {}, shipped?.panel.name ?? "Another glass"),
      el(
        "div",
        { class: "columns" },
        el(
          "div",
          { class: "stack" },
          labelled("Name (used in its topics)", this.#name),
          replacing,
          labelled("Chip", this.#chip),
          this.#place,
        ),
        el("div", { class: "stack" }, shipped && picture(shipped), this.#wiring),
      ),
      this.#attempts.error,
      el(
        "div",
        { class: "actions" },
        el("button", { class: "primary" }, "Add and test"),
        button("Back", back),
      ),
    );
    this.#offerBuses();
  }

  get #model() {
    return this.#hardware.chips[this.#chip.selectedIndex];
  }

  get #lineNumbers() {
    return Object.fromEntries([...this.#lines].map(([name, box]) => [name, box.valueAsNumber]));
  }

  #offerBuses() {
    const schemes = schemesOf(this.#model);
    const present = schemes.flatMap((scheme) =>
      this.#hardware.buses.filter((bus) => bus.split(":")[0] === scheme),
    );
    const usual = SCHEMES[schemes[0]]?.usual;
    const missing = usual && !present.includes(usual) ? [[usual, `${usual} (not enabled)`]] : [];
    const all = [...present.map((bus) => [bus]), ...missing, [SIMULATED, "None yet: simulate it"]];
    this.#bus = dropdown(all, usual, { name: "bus", change: () => this.#offerPlace() });
    this.#offerPlace();
  }

  #offerPlace() {
    const { addresses, lines, protocol } = this.#model;
    const bus = this.#bus.value;
    const onI2c = bus.startsWith("i2c:");
    this.#address = dropdown(
      addresses.map((address) => [address]),
      undefined,
      { name: "address" },
    );
    const input = () => this.#showWiring();
    const box = (/** @type {string} */ name) =>
      el("input", {
        name,
        type: "number",
        min: 0,
        value: USUAL_LINES[name],
        required: true,
        input,
      });
    this.#lines = new Map(bus === "gpio" ? lines.map((name) => [name, box(name)]) : []);
    this.#answers.textContent = "";
    const probe = () => this.#attempts.run(() => this.#probe());
    const parts = [
      labelled("Bus", this.#bus),
      onI2c && protocol === "i2c" && labelled("Address", this.#address),
      ...[...this.#lines].map(([name, line]) => labelled(`GPIO line for ${name}`, line)),
      onI2c && el("div", { class: "found" }, button("Scan the bus", probe), this.#answers),
    ];
    const focused = document.activeElement === this.#bus;
    this.#place.replaceChildren(...parts.filter((part) => part !== false));
    if (focused) {
      this.#bus.focus();
    }
    this.#showWiring();
  }

  #showWiring() {
    const bus = this.#bus.value;
    const rows = wiringOf(this.#model, bus, this.#lineNumbers);
    const caution = bus !== SIMULATED && cautionOf(this.#model);
    const enable = SCHEMES[bus.split(":")[0]]?.enable;
    const absent = bus !== SIMULATED && !this.#hardware.buses.includes(bus);
    const parts = el(
      "div",
      {},
      absent &&
        el(
          "p",
          { class: "notice" },
          `The bus ${bus} is not enabled yet. The display starts once it is. `,
          enable && el("span", {}, "On a Raspberry Pi, run ", el("code", {}, enable)),
        ),
      rows.length > 0 && table(["The chip", "A Raspberry Pi", "Header pin"], rows),
      caution && el("p", { class: "hint" }, caution),
      rows.length > 0 &&
        el(
          "p",
          { class: "hint" },
          "Switch the board off before you wire it. You can add the display before that.",
        ),
    );
    this.#wiring.replaceChildren(...parts.childNodes);
  }

  async #probe() {
    /** @type {{answers: {address: string, chips: string[]}[]}} */
    const { answers } = await ask("probe", { bus: this.#bus.value });
    const own = answers.filter(({ chips }) => chips.includes(this.#model.id));
    if (own.length > 0 && !own.some(({ address }) => address === this.#address.value)) {
      this.#address.value = own[0].address;
    }
    const others = answers
      .filter((answer) => !own.includes(answer))
      .map(({ address, chips }) => `${address} (${chips.join(", ").toUpperCase()})`);
    const found = own
      .map(({ address }) => `A chip answers at ${address}, which fits this model.`)
      .join(" ");
    refresh(
      this.#answers,
      found
        ? el("p", {}, found)
        : el("p", { class: "warning" }, "This chip does not answer: check its power, SDA and SCL."),
      others.length > 0 &&
        el("p", { class: "hint" }, `Other addresses that answer: ${others.join(", ")}.`),
    );
  }

  /** @param {ConfigurationFile} file */
  async #add(file) {
    const id = this.#name.value.trim();
    const replaced = id === placeholderOf(file) ? get(file.now.displays, id) : undefined;
    if (!replaced && unused(id, Object.keys(file.now.displays ?? {})) !== id) {
      throw new Error(`there is a display called ${id} already`);
    }
    const module = moduleOf(this.#shipped?.id ?? "");
    const otherAddress = this.#address.isConnected && this.#address.selectedIndex > 0;
    /** @type {Mapping} */
    const value = {
      chip: this.#model.id,
      bus: this.#bus.value === SIMULATED ? `sim:${id.replace(/[^\w-]/g, "_")}` : this.#bus.value,
      address: otherAddress ? this.#address.value : undefined,
      lines: this.#lines.size > 0 ? this.#lineNumbers : undefined,
      options: module?.chip === this.#model.id ? module.options : undefined,
      panel: this.#shipped?.id,
    };
    await file.change(`Added the display ${id}`, differences(["displays", id], replaced, value));
    go({ screen: "confirm", display: id });
  }
}
