// Lets the user pick a part of a drawn glass, by pointer or by keyboard.

/** @import {GlassView} from "../glass/view.js" */

const REACH_PIXELS = 18;
const MARKS = new Map([
  ["dp", "point"],
  ["colon", "colon"],
  ["minus", "minus sign"],
  ["half-digit", "leading 1"],
  ["leading-dp", "leading point"],
]);

/**
 * Returns a part's name as a person would say it.
 * @param {string} id
 */
export function nameOf(id) {
  const [kind, name, place, segment] = id.split("/");
  if (kind !== "field") {
    return kind === "icon" ? name : `${name}, level ${Number(place) + 1}`;
  }
  return segment === undefined
    ? `${name}, ${MARKS.get(place)}`
    : `${name}, digit ${Number(place) + 1}, ${MARKS.get(segment) ?? `segment ${segment}`}`;
}

/**
 * @param {GlassView} view
 * @param {(id: string) => void} pick
 */
export function makePickable({ root, drawing, parts }, pick) {
  root.classList.add("pickable");
  drawing.role = "group";
  parts.forEach(({ id, node }, index) => {
    node.role = "button";
    node.ariaLabel = nameOf(id);
    node.tabIndex = index === 0 ? 0 : -1;
    node.addEventListener("keydown", (event) => {
      const target = parts[moved(event.key, index)];
      if (event.key === "Enter" || event.key === " ") {
        pick(id);
      } else if (target) {
        [node.tabIndex, target.node.tabIndex] = [-1, 0];
        target.node.focus();
      } else {
        return;
      }
      event.preventDefault();
    });
  });

  // A fingertip is wider than a segment, so a near miss counts.
  root.addEventListener("click", ({ target, clientX: x, clientY: y }) => {
    const near = parts.map(({ id, node }) => {
      const box = node.getBoundingClientRect();
      const dx = Math.max(box.left - x, 0, x - box.right);
      const dy = Math.max(box.top - y, 0, y - box.bottom);
      return {
        id,
        distance: node.contains(/** @type {Node} */ (target)) ? -1 : Math.hypot(dx, dy),
      };
    });
    const [nearest] = near.sort((one, other) => one.distance - other.distance);
    if (nearest.distance <= REACH_PIXELS) {
      pick(nearest.id);
    }
  });

  /**
   * Up and down step through the parts, and left and right from digit to digit.
   * @param {string} key
   * @param {number} from
   */
  function moved(key, from) {
    const group = (/** @type {number} */ i) => parts[i]?.id.replace(/\/[^/]*$/, "");
    const startOf = (/** @type {number} */ i) => parts.findIndex((_, j) => group(j) === group(i));
    const moves = new Map([
      ["ArrowDown", from + 1],
      ["ArrowUp", from - 1],
      ["ArrowRight", parts.findIndex((_, i) => i > from && group(i) !== group(from))],
      ["ArrowLeft", startOf(startOf(from) - 1)],
    ]);
    return moves.get(key) ?? -1;
  }
}
