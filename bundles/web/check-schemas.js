// Holds the published JSON Schemas against every shipped file and every example in the manual, and
// against slips that they must catch.

import Ajv from "ajv";
import { readdirSync, readFileSync } from "node:fs";
import process from "node:process";
import { parse } from "yaml";

const root = new URL("../../", import.meta.url);
const read = (/** @type {string} */ path) => readFileSync(new URL(path, root), "utf8");
/** @type {(folder: string, name: RegExp) => string[]} */
const find = (folder, name) =>
  readdirSync(new URL(folder, root), { recursive: true, encoding: "utf8" })
    .map((path) => folder + path)
    .filter((path) => name.test(path));

const ajv = new Ajv({ allowUnionTypes: true });
const configuration = ajv.compile(
  JSON.parse(read("distribution/src/main/schema/segmenta.schema.json")),
);
const panel = ajv.compile(JSON.parse(read("distribution/src/main/schema/panel.schema.json")));

/**
 * @param {import("ajv").ValidateFunction} schema
 * @param {boolean} valid
 * @param {string[][]} samples pairs of a name and a text
 */
function expect(schema, valid, samples) {
  const wrong = samples.flatMap(([name, text]) =>
    schema(parse(text, { merge: true })) === valid
      ? []
      : [`${name}: ${valid ? ajv.errorsText(schema.errors) : "passes, and should not"}`],
  );
  if (wrong.length > 0 || samples.length === 0) {
    process.stderr.write(`${wrong.join("\n") || "there is nothing to check"}\n`);
    process.exitCode = 1;
  }
}

const files = (/** @type {string[]} */ paths) => paths.map((path) => [path, read(path)]);
const homes = "distribution/src/main/home/";
const examples = files(["README.md", ...find("docs/", /\.md$/)]).flatMap(([name, text]) =>
  [...text.matchAll(/^```yaml\n(.*?)^```/gms)].map((match) => [name, match[1]]),
);
const slips = (/** @type {string[]} */ ...texts) => texts.map((text) => [text, text]);
const display = (/** @type {string} */ keys) => `displays: {a: {chip: b, bus: c, ${keys}}}`;

expect(configuration, true, files(find(homes, /segmenta\.yaml$/)));
expect(
  configuration,
  true,
  examples.filter(([, text]) => /^(mqtt|web|values|updates):|^displays:.*chip:/ms.test(text)),
);
expect(
  configuration,
  false,
  slips(
    "mqtt: {user: hall}",
    "displays: {a: {chip: b}}",
    display("topic: t"),
    display("fields: {topic: t}"),
    display("fields: {main: {stale-after: 5}}"),
    display("pages: [{name: p, fields: {main: {align: middle}}}]"),
  ),
);
expect(panel, true, files(find(homes, /panels\/.*\.yaml$/)));
expect(panel, true, files(find("bundles/layout/src/main/resources/", /\.yaml$/)));
expect(panel, false, slips("icons: {a: [1]}", "fields: {main: {digit: []}}", "bars: {a: [1, 2]}"));
