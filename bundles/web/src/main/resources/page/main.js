// Routes the gateway's events to the cards, and the browser's history to a view.

import { follow } from "./api.js";
import { Card } from "./card.js";
import "./clicks.js";
import { byId, el } from "./dom.js";
import { isReleased, showGateway } from "./gateway.js";
import { Wizard } from "./wizard/wizard.js";

/** @import {Place} from "./navigation.js" */
/** @import {Gateway} from "./types.js" */

/** @type {Map<string, Card>} */
const cards = new Map();
/** @type {Wizard | undefined} */
let wizard;
/** @type {import("./setup/screens.js").OpenScreen | undefined} */
let screen;
/** What setting up needs, once the gateway allows it. @type {Awaited<ReturnType<loadSetup>> | undefined} */
let setup;
/** @type {Promise<void> | undefined} */
let loading;
/** @type {Gateway | undefined} */
let latest;

async function loadSetup() {
  const [{ OpenScreen }, { Toolbar }] = await Promise.all([
    import("./setup/screens.js"),
    import("./setup/toolbar.js"),
  ]);
  return { OpenScreen, toolbar: new Toolbar() };
}

/** @param {Gateway} gateway */
function offerSetup(gateway) {
  latest = gateway;
  document.body.classList.toggle("editable", gateway.edit);
  if (gateway.edit) {
    loading ??= loadSetup().then((loaded) => {
      setup = loaded;
      byId("displays").before(loaded.toolbar.root);
      loaded.toolbar.reread();
      route();
      updateToolbar();
    });
  }
}

function updateToolbar() {
  if (latest) {
    setup?.toolbar.follow(latest, [...cards.values()]);
  }
}

/** @param {Gateway} gateway */
function arrange({ displays: ids, release }) {
  if (ids.length > 0 && ids.join() === [...cards.keys()].join()) {
    return;
  }
  const kept = ids.map((id) => cards.get(id) ?? new Card(id));
  cards.clear();
  kept.forEach((card) => cards.set(card.id, card));
  const none = el(
    "p",
    { class: "card empty" },
    release?.group
      ? `No display is configured. A release of the group ${release.group} may bring some.`
      : "No display is configured. Add one to etc/segmenta.yaml, or run 'segmenta setup' to do it here.",
  );
  byId("displays").replaceChildren(...(ids.length > 0 ? kept.map((card) => card.root) : [none]));
}

function route() {
  /** @type {Place} */
  const place = history.state ?? {};
  if ([routeWizard(place), routeScreen(place)].includes(true)) {
    const home = !wizard && !screen;
    byId("overview").hidden = !home;
    if (home && latest?.edit) {
      setup?.toolbar.reread();
    }
    scrollTo(0, 0);
  }
}

/**
 * Opens or closes the wizard, and tells whether it did.
 * @param {Place} place
 */
function routeWizard(place) {
  const card = cards.get(place.wizard ?? "");
  const position = place.chip ?? 0;
  if (card === wizard?.card && (!wizard || position === wizard.position)) {
    return false;
  }
  const closed = wizard?.close();
  wizard = card && new Wizard(card, position, closed);
  byId("wizard").replaceChildren(...(wizard ? [wizard.root] : []));
  byId("wizard").hidden = !wizard;
  return true;
}

/**
 * Opens or closes a screen of setting up, and tells whether it did.
 * @param {Place} place
 */
function routeScreen({ screen: wanted, display = "" }) {
  const name = latest?.edit && setup ? wanted : undefined;
  const card = cardFor(name, display);
  if (name === screen?.name && (card === screen?.card || screen?.holdsWorkOn(display))) {
    return false;
  }
  screen?.close();
  screen = name && setup ? new setup.OpenScreen(name, card) : undefined;
  byId("screen").replaceChildren(...(screen ? [screen.root] : []));
  return true;
}

/**
 * A display may restart when the file is edited, and that must not close the user's form.
 * @param {string | undefined} name the screen's name
 * @param {string} display
 */
function cardFor(name, display) {
  return [cards.get(display), screen?.card].find((it) => name && it?.glass && it.id === display);
}

addEventListener("popstate", route);

follow(
  {
    gateway(gateway) {
      arrange(gateway);
      cards.forEach((card) => card.setBroker(gateway.broker));
      cards.forEach((card) => card.setReleased(isReleased(gateway, "display", card.id)));
      showGateway(gateway);
      offerSetup(gateway);
    },
    glass: (glass) => cards.get(glass.id)?.setGlass(glass),
    status: (status) => cards.get(status.id)?.setStatus(status),
    picture: (picture) => cards.get(picture.id)?.setPicture(picture),
  },
  (live) => {
    const [link, text] = [byId("link"), live ? "Live" : "Reconnecting"];
    if (link.textContent !== text) {
      link.textContent = text;
      link.className = live ? "pill good" : "pill bad";
      document.body.classList.toggle("cut-off", !live);
    }
    route();
    updateToolbar();
    wizard?.followCard();
  },
);
