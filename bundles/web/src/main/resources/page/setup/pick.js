// Picks a value for a display: browse, click, look at the preview, save.

import { button, el, form, labelled } from "../dom.js";
import { Browse } from "./browse.js";
import { readKeys } from "./configuration.js";
import { editor } from "./forms.js";
import { dropdown } from "./inputs.js";
import { Preview } from "./preview.js";
import { Saving } from "./saving.js";
import { TopicBrowser } from "./topics.js";
import { asList, asMapping, differences, get, put, unused } from "./tree.js";

/** @import {Card} from "../card.js" */
/** @import {ConfigurationFile} from "./configuration.js" */
/** @import {Pick} from "./topics.js" */
/** @import {Screen, Section, Shape, Tree} from "./types.js" */

const OWN = "own";
const NEW_PAGE = "new";

/**
 * @param {ConfigurationFile} file
 * @param {Card} card
 * @returns {Promise<Screen>}
 */
export async function pickScreen(file, card) {
  if (!card.glass?.panel?.fields.length) {
    throw new Error(`${card.id} has no panel with digits yet`);
  }
  const fields = (await readKeys()).display.keys.find(({ name }) => name === "fields")?.shape;
  const shape = /** @type {{each: Section}} */ (fields).each;
  const body = el("div");
  /** @type {TopicBrowser | undefined} */
  let browser;
  const browse = () => {
    browser = new TopicBrowser((pick) => {
      browser?.close();
      body.replaceChildren(new Placement(file, card, shape, pick, browse).root);
      scrollTo(0, 0);
    });
    body.replaceChildren(browser.root);
  };
  browse();
  return {
    title: `Pick a value for ${card.id}`,
    content: [body],
    close: () => browser?.close(),
    isChanged: () => body.querySelector("form.columns") !== null,
  };
}

/**
 * Tells whether a display's own fields show anything, from the file or from a command.
 * @param {Tree} settings
 * @param {Card} card
 */
function showsSomething(settings, { status }) {
  const hasSource = (/** @type {Tree} */ field) =>
    ["topic", "from", "expr", "clock", "value"].some((key) => get(field, key) !== undefined);
  return (
    Object.values(asMapping(get(settings, "fields"))).some(hasSource) ||
    Object.values(status?.state.fields ?? {}).some(({ value }) => value !== "")
  );
}

/** Where a picked value goes, and how it looks there. */
class Placement {
  #showsSomething;
  #form = el("div");
  /** @type {Tree} */
  #entry;
  #before;
  #name;
  #field;
  #place;
  #preview;

  /**
   * @param {ConfigurationFile} file
   * @param {Card} card
   * @param {Section} shape that of a field's entry
   * @param {Pick} pick
   * @param {() => void} back
   */
  constructor(file, card, shape, pick, back) {
    const { opened, leaf } = pick;
    this.#before = get(file.now.displays, card.id);
    this.#showsSomething = showsSomething(this.#before, card);
    this.#name = /([\p{L}\d_-]+)[^\p{L}\d_-]*$/u.exec(opened.topic + leaf.path)?.[1] ?? "value";
    const change = () => this.#preview.update();
    const names = card.glass?.panel?.fields.map(({ name }) => [name]) ?? [];
    this.#field = dropdown(names, undefined, { name: "field", change });
    this.#place = this.#offerPlaces(change);
    this.#preview = new Preview(card, () => ({
      ...this.#draft(),
      values: file.now.values,
      field: this.#field.value,
    }));
    const fill = (/** @type {Tree} */ entry) => {
      this.#entry = entry;
      this.#edit(shape);
    };
    const browse = new Browse(shape.keys, () => this.#entry, fill);
    const saving = new Saving(file);
    const changes = () => differences(["displays", card.id], this.#before, this.#draft().settings);
    this.root = form(
      "columns",
      () => saving.save(`Put ${this.#name} on ${card.id}`, changes),
      this.#preview.root,
      el(
        "div",
        { class: "stack" },
        names.length > 1 && labelled("Field", this.#field),
        labelled("Show it", this.#place),
        browse.choice,
        this.#form,
        saving.root,
        el(
          "div",
          { class: "actions" },
          el("button", { class: "primary" }, "Save"),
          button("Pick another", back),
        ),
      ),
    );
    browse.take(pick);
  }

  /** @param {Shape} shape */
  #edit(shape) {
    const set = (/** @type {Tree} */ entry) => {
      this.#entry = entry;
      this.#preview.update();
    };
    const open = () => ["decimals", "suffix", "stale-after", "available"];
    this.#form.replaceChildren(editor(shape, this.#entry, set, { path: [], open, browse: false }));
    this.#preview.update();
  }

  /** @param {() => void} change */
  #offerPlaces(change) {
    const pages = asList(get(this.#before, "pages"));
    const places = [
      [OWN, pages.length > 0 ? "On pages that do not set this field" : "All the time"],
      ...pages.map((page, index) => [String(index), `On the page ${get(page, "name")}`]),
      [NEW_PAGE, "On a new page, taking turns"],
    ];
    return dropdown(places, pages.length > 0 ? NEW_PAGE : OWN, { name: "place", change });
  }

  /** Returns the display's settings with the value in its place, and that page's name. */
  #draft() {
    const withEntry = (/** @type {Tree} */ tree) =>
      put(tree, ["fields", this.#field.value], this.#entry);
    if (this.#place.value === OWN) {
      return { settings: withEntry(this.#before) };
    }
    const pages = [...asList(get(this.#before, "pages"))];
    if (this.#place.value === NEW_PAGE) {
      // A first page would cover what the display shows now, so that becomes a page too.
      if (pages.length === 0 && this.#showsSomething) {
        pages.push({ name: "first" });
      }
      const taken = pages.map((page) => String(get(page, "name")));
      pages.push({ name: unused(this.#name, [...taken, "next", "previous", "auto"]) });
    }
    const index = this.#place.value === NEW_PAGE ? pages.length - 1 : Number(this.#place.value);
    pages[index] = withEntry(pages[index]);
    return {
      settings: put(this.#before, ["pages"], pages),
      page: String(get(pages[index], "name")),
    };
  }
}
