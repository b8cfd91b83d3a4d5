// Routes the gateway's events to the cards, and the browser's history to a view.

import { follow } from "./api.js";
import { Card } from "./card.js";
import { byId, el } from "./dom.js";
import { showGateway } from "./gateway.js";
import { Wizard } from "./wizard/wizard.js";

/** @type {Map<string, Card>} */
const cards = new Map();
/** @type {Wizard | undefined} */
let wizard;

/** @param {string[]} ids */
function arrange(ids) {
  if (ids.length > 0 && ids.join() === [...cards.keys()].join()) {
    return;
  }
  const kept = ids.map((id) => cards.get(id) ?? new Card(id));
  cards.clear();
  kept.forEach((card) => cards.set(card.id, card));
  const none = el("p", { class: "card empty" }, "No display is configured in etc/segmenta.yaml.");
  byId("displays").replaceChildren(...(ids.length > 0 ? kept.map((card) => card.root) : [none]));
}

function route() {
  // The wizard lights the glass, so no address opens it: another site could link to that.
  const card = cards.get(history.state?.wizard);
  if (card !== wizard?.card) {
    wizard?.close();
    wizard = card && new Wizard(card);
    byId("wizard").replaceChildren(...(wizard ? [wizard.root] : []));
    byId("wizard").hidden = !wizard;
    byId("overview").hidden = Boolean(wizard);
    scrollTo(0, 0);
  }
}

addEventListener("popstate", route);

follow(
  {
    gateway(gateway) {
      arrange(gateway.displays);
      cards.forEach((card) => card.setBaseTopic(gateway.broker?.["base-topic"]));
      showGateway(gateway);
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
    wizard?.followCard();
  },
);
