// One display: its glass, and beside it the controls, topics and health.

import { Controls } from "./controls.js";
import { health, topics } from "./details.js";
import { button, el, refresh } from "./dom.js";
import { GlassView } from "./glass/view.js";

/** @import {Glass, Picture, Status} from "./types.js" */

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
  #bundles = el("div", { class: "bundles" });
  #panes = { Controls: el("div"), Topics: el("div"), Health: el("div") };

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    const openWizard = () => {
      history.pushState({ wizard: id }, "", "#wizard");
      dispatchEvent(new PopStateEvent("popstate"));
    };
    this.root = el(
      "section",
      { class: "card display", "data-display": id, "aria-label": id },
      el(
        "div",
        { class: "showcase" },
        el("header", {}, el("h2", {}, id), this.#facts),
        this.#view.root,
        this.#notice,
        el("footer", {}, this.#bundles, button("Map the wiring", openWizard, { class: "link" })),
      ),
      tabs(this.#panes),
    );
  }

  /** @param {string | undefined} baseTopic */
  setBaseTopic(baseTopic) {
    this.#baseTopic = baseTopic;
    if (this.glass) {
      refresh(this.#panes.Topics, topics(baseTopic, this.glass));
    }
  }

  /** @param {Glass} glass */
  setGlass(glass) {
    // A reconnect tells it again, and must not cost the user what they were typing.
    if (JSON.stringify(glass) === JSON.stringify(this.glass)) {
      return;
    }
    this.glass = glass;
    this.#controls = new Controls(glass);
    this.#panes.Controls.replaceChildren(this.#controls.root);
    this.#view.drawDisplay(glass);
    this.setBaseTopic(this.#baseTopic);
    if (this.status && this.picture) {
      this.setStatus(this.status);
      this.setPicture(this.picture);
    }
  }

  /** @param {Status} status */
  setStatus(status) {
    this.status = status;
    const online = status.availability === "online";
    const place = [status.chip.toUpperCase(), status.bus, status.address];
    refresh(
      this.#facts,
      el("span", { class: "quiet" }, place.filter(Boolean).join(" · ")),
      el("span", { class: online ? "pill good" : "pill bad" }, status.availability),
    );
    refresh(this.#notice, this.#noticeText(status));
    refresh(
      this.#bundles,
      ...[status.driver, ...status.transports].map(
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
    this.#controls?.update(status.state);
    const reading = Object.entries(status.state.fields).map(([name, f]) => `${name}: ${f.shown}`);
    this.#view.describe(reading.join(", ") || "The glass");
    this.#view.root.classList.toggle("doubtful", !online && !status.bus.includes("sim:"));
  }

  /** @param {Picture} picture */
  setPicture(picture) {
    this.picture = picture;
    this.#view.show(picture);
    this.onPicture?.();
  }

  /** @param {Status} status */
  #noticeText(status) {
    if (status.availability !== "online") {
      return `Offline: ${status.reason ?? "no reason is known"}`;
    }
    return !this.glass?.panel && "No panel yet: each dot is one of the chip's pins.";
  }
}

/** @param {Record<string, HTMLElement>} panes */
function tabs(panes) {
  const all = Object.entries(panes).map(([name, pane], index) => {
    pane.role = "tabpanel";
    pane.ariaLabel = name;
    return { pane, tab: button(name, () => choose(index), { role: "tab" }) };
  });
  let chosen = 0;
  const choose = (/** @type {number} */ index) => {
    chosen = (index + all.length) % all.length;
    all.forEach(({ pane, tab }, i) => {
      pane.hidden = i !== chosen;
      tab.ariaSelected = String(i === chosen);
      tab.tabIndex = i === chosen ? 0 : -1;
    });
  };
  const list = el("div", { role: "tablist" }, ...all.map(({ tab }) => tab));
  list.addEventListener("keydown", ({ key }) => {
    if (key === "ArrowLeft" || key === "ArrowRight") {
      choose(chosen + (key === "ArrowLeft" ? -1 : 1));
      all[chosen].tab.focus();
    }
  });
  choose(0);
  return el("div", { class: "tabs" }, list, ...Object.values(panes));
}
