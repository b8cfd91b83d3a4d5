// The outlines of a digit's segments, upright, in a cell 100 high. They are laid edge to edge and
// then shrunk alike, which leaves an even gap everywhere.

/** @typedef {number[][]} Outline the corners of a convex shape */
/** @typedef {{width: number, shapes: Record<string, Outline>}} Face */

export const HEIGHT = 100;
const MIDDLE = HEIGHT / 2;
const GAP = 1.5;

/** @param {Outline} outline */
const flipped = (outline) => outline.map(([x, y]) => [x, HEIGHT - y]);

/**
 * @param {Outline} outline
 * @param {number} width
 */
const mirrored = (outline, width) => outline.map(([x, y]) => [width - x, y]);

/**
 * Returns an outline from its coordinates: x, y, x, y and so on.
 * @param {number[]} numbers
 */
function corners(...numbers) {
  return numbers.flatMap((x, i) => (i % 2 === 0 ? [[x, numbers[i + 1]]] : []));
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} width
 * @param {number} height
 */
export function rectangle(x, y, width, height) {
  return corners(x, y, x + width, y, x + width, y + height, x, y + height);
}

/**
 * Returns a bar with pointed ends at half height.
 * @param {number} from
 * @param {number} to
 * @param {number} thickness
 */
export function middleBar(from, to, thickness) {
  const h = thickness / 2;
  const [top, bottom] = [MIDDLE - h, MIDDLE + h];
  return corners(
    from,
    MIDDLE,
    from + h,
    top,
    to - h,
    top,
    to,
    MIDDLE,
    to - h,
    bottom,
    from + h,
    bottom,
  );
}

/**
 * Returns the segments a to f.
 * @param {number} w the digit's width
 * @param {number} t the thickness of a stroke
 */
function ring(w, t) {
  const c = t * 0.7;
  const a = corners(c / 2, c / 2, c, 0, w - c, 0, w - c / 2, c / 2, w - t, t, t, t);
  const f = corners(c / 2, c / 2, t, t, t, MIDDLE - t / 2, t / 2, MIDDLE, 0, MIDDLE - t / 2, 0, c);
  const b = mirrored(f, w);
  return { a, b, c: flipped(b), d: flipped(a), e: flipped(f), f };
}

/**
 * Returns the segments of 14- and 16-segment digits together.
 * @param {number} w
 * @param {number} t
 */
function starburst(w, t) {
  const [centre, c] = [w / 2, t * 0.7];
  const [right, low] = [centre - t / 2, MIDDLE - t / 2];
  const h = corners(t, t, t + 6, t, right, low - 13, right, low, right - 6, low, t, t + 13);
  const j = corners(right, t, right + t, t, right + t, low, centre, MIDDLE, right, low);
  const a1 = corners(c / 2, c / 2, c, 0, centre, 0, centre, t, t, t);
  const [k, a2] = [mirrored(h, w), mirrored(a1, w)];
  const [g1, g2] = [middleBar(t / 2, centre, t), middleBar(centre, w - t / 2, t)];
  const lower = { l: flipped(h), m: flipped(j), n: flipped(k), d1: flipped(a1), d2: flipped(a2) };
  return { ...ring(w, t), g1, g2, h, j, k, a1, a2, ...lower };
}

/**
 * Returns seven square-ended bars, and the six joints between them, each named by those it joins.
 * @param {number} w
 * @param {number} t
 */
function blocks(w, t) {
  const a = rectangle(t, 0, w - 2 * t, t);
  const f = rectangle(0, t, t, MIDDLE - 1.5 * t);
  const af = corners(0, t * 0.6, t * 0.6, 0, t, 0, t, t, 0, t);
  const efg = rectangle(0, MIDDLE - t / 2, t, t);
  const [b, ab, g] = [mirrored(f, w), mirrored(af, w), rectangle(t, MIDDLE - t / 2, w - 2 * t, t)];
  const joints = { af, ab, efg, bcg: mirrored(efg, w), de: flipped(af), cd: flipped(ab) };
  return { a, b, c: flipped(b), d: flipped(a), e: flipped(f), f, g, ...joints };
}

/** @type {Face} */
export const SEVEN = { width: 56, shapes: { ...ring(56, 13), g: middleBar(6.5, 49.5, 13) } };
/** @type {Face} */
export const STARBURST = { width: 68, shapes: starburst(68, 10) };
/** @type {Face} */
export const BLOCKS = { width: 56, shapes: blocks(56, 13) };

/**
 * Returns the SVG path of an outline, with each edge moved inwards by the gap.
 * @param {Outline} outline
 */
export function pathOf(outline) {
  const after = (/** @type {number} */ i) => outline[(i + 1) % outline.length];
  const area = outline.reduce((sum, [x, y], i) => sum + x * after(i)[1] - after(i)[0] * y, 0);
  const normals = outline.map(([x, y], i) => {
    const [dx, dy] = [after(i)[0] - x, after(i)[1] - y];
    const scale = Math.sign(area) / Math.hypot(dx, dy);
    return [-dy * scale, dx * scale];
  });
  const moved = outline.map(([x, y], i) => {
    const [[ax, ay], [bx, by]] = [normals[(i || normals.length) - 1], normals[i]];
    const reach = GAP / (1 + ax * bx + ay * by);
    return `${(x + (ax + bx) * reach).toFixed(2)} ${(y + (ay + by) * reach).toFixed(2)}`;
  });
  return `M${moved.join("L")}Z`;
}
