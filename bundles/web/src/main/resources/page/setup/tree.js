// Settings as plain objects. Keys match in any letter case, as they do in the gateway.

/** @import {Change, Mapping, Tree} from "./types.js" */

/**
 * @param {Tree} tree
 * @returns {tree is Mapping}
 */
function isMapping(tree) {
  return typeof tree === "object" && tree !== null && !Array.isArray(tree);
}

/** @param {Tree} tree */
export function asMapping(tree) {
  return isMapping(tree) ? tree : {};
}

/**
 * @param {Tree} tree
 * @returns {Tree[]}
 */
export function asList(tree) {
  return Array.isArray(tree) ? tree : [];
}

/**
 * Tells whether a setting is unset, or a mapping with nothing in it.
 * @param {Tree} tree
 */
export function isBlank(tree) {
  return tree === undefined || (isMapping(tree) && Object.values(tree).every(isBlank));
}

/**
 * Returns a key as the mapping spells it.
 * @param {Tree} tree
 * @param {string} key
 */
function spelt(tree, key) {
  const keys = Object.keys(asMapping(tree));
  return keys.includes(key)
    ? key
    : (keys.find((each) => each.toLowerCase() === key.toLowerCase()) ?? key);
}

/**
 * @param {Tree} tree
 * @param {string} key
 */
export function get(tree, key) {
  const name = spelt(tree, key);
  return isMapping(tree) && Object.hasOwn(tree, name) ? tree[name] : undefined;
}

/**
 * Returns a copy with another value at a path of keys, or without one.
 * @param {Tree} tree
 * @param {string[]} path
 * @param {Tree} value
 * @returns {Mapping}
 */
export function put(tree, [key, ...rest], value) {
  const below = rest.length > 0 ? put(get(tree, key), rest, value) : value;
  const entries = Object.entries({ ...asMapping(tree), [spelt(tree, key)]: below });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/**
 * Returns the changes that lead from one tree to another. The gateway finds those within a list.
 * @param {string[]} path
 * @param {Tree} before
 * @param {Tree} after
 * @returns {Change[]}
 */
export function differences(path, before, after) {
  if (!isMapping(before) || !isMapping(after)) {
    return JSON.stringify(before) === JSON.stringify(after) ? [] : [{ path, value: after }];
  }
  const [old, fresh] = [new Map(Object.entries(before)), new Map(Object.entries(after))];
  const keys = new Set([...old.keys(), ...fresh.keys()]);
  return [...keys].flatMap((key) => differences([...path, key], old.get(key), fresh.get(key)));
}

/** The key with which a renamed page tells the gateway the name that it had. */
export const FORMER_NAME = "$was";

/**
 * Returns a display's settings as they will be saved.
 * @param {Tree} display
 */
export function withoutFormerNames(display) {
  const pages = asList(get(display, "pages")).map((page) => put(page, [FORMER_NAME], undefined));
  return pages.length > 0 ? put(display, ["pages"], pages) : display;
}

/**
 * Returns a number or a switch for text that is exactly one, which YAML then writes unquoted.
 * @param {string} text
 */
export function typed(text) {
  if (text === "true" || text === "false") {
    return text === "true";
  }
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

/**
 * Returns a name that is not taken, in any letter case.
 * @param {string} wish
 * @param {string[]} taken
 */
export function unused(wish, taken) {
  const lower = taken.map((name) => name.toLowerCase());
  let name = wish;
  for (let number = 2; lower.includes(name.toLowerCase()); number++) {
    name = `${wish}${number}`;
  }
  return name;
}
