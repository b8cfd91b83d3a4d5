// The JSON that the gateway sends. Only the type checker reads this file.

/** @typedef {[seg: number, com: number][]} Pins */
/** @typedef {{x: number, y: number, size: number} | null} Place */
/** @typedef {{segments: {name: string, pins: Pins}[], kind: number, dp: Pins, colon: Pins}} Digit */
/** @typedef {{name: string, pins: Pins, place: Place}} Icon */
/** @typedef {{name: string, levels: Pins[], place: Place}} Bar */
/** @typedef {{name: string, fields: Field[], icons: Icon[], bars: Bar[]}} Panel */
/** @typedef {{segs: number, coms: number, leds: boolean, "contrast-levels": number}} Chip */
/** @typedef {{id: string, lit: Pins, blink: string, contrast: number, simulated: boolean}} Picture */
/** @typedef {{bundle: string, version: string, file: string}} Plugin */
/** @typedef {{"first-seg": number, "panel-name": string, panel: Panel | null, chip: Chip | null}} ChipGlass */
/** @typedef {{id: string, panel: Panel | null, pages: string[], keys: string[], chip: Chip | null, chips: ChipGlass[]}} Glass */

/**
 * @typedef {{
 *   name: string, digits: Digit[], minus: Pins, "half-digit": Pins, "leading-dp": Pins,
 *   glyphs: Record<string, string[]>, place: Place
 * }} Field
 */

/**
 * @typedef {{
 *   fields: Record<string, {value: string, shown: string}>,
 *   icons: Record<string, boolean | "BLINK">, bars: Record<string, number>, power: boolean,
 *   blink: string, contrast: number | null, test: string, page: string | null, "page-held": boolean,
 *   cover: "notification" | "alert" | null, notifications: {id: string | null, held: boolean}[]
 * }} State
 */

/**
 * @typedef {{
 *   target: string, topic: string, path: string | null, "seconds-since-message": number | null,
 *   "seconds-since-value": number | null, stale: boolean, problem: string | null
 * }} Binding
 */

/**
 * @typedef {{
 *   availability: string, reason: string | null, chip: string, bus: string, address: string | null,
 *   driver: Plugin | null, transports: Plugin[], counters: Record<string, number>
 * }} ChipStatus
 */

/**
 * @typedef {ChipStatus & {
 *   id: string, chips?: ChipStatus[], bindings: Binding[], state: State,
 *   reasons: Record<string, string>, covered: string[], "raw-pins": Pins
 * }} Status
 */

/**
 * @typedef {{
 *   displays: string[],
 *   drivers: (Plugin & {chips: string[], serving: boolean, problem: string | null})[],
 *   broker: {url: string, "base-topic": string, connected: boolean, problem: string | null} | null,
 *   reports: {message: string, display?: string, "seconds-ago": number}[],
 *   "rejected-configuration": {summary: string, faults: string[]} | null,
 *   status: "ok" | "degraded", details: Problem[], "problem-count": number,
 *   values: NamedValue[], "value-count": number, edit: boolean,
 *   parts: {kind: string, name: string}[], overrides: string[],
 *   release?: {serial: number | null, group: string | null, update: string | null},
 *   bundles?: {name: string, version: string, origin: string, serving: boolean, problem: string | null}[]
 * }} Gateway
 */

/**
 * @typedef {{
 *   name: string, value: string | null, unit: string | null, "age-seconds": number | null,
 *   reason: string | null, problem: string | null, whole: boolean | null, since: string | null
 * }} NamedValue
 */

/** @typedef {{kind: string, display?: string, bundle?: string, message: string, since?: string}} Problem */
/** @typedef {{line: number, cause: string}} Fault */

/** @typedef {{kind: "which"} | {kind: "any", closing: boolean} | {kind: "confirm", expected: string[], number: number, of: number}} Question */
/** @typedef {{pins: Pins, parts: string[]}} Observation */
/** @typedef {{cause: string} | {section: "fields" | "icons" | "bars", name: string}} Conflict */
/** @typedef {{turn: number, lit: Pins, panel: Panel, answers: number, observations: Observation[], progress: number, missing: string[]}} Progress */
/** @typedef {Progress & {stage: "question", question: Question}} QuestionStep */
/** @typedef {Progress & {stage: "incomplete"}} IncompleteStep */
/** @typedef {{stage: "trial", turn: number, lit: Pins, panel: Panel, answers?: number, observations?: Observation[], file: string, name: string, conflicts: Conflict[], patterns: string[], pattern: number}} TrialStep */
/** @typedef {{stage: "start", turn: number, fields: string[]}} StartStep */
/** @typedef {{session: number} & (StartStep | QuestionStep | IncompleteStep | TrialStep)} Step */

export {};
