// Makes a double click, a double tap or a held Enter key one action, anywhere on the page.
// Otherwise the second click would hit whatever the first one put under the pointer, before the
// user has seen it.

const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PIXELS = 24;

/** The touch that has not made its click yet. @type {PointerEvent | undefined} */
let touch;
/** @type {PointerEvent | undefined} */
let lastTap;

/**
 * Tells whether this click is the second of a double tap, which not every phone counts.
 */
function isSecondTap() {
  const [first, second] = [lastTap, touch];
  [lastTap, touch] = [touch ?? lastTap, undefined];
  return (
    first &&
    second &&
    second.timeStamp - first.timeStamp < DOUBLE_TAP_MS &&
    Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY) < DOUBLE_TAP_PIXELS
  );
}

/** @param {Event} event */
function drop(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

const FIRST = { capture: true };
addEventListener(
  "pointerdown",
  (down) => (touch = down.pointerType === "touch" ? down : undefined),
  FIRST,
);
addEventListener("click", (click) => (isSecondTap() || click.detail > 1) && drop(click), FIRST);
addEventListener(
  "keydown",
  (press) => {
    if (press.repeat && press.key === "Enter" && !(press.target instanceof HTMLTextAreaElement)) {
      drop(press);
    }
  },
  FIRST,
);
