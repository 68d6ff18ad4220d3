// How a look, a self-loop and an edge's condition are painted.

import { shownEntries } from "./witness-text.js";

export const DIM = 0.3;
const SMALLEST_READABLE_ZOOM = 0.45;
const SMALLEST_ZOOM_FOR_CONDITIONS = 0.33;
const SANS = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
const MONO = '"Source Code Pro", ui-monospace, "DejaVu Sans Mono", monospace';

/** @typedef {Record<string, string>} Palette */
/** @typedef {CanvasRenderingContext2D} Context */

/**
 * The colours of explorer/view/palette.py in the element's theme, each read when first needed.
 * @param {Element} themed
 * @returns {Palette}
 */
export function readPalette(themed) {
  const style = getComputedStyle(themed);
  /** @type {Palette} */
  const known = { paper: style.getPropertyValue("--paper") };
  return new Proxy(known, {
    get: (_, /** @type {string} */ name) => (known[name] ??= style.getPropertyValue(`--${name}`)),
  });
}

/**
 * From the centre of a vertex to its outline. Even's vertices are round, Odd's have corners.
 * @param {Box} box
 * @param {number} owner
 * @param {number} angle
 */
export function distanceToBorder({ width, height }, owner, angle) {
  const [across, down] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const [radius, flat] = [height / 2, (width - height) / 2];
  if (owner === 1) return Math.min(width / 2 / across, radius / down);
  if (radius * across <= flat * down) return radius / down;
  return flat * across + Math.sqrt(radius ** 2 - (flat * down) ** 2);
}

/**
 * @param {Context} context with its origin at the vertex
 * @param {SceneNode} node
 * @param {Look} look
 * @param {{box: Box, palette: Palette, corners: Point[], isSelected: boolean}} setting
 *   `corners` are for badges, the best first
 */
export function paintVertex(context, node, look, { box, palette, corners, isSelected }) {
  /** @param {number} margin */
  function outline(margin) {
    const [width, height] = [box.width + 2 * margin, box.height + 2 * margin];
    context.beginPath();
    context.roundRect(-width / 2, -height / 2, width, height, node.owner ? 0 : height / 2);
  }
  /** @type {(colour: string, width: number, dashes?: number[]) => void} */
  function stroke(colour, width, dashes = []) {
    Object.assign(context, { strokeStyle: colour, lineWidth: width });
    context.setLineDash(dashes);
    context.stroke();
  }
  /** @param {string} colour */
  function fill(colour) {
    context.fillStyle = colour;
    context.fill();
  }

  const [caption, text, fillColour, strength, line, isThick, isDashed, isDim, , badges] = look;
  const zoom = context.getTransform().a / devicePixelRatio;
  if (isThick && zoom < SMALLEST_READABLE_ZOOM) {
    outline(12 / zoom);
    context.globalAlpha = DIM;
    fill(palette[line]);
    context.globalAlpha = 1;
  }
  if (isSelected) {
    outline(12);
    fill(palette.selected);
  }
  outline(0);
  fill(palette.low);
  const opacity = isDim ? DIM : 1;
  context.globalAlpha = opacity * strength;
  if (strength) fill(palette[fillColour]);
  context.globalAlpha = opacity;
  stroke(palette[line], isThick ? 6 : 2);
  if (isDashed) {
    outline(6);
    stroke(palette.text, 2.2, [7, 6]);
  }

  Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: palette.text });
  const room = box.width - (node.owner ? 10 : 16);
  fitText(context, caption || node.label, text ? -13 : 0, room, 20, `600 %px ${SANS}`);
  if (text) fitText(context, shownEntries(text).entries.join(), 13, room, 19, `700 %px ${MONO}`);

  context.font = `700 15px ${SANS}`;
  for (const [place, [badge, colour]] of badges.entries()) {
    const width = context.measureText(badge).width + 12;
    // A wide badge grows outwards, away from the name.
    const { x: corner, y } = corners[place];
    const x = corner + Math.sign(corner) * Math.max(0, width / 2 - 22);
    context.beginPath();
    context.roundRect(x - width / 2, y - 10, width, 20, 10);
    fill(palette[colour]);
    context.fillStyle = palette.paper;
    context.fillText(badge, x, y + 1);
  }
}

/**
 * Shrinks a long text a little, and then cuts its middle out.
 * @param {Context} context
 * @param {string} text
 * @param {number} y
 * @param {number} room
 * @param {number} size
 * @param {string} font with % for the size
 */
function fitText(context, text, y, room, size, font) {
  context.font = font.replace("%", String(size));
  const excess = context.measureText(text).width / room;
  if (excess > 1) context.font = font.replace("%", String(Math.max(size / excess, 12)));
  const kept = Math.floor((text.length * size) / 12 / excess / 2);
  const shown = size / excess < 11.5 ? `${text.slice(0, kept - 1)}…${text.slice(-kept)}` : text;
  context.fillText(shown, 0, y, room);
}

/**
 * vis-network puts the arrowhead of a self-loop in the wrong place at most angles.
 * @param {Context} context with its origin at the vertex, which is painted over the loop
 * @param {[number, number, number]} loop
 * @param {(point: Point) => boolean} isInsideVertex
 * @param {{color: string, width: number}} pen
 */
export function paintLoop(context, [x, y, radius], isInsideVertex, { color, width }) {
  const at = (/** @type {number} */ angle) => ({
    x: x + radius * Math.cos(angle),
    y: y + radius * Math.sin(angle),
  });
  const outward = Math.atan2(y, x);
  let end = outward;
  while (end < outward + Math.PI && !isInsideVertex(at(end))) end += 0.03;
  const [tip, base] = [at(end), at(end - 0.75)];
  Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: width });
  context.beginPath();
  context.arc(x, y, radius, outward - Math.PI, end - 0.6);
  context.stroke();
  const side = { x: (tip.y - base.y) * 0.45, y: (base.x - tip.x) * 0.45 };
  context.beginPath();
  context.moveTo(tip.x, tip.y);
  context.lineTo(base.x + side.x, base.y + side.y);
  context.lineTo(base.x - side.x, base.y - side.y);
  context.fill();
}

/**
 * The signals that take an edge, unless they would be too small to read.
 * @param {Context} context
 * @param {string} text
 * @param {Point} centre
 * @param {{ink: string, paper: string, isDim: boolean}} look
 */
export function paintCondition(context, text, { x, y }, { ink, paper, isDim }) {
  if (context.getTransform().a / devicePixelRatio < SMALLEST_ZOOM_FOR_CONDITIONS) return;
  context.save();
  context.translate(x, y);
  Object.assign(context, { font: `600 19px ${SANS}`, textAlign: "center", textBaseline: "middle" });
  const width = context.measureText(text).width + 6;
  context.fillStyle = paper;
  context.fillRect(-width / 2, -11, width, 22);
  context.fillStyle = ink;
  context.globalAlpha = isDim ? DIM : 1;
  context.fillText(text, 0, 0);
  context.restore();
}
