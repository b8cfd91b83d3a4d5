// Which chip is on each shipped module, and how a Raspberry Pi's header is wired to it.

/** @import {Mapping, Model} from "./types.js" */

/** Panels that are a product, by the start of their name. Any other fits several chips. */
/** @type {[string, {chip: string, options?: Mapping}][]} */
const MODULES = [
  ["oso-featherwing", { chip: "bu91796" }],
  ["xiaomi-lywsd03mmc", { chip: "bu91799" }],
  ["xiaomi-mijia", { chip: "bu9795a-fv" }],
  ["pressure-gauge", { chip: "pcf85176" }],
  ["adafruit", { chip: "ht16k33" }],
  ["sparkfun", { chip: "ht16k33" }],
  ["max7219-16digit", { chip: "max7219", options: { modules: 2 } }],
  ["max7219", { chip: "max7219" }],
  ["ht1621", { chip: "ht1621" }],
  ["tm1637", { chip: "tm1637" }],
  ["tm1638", { chip: "tm1638" }],
  ["tm1640", { chip: "tm1640" }],
  ["tm1650", { chip: "tm1650" }],
  ["x96-max", { chip: "tm1628" }],
];

/** @param {string} panel */
export function moduleOf(panel) {
  return MODULES.find(([start]) => panel.startsWith(start))?.[1];
}

/** The lines that the manual uses, which nothing else on a Pi needs. @type {Record<string, number>} */
export const USUAL_LINES = { clk: 23, dio: 24, stb: 25, cs: 25 };

// The header's pin for each of GPIO 0 to 27.
const HEADER = [
  27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18,
  22, 37, 13,
];

/** What each chip calls the data, clock and select lines of SPI. @type {Record<string, string[]>} */
const SPI_NAMES = {
  bu9795: ["SD", "SCL", "CSB"],
  bu9795a: ["SD", "SCL", "CSB"],
  max7219: ["DIN", "CLK", "LOAD (CS)"],
  ht1621: ["DATA", "WR", "CS"],
};

const GROUND = ["Ground", "9"];
const SUPPLY = ["3.3 V", "17"];

/** The pins of a bare chip that must not be left open. @type {[RegExp, ...string[]][]} */
const TIED_PINS = [
  [/^(bu91795|bu91796|bu9796|bu9795(a|-|$))/, "VLCD", ...GROUND],
  [/^(bu91799|bu97950)/, "VLCD", ...SUPPLY],
  [/^bu9(?!7950)/, "OSCIN", ...GROUND],
  [/^bu9(?!7950)/, "Each TEST pin", ...GROUND],
  [/^(bu91799|bu9792|bu9795(a|-|$))/, "INHb", ...SUPPLY],
  [/^pcf/, "OSC, SA0, A0, A1, A2", ...GROUND],
];

/** @type {[RegExp, string][]} */
const CAUTIONS = [
  [
    /^bu9792/,
    "Run it at 3.3 V, not 5 V. Wire VLCD as its datasheet says, and leave no input open.",
  ],
  [
    /^bu9/,
    "Run it at 3.3 V, not 5 V. On a module, VLCD and the pins below it in the table are already" +
      " wired. On a bare chip, wire them all, or the display will be online but blank.",
  ],
  [/^pcf/, "A module has OSC, SA0 and A0 to A2 wired already. Wire VLCD as its datasheet says."],
  [/^(ht16k33|max7219)/, "This is a 5 V part, so a 3.3 V board needs a level shifter in between."],
  [/^tm1650/, "Use 3.3 V, not 5 V: the module pulls its lines up to its supply."],
  [
    /^tm16/,
    "The module pulls its lines up to its supply, so 5 V needs a level shifter. The chip is" +
      " specified for 5 V. Most modules work at 3.3 V, but blue digits do not.",
  ],
];

/**
 * Returns the kinds of bus that can carry a chip, the usual one first.
 * @param {Model} model
 */
export function schemesOf({ protocol, lines }) {
  const own = protocol.endsWith("i2c") ? ["i2c"] : protocol === "spi" ? ["spi"] : [];
  return lines.length > 0 ? [...own, "gpio"] : own;
}

/**
 * Returns rows of a chip's pin, the Pi's signal and its header pin; empty for other buses.
 * @param {Model} model
 * @param {string} bus
 * @param {Record<string, number>} lines
 */
export function wiringOf({ id }, bus, lines) {
  const [data, clock, select] = SPI_NAMES[id.split("-")[0]] ?? ["Data", "Clock", "Select"];
  /** @type {Record<string, string>} */
  const onSpi = "cs" in lines ? { dio: data, clk: clock, cs: select } : {};
  const spi = (/** @type {number} */ line) => ({ [data]: 10, [clock]: 11, [select]: line });
  /** @type {Record<string, Record<string, number>>} */
  const signals = {
    "i2c:1": { SDA: 2, SCL: 3 },
    "spi:0.0": spi(8),
    "spi:0.1": spi(7),
    gpio: Object.fromEntries(
      Object.entries(lines).map(([name, line]) => [onSpi[name] ?? name.toUpperCase(), line]),
    ),
  };
  if (!signals[bus]) {
    return [];
  }
  return [
    ["VDD (VCC)", ...(/^(ht16k33|max7219)/.test(id) ? ["5 V", "2"] : ["3.3 V", "1"])],
    ...Object.entries(signals[bus]).map(([name, line]) => [
      name,
      `GPIO ${line}`,
      String(HEADER[line] ?? "none"),
    ]),
    ["VSS (GND)", "Ground", "6"],
    ...TIED_PINS.filter(([chips]) => chips.test(id)).map(([, ...row]) => row),
  ];
}

/** @param {Model} model */
export function cautionOf({ id }) {
  return CAUTIONS.find(([chips]) => chips.test(id))?.[1];
}
