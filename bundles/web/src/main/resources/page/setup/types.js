// The JSON of api/setup. Only the type checker reads this file.

/** @import {Panel, Pins} from "../types.js" */

/** @typedef {string | number | boolean | null | undefined | object} Tree */
/** @typedef {{[key: string]: Tree}} Mapping */
/** @typedef {{path: string[], value?: Tree}} Change */

/**
 * @typedef {object} Extras
 * @property {{section: string, from: string, to: string}} [rename] follows the changes
 * @property {string} [conflict] the gateway's refusal, which the user has read
 * @property {"mine" | "theirs"} [keep] whose changes count in that conflict
 * @property {boolean} [discardsForm] whether what is unfinished in the form does not matter
 */

/**
 * @typedef {{
 *   revision: string, displays: Mapping | null, values: Mapping | null, yaml: string,
 *   broker: {url: string, username: string, "has-password": boolean}, undo: string | null,
 *   redo: string | null
 * }} Configuration
 */

/** @typedef {{name: string, shape: Shape, meaning: string, required: boolean, fallback: string}} Key */
/** @typedef {{kind: "section", keys: Key[]}} Section */
/** @typedef {{kind: "either", single: Shape, tree: Shape}} Either */
/** @typedef {"text" | "number" | "switch" | "duration" | "topic" | "pointer" | "formula"} Scalar */
/** @typedef {Section | Either | {kind: "map", each: Shape} | {kind: "list", each: Shape} | {kind: "choice", words: string[]} | {kind: Scalar}} Shape */
/** @typedef {{display: Section, value: Section}} Keys */

/** @typedef {{id: string, aliases: string[], protocol: string, addresses: string[], lines: string[], options: string[]}} Model */
/** @typedef {{id: string, panel: Panel, keys: string[]}} Shipped */
/** @typedef {{chips: Model[], buses: string[], panels: Shipped[]}} Hardware */

/** @typedef {{path: string, text: string, number: boolean}} Leaf */
/** @typedef {{payload: string, leaves: Leaf[], identity: Leaf[]}} Message */
/** @typedef {{topic: string, messages: Message[], shared: boolean, available: string | null, "stale-after": string}} Opened */
/** @typedef {{topic: string, payload: string | null, "seconds-ago": number | null}} Listed */
/** @typedef {{topics: Listed[], matching: number, full: boolean, problem: string | null, opened: Opened | null}} Heard */
/** @typedef {{shown: string, frames: Pins[], icons: Pins, reason: string | null, steps: {value: string, key: string, result: string}[]}} Previewed */

/**
 * @typedef {object} Screen
 * @property {string} title
 * @property {import("../dom.js").Child[]} content
 * @property {() => void} [close]
 * @property {() => boolean} [isChanged] without it, any input to a form counts as a change
 */

export {};
