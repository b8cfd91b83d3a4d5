// One display: its glass, and beside it the controls, topics and health.

import { Controls } from "./controls.js";
import { chipsOf, driversOf, health, placeOf, shortened, topics } from "./details.js";
import { button, el, refresh } from "./dom.js";
import { GlassView } from "./glass/view.js";
import { go } from "./navigation.js";
import { isNarrow, tabs } from "./tabs.js";

/** @import {Gateway, Glass, Picture, Status} from "./types.js" */

const PINS_LISTED = 12;

export class Card {
  /** @type {Glass | undefined} */
  glass;
  /** @type {Status | undefined} */
  status;
  /** @type {Picture | undefined} */
  picture;
  /** Hears of each new picture. @type {(() => void) | undefined} */
  onPicture;
  /** @type {Controls | undefined} */
  #controls;
  /** @type {string | undefined} */
  #baseTopic;
  #view = new GlassView();
  #facts = el("div", { class: "facts" });
  #notice = el("p", { class: "notice" });
  #reading = el("p", { class: "reading", title: "The values, before they are scaled and rounded" });
  #noBroker = el(
    "p",
    { class: "notice", hidden: true },
    "No broker: nothing new arrives over MQTT.",
  );
  #remarks = el("div", { class: "remarks" });
  #pick = button("Pick a value", () => go({ screen: "pick", display: this.id }));
  #map = button("Map the wiring", () => this.#openWizard(), { class: "link" });
  #source = el("span", { class: "quiet source" }, "From the release");
  #bundles = el("div", { class: "bundles" });
  #panes = { Controls: el("div"), Topics: el("div"), Health: el("div") };

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    const edit = button("Edit", () => go({ screen: "edit", display: id }));
    this.root = el(
      "section",
      { class: "card display", "data-display": id, "aria-label": id },
      el(
        "div",
        { class: "showcase" },
        el("header", {}, el("h2", {}, id), this.#facts),
        this.#view.root,
        this.#reading,
        this.#notice,
        this.#noBroker,
        this.#remarks,
        el(
          "footer",
          {},
          this.#source,
          el("div", { class: "editing" }, this.#pick, edit),
          this.#map,
        ),
        this.#bundles,
      ),
      tabs(this.#panes, isNarrow()),
    );
  }

  /** @param {Gateway["broker"]} broker */
  setBroker(broker) {
    this.#baseTopic = broker?.["base-topic"];
    this.#noBroker.hidden = Boolean(broker?.connected);
    this.#showTopics();
  }

  #showTopics() {
    if (this.glass) {
      refresh(this.#panes.Topics, topics(this.#baseTopic, this.glass));
    }
  }

  /** @param {boolean} released whether a release configures it, so that it is not edited here */
  setReleased(released) {
    this.root.classList.toggle("released", released);
  }

  /** @param {Glass} glass */
  setGlass(glass) {
    // A reconnect sends it again, which must not discard what the user was typing.
    if (JSON.stringify(glass) === JSON.stringify(this.glass)) {
      return;
    }
    this.glass = glass;
    this.#controls = new Controls(glass);
    this.#panes.Controls.replaceChildren(this.#controls.root);
    this.#view.drawDisplay(glass);
    this.#reading.hidden = !glass.panel;
    this.#pick.hidden = !glass.panel?.fields.length;
    this.#map.className = this.firstUnmapped() < 0 ? "link" : "primary";
    this.#showTopics();
    if (this.status && this.picture) {
      this.setStatus(this.status);
      this.setPicture(this.picture);
    }
  }

  /** @param {Status} status */
  setStatus(status) {
    const turned = this.status !== undefined && this.status.state.page !== status.state.page;
    this.status = status;
    const online = status.availability === "online";
    const chips = chipsOf(status);
    const models = [...new Set(chips.map(({ chip }) => chip.toUpperCase()))];
    const place =
      chips.length > 1 ? `${chips.length} chips · ${models.join(", ")}` : placeOf(status);
    refresh(
      this.#facts,
      el("span", { class: "quiet" }, place),
      el("span", { class: online ? "pill good" : "pill bad" }, status.availability),
    );
    refresh(this.#notice, this.#noticeText(status));
    refresh(
      this.#bundles,
      ...[...driversOf(status), ...status.transports].map(
        (plugin) =>
          plugin &&
          el(
            "code",
            { title: plugin.file },
            `${plugin.bundle.replace(/^io\.segmenta\./, "")} ${plugin.version}`,
          ),
      ),
    );
    refresh(this.#panes.Health, ...health(status));
    this.#controls?.follow(status);
    refresh(this.#reading, ...readingOf(status));
    this.#showRemarks(status, turned);
    const reading = Object.entries(status.state.fields).map(([name, f]) => `${name}: ${f.shown}`);
    this.#view.describe(reading.join(", ") || "The glass");
    this.#view.root.classList.toggle(
      "doubtful",
      chips.some(({ availability }) => availability !== "online"),
    );
  }

  /** @param {Picture} picture */
  setPicture(picture) {
    this.picture = picture;
    this.#view.show(picture);
    this.#controls?.showContrast(picture.contrast);
    this.onPicture?.();
  }

  /** Returns the position of the first chip that has no panel, or -1. */
  firstUnmapped() {
    return this.glass?.chips.findIndex(({ panel }) => !panel) ?? -1;
  }

  #openWizard() {
    go({ wizard: this.id, chip: Math.max(0, this.firstUnmapped()) });
  }

  /** @param {Status} status */
  #noticeText(status) {
    if (status.availability !== "online") {
      return `Offline: ${status.reason ?? "no reason is known"}`;
    }
    if (!this.glass?.panel) {
      return "No panel yet: each dot is one of the chip's pins.";
    }
    const unmapped = this.firstUnmapped();
    return unmapped >= 0 && `Chip ${unmapped + 1} has no panel yet, so it stays dark.`;
  }

  /**
   * Keeps the height that another page's remarks took, so that no control moves as the pages turn.
   * @param {Status} status
   * @param {boolean} turned
   */
  #showRemarks(status, turned) {
    const height = this.#remarks.offsetHeight;
    if (turned && height > 0) {
      this.#remarks.style.minHeight = `${height}px`;
    }
    refresh(this.#remarks, ...this.#remarksOn(status));
  }

  /**
   * Says why the glass does not show a value, or shows more than that.
   * @param {Status} status
   */
  #remarksOn({ reasons, state, "raw-pins": pins }) {
    /** @type {(text: string, label: string, command: object) => HTMLElement} */
    const undoable = (text, label, command) => {
      const send = () => this.#controls?.send("set", JSON.stringify(command));
      return el("p", { class: "notice" }, `${text} `, button(label, send, { class: "link" }));
    };
    const listed = pins.slice(0, PINS_LISTED).join(" ") + (pins.length > PINS_LISTED ? " …" : "");
    return [
      ...Object.keys(state.fields).map((name) => {
        const reason = reasons[`fields.${name}`];
        return (
          reason && el("p", { class: "notice" }, el("b", {}, name), ` has no value: ${reason}`)
        );
      }),
      !state.power && undoable("It is switched off.", "Switch on", { power: true }),
      state.test !== "off" && undoable("A test pattern covers it.", "End it", { test: "off" }),
      pins.length > 0 && undoable(`Raw pins are lit: ${listed}.`, "Clear", { pins: [] }),
    ];
  }
}

/**
 * Returns the fields' values as they came, which may say more than the glass has room for.
 * @param {Status} status
 */
function readingOf({ state }) {
  const { fields, page } = state;
  const all = Object.entries(fields);
  const values = all
    .filter(([, { value }]) => value !== "")
    .map(([name, { value }]) =>
      el(
        "span",
        {},
        all.length > 1 && el("small", { class: "quiet" }, `${name} `),
        shortened(value),
      ),
    );
  const covering = coverText(state);
  const turn = page && el("small", { class: "quiet page" }, `page ${page}`);
  return [...values, covering ? el("small", { class: "page cover" }, covering) : turn];
}

/** @param {Status["state"]} state */
function coverText({ cover, notifications, page }) {
  if (cover === "notification") {
    const waiting = notifications.length - 1;
    return `Covered by a notification${waiting > 0 ? `, ${waiting} more waiting` : ""}`;
  }
  return cover === "alert" && `Covered by the alert ${page}`;
}
