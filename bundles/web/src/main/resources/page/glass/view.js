// A glass in its bezel.

import { el, svg } from "../dom.js";
import { arrange } from "./arrange.js";
import { barBlock, fieldBlock, iconBlock, pinBlock } from "./blocks.js";

/** @import {Chip, Glass, Panel, Picture, Pins} from "../types.js" */
/** @import {Block, Part} from "./blocks.js" */

const MARGIN = 6;

export class GlassView {
  /** @type {Part[]} */
  parts = [];
  drawing = svg("svg", { role: "img" });
  root = el("div", { class: "bezel" }, el("div", { class: "glass" }, this.drawing));
  #blink = "off";
  #blinker = 0;

  /** @param {Pick<Glass, "panel" | "chip">} glass */
  drawDisplay({ panel, chip }) {
    this.colourFor(chip);
    if (panel) {
      this.drawPanel(panel);
    } else {
      this.#draw(chip ? [pinBlock(chip.segs, chip.coms)] : [], []);
    }
  }

  /**
   * @param {Panel} panel
   * @param {boolean} everything whether to draw the points and signs that have no pin
   */
  drawPanel({ fields, icons, bars }, everything = false) {
    this.#draw(
      fields.map((field) => fieldBlock(field, everything)),
      [...icons.map(iconBlock), ...bars.map(barBlock)],
    );
  }

  /** @param {string} reading what a screen reader says */
  describe(reading) {
    this.drawing.ariaLabel = reading;
  }

  /** @param {Chip | null | undefined} chip none while its driver is away, which changes nothing */
  colourFor(chip) {
    if (chip) {
      this.root.classList.toggle("led", chip.leds);
    }
  }

  /** @param {Picture} picture */
  show({ lit, blink, contrast }) {
    this.lightPins(lit);
    this.root.style.setProperty("--contrast", String(contrast));
    if (blink !== this.#blink) {
      this.#blink = blink;
      clearInterval(this.#blinker);
      this.root.classList.remove("blinked");
      if (blink !== "off") {
        this.#blinker = setInterval(() => this.#turnPhase(), 500 / Number(blink));
      }
    }
  }

  /** @param {Pins} pins */
  lightPins(pins) {
    const lit = new Set(pins.map(String));
    this.light((part) => part.pins.some((pin) => lit.has(String(pin))));
  }

  /** @param {(part: Part) => boolean} isLit */
  light(isLit) {
    this.parts.forEach((part) => part.node.classList.toggle("lit", isLit(part)));
  }

  #turnPhase() {
    this.root.classList.toggle("blinked");
    if (!this.root.isConnected) {
      clearInterval(this.#blinker);
      this.#blink = "";
    }
  }

  /**
   * @param {Block[]} fields
   * @param {Block[]} symbols
   */
  #draw(fields, symbols) {
    const { placed, bounds } = arrange(fields, symbols);
    this.parts = [...fields, ...symbols].flatMap((block) => block.parts);
    for (const { id, node } of this.parts) {
      node.classList.add("part");
      node.dataset.part = id;
    }
    const [width, height] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
    this.drawing.setAttribute(
      "viewBox",
      `${bounds.x - MARGIN} ${bounds.y - MARGIN} ${width} ${height}`,
    );
    this.root.style.setProperty("--width", String(width));
    this.root.style.setProperty("--height", String(height));
    this.drawing.replaceChildren(
      ...placed.map(({ block, x, y, scale }) =>
        svg("g", { transform: `translate(${x} ${y}) scale(${scale})` }, block.node),
      ),
    );
  }
}
