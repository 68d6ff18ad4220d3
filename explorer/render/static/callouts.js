// Where enlarged vertices go: each as near to its own place as the others and the frame allow.

import { clamp } from "./dom.js";
import { distanceToBorder } from "./paint.js";

/** @typedef {{slot: number} & Point & Box} Callout its centre and size, in the screen's pixels */

export const CORNERS = [
  { x: 1, y: -1 },
  { x: -1, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: 1 },
];
const MARGIN = 6;
/** Room for an arrow from the first, and between the others. */
const [ARROW_GAP, GAP] = [30, 12];
const [DIRECTIONS, STRIDE, FARTHEST] = [16, 12, 400];

/**
 * @param {Callout[]} wanted the most important first
 * @param {number} frameWidth
 * @param {number} frameHeight
 */
export function placeCallouts(wanted, frameWidth, frameHeight) {
  /** @type {Callout[]} */
  const placed = [];
  for (const own of wanted) {
    const [across, down] = [own.width / 2 + MARGIN, own.height / 2 + MARGIN];
    const framed = (/** @type {Point} */ { x, y }) => ({
      ...own,
      x: clamp(x, across, frameWidth - across),
      y: clamp(y, down, frameHeight - down),
    });
    const outward = Math.atan2(own.y - wanted[0].y, own.x - wanted[0].x);
    const isFree = (/** @type {Callout} */ tried) =>
      placed.every((other, place) => !overlap(tried, other, place ? GAP : ARROW_GAP));
    placed.push(around(framed(own), outward).map(framed).find(isFree) ?? framed(own));
  }
  return placed;
}

/** @type {(callout: Callout, owner: number, point: Point) => Point} where an arrow from there ends */
export function borderTowards(callout, owner, { x, y }) {
  const angle = Math.atan2(y - callout.y, x - callout.x);
  const reach = distanceToBorder(callout, owner, angle) + 5;
  return { x: callout.x + reach * Math.cos(angle), y: callout.y + reach * Math.sin(angle) };
}

/** @type {(centre: Point, direction: number) => Point[]} the nearest first */
function around({ x, y }, direction) {
  const points = [];
  for (let far = 0; far < FARTHEST; far += STRIDE)
    for (let turn = 0; turn < DIRECTIONS; turn++) {
      const angle = direction + ((-1) ** turn * Math.ceil(turn / 2) * 2 * Math.PI) / DIRECTIONS;
      points.push({ x: x + far * Math.cos(angle), y: y + far * Math.sin(angle) });
    }
  return points;
}

/** @type {(first: Callout, second: Callout, gap: number) => boolean} */
function overlap(first, second, gap) {
  return (
    Math.abs(first.x - second.x) < (first.width + second.width) / 2 + gap &&
    Math.abs(first.y - second.y) < (first.height + second.height) / 2 + gap
  );
}
