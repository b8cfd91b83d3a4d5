// Moves between the overview and the screens. A screen may light a glass or browse the broker, so
// no address opens one: another site could link to that.

/** @typedef {{wizard?: string, chip?: number, screen?: string, display?: string}} Place */

/**
 * Opens a screen. From another screen it takes that one's place, so Back leads to the overview.
 * @param {Place} place
 */
export function go(place) {
  const hash = `#${place.screen ?? "wizard"}`;
  if (history.state) {
    history.replaceState(place, "", hash);
  } else {
    history.pushState(place, "", hash);
  }
  dispatchEvent(new PopStateEvent("popstate"));
}

export function goHome() {
  history.replaceState(null, "", "#");
  dispatchEvent(new PopStateEvent("popstate"));
}
