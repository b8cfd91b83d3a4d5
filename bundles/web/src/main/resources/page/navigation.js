// Moves between the overview and the screens. A screen may light a glass or browse the broker, so
// no URL opens one. Otherwise another site could trigger that with a link.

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

/** @type {{place: Place, hash: string, isChanged: () => boolean} | undefined} */
let guarded;

/**
 * Asks before the user leaves the present place with unsaved work. Returns a function to stop that.
 * @param {() => boolean} isChanged
 */
export function guard(isChanged) {
  const mine = { place: history.state, hash: location.hash, isChanged };
  guarded = mine;
  return () => (guarded = guarded === mine ? undefined : guarded);
}

// This listens before the page's router does, and puts the place back if the user stays. The page's
// own moves, as after saving, are not trusted events.
addEventListener("popstate", (event) => {
  if (!event.isTrusted) {
    guarded = undefined;
  } else if (guarded?.isChanged() && !confirm("Leave without saving your changes?")) {
    history.pushState(guarded.place, "", guarded.hash);
  }
});

addEventListener("beforeunload", (event) => guarded?.isChanged() && event.preventDefault());
