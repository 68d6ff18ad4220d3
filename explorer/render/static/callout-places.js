// Where callouts go: each as near to its vertex as the other callouts and the frame allow.

import { clamp } from "./dom.js";

/** @typedef {{slot: number} & Point & Box} Callout its centre and size, in the screen's pixels */

const MARGIN = 6;
/** The room around the first callout, which arrows need, and between the others. */
const [ARROW_GAP, GAP] = [30, 12];
/** Places are tried in this many directions, at these distances. */
const [DIRECTIONS, STRIDE, FARTHEST] = [16, 12, 400];

/**
 * Return the callouts, moved so that they lie within the frame and, if they can, apart.
 * @param {Callout[]} wanted each at its vertex, the most important first
 * @param {number} frameWidth
 * @param {number} frameHeight
 */
export function placeCallouts(wanted, frameWidth, frameHeight) {
  /** @type {Callout[]} */
  const placed = [];
  const isFree = (/** @type {Callout} */ candidate) =>
    placed.every((other, rank) => !overlap(candidate, other, rank === 0 ? ARROW_GAP : GAP));
  for (const callout of wanted) {
    const [across, down] = [callout.width / 2 + MARGIN, callout.height / 2 + MARGIN];
    const withinFrame = (/** @type {Point} */ { x, y }) => ({
      ...callout,
      x: clamp(x, across, frameWidth - across),
      y: clamp(y, down, frameHeight - down),
    });
    const nearest = withinFrame(callout);
    const awayFromFirst = Math.atan2(callout.y - wanted[0].y, callout.x - wanted[0].x);
    placed.push(pointsAround(nearest, awayFromFirst).map(withinFrame).find(isFree) ?? nearest);
  }
  return placed;
}

/**
 * Return points on rings around a centre: the nearest first, and on a ring those nearest to a
 * direction first.
 * @param {Point} centre
 * @param {number} direction
 */
function pointsAround({ x, y }, direction) {
  const turns = [0];
  for (let turn = 1; turn < DIRECTIONS / 2; turn++) turns.push(-turn, turn);
  turns.push(-DIRECTIONS / 2);
  const angles = turns.map((turn) => direction + (turn * 2 * Math.PI) / DIRECTIONS);
  const points = [];
  for (let radius = 0; radius < FARTHEST; radius += STRIDE)
    for (const angle of angles)
      points.push({ x: x + radius * Math.cos(angle), y: y + radius * Math.sin(angle) });
  return points;
}

/** @type {(first: Callout, second: Callout, gap: number) => boolean} */
function overlap(first, second, gap) {
  return (
    Math.abs(first.x - second.x) < (first.width + second.width) / 2 + gap &&
    Math.abs(first.y - second.y) < (first.height + second.height) / 2 + gap
  );
}
