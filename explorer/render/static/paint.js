// How a look, a self-loop and an edge's condition are painted.

import { shownEntries } from "./witness-text.js";

export const DIM = 0.3;
/** In the screen's pixels. No text is painted smaller. */
const SMALLEST_TEXT = 11;
export const TEXT_SIZE = 19;
/** From these zooms on a vertex has its name, and all its texts. Below, it is only a mark. */
export const [NAMED_ZOOM, DETAILED_ZOOM] = [0.3, 0.5];
const MOST_SQUEEZE = 1.2;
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
  if (owner) return Math.min(width / 2 / across, radius / down);
  if (radius * across <= flat * down) return radius / down;
  return flat * across + Math.sqrt(radius ** 2 - (flat * down) ** 2);
}

/**
 * A vertex from afar: its owner by its shape, and its fill.
 * @param {Context} context with its origin at the vertex
 * @param {SceneNode} node
 * @param {Look} look
 * @param {{palette: Palette, zoom: number, isSelected: boolean}} setting
 */
export function paintMark(context, node, look, { palette, zoom, isSelected }) {
  const { fill: fillColour, strength, outline: line, isThick, isDim } = look;
  const radius = Math.max(node.box.height / 2, 3 / zoom);
  /** @type {(size: number, colour: string, opacity: number) => void} */
  function fill(size, colour, opacity) {
    Object.assign(context, { fillStyle: palette[colour], globalAlpha: opacity });
    context.beginPath();
    if (node.owner) context.rect(-0.9 * size, -0.9 * size, 1.8 * size, 1.8 * size);
    else context.arc(0, 0, size, 0, 2 * Math.PI);
    context.fill();
  }
  const opacity = isDim ? DIM : 1;
  if (isSelected) fill(radius + 6 / zoom, "selected", 1);
  fill(radius + (isThick ? 3 : 1) / zoom, line, opacity);
  fill(radius, "low", 1);
  if (strength) fill(radius, fillColour, opacity * strength);
}

/**
 * The box that shows all of a vertex's texts at their full size.
 * @param {Context} context
 * @param {SceneNode} node
 * @param {Look} look
 * @returns {Box}
 */
export function roomyBox(context, node, { caption, text }) {
  context.font = `600 20px ${SANS}`;
  const name = context.measureText(caption || node.label).width;
  context.font = `700 ${TEXT_SIZE}px ${MONO}`;
  const measure = context.measureText(text && shownEntries(text).entries.join()).width;
  return { width: Math.max(name, measure, 40) + 28, height: text ? 62 : 44 };
}

/**
 * @param {Context} context with its origin at the vertex
 * @param {SceneNode} node
 * @param {Look} look
 * @param {{box: Box, palette: Palette, zoom: number, corners: Point[], isSelected: boolean}} setting
 *   `corners` are for badges, the best first, as signs
 */
export function paintVertex(context, node, look, { box, palette, zoom, corners, isSelected }) {
  /** @param {number} margin */
  function outline(margin) {
    const [width, height] = [box.width + 2 * margin, box.height + 2 * margin];
    context.beginPath();
    context.roundRect(-width / 2, -height / 2, width, height, [height / 2, 0, 14][node.owner]);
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

  const {
    caption,
    text,
    fill: fillColour,
    strength,
    outline: line,
    isThick,
    isDashed,
    isDim,
    badges,
  } = look;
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
  const [room, least] = [box.width - (node.owner ? 10 : 16), SMALLEST_TEXT / zoom];
  const name = caption || node.label;
  const measure = text && shownEntries(text).entries.join();
  // In the typewriter font, Odd looks like 0dd.
  const font = `700 %px ${/^[A-Z]/.test(text) ? SANS : MONO}`;
  const aside = Math.max(13, 0.55 * least);
  if (zoom < DETAILED_ZOOM) {
    // Nothing is cut here: what does not fit is left out.
    const hasRoom = measure && box.height > 4.2 * aside;
    const isPainted =
      hasRoom && paintFirstThatFits(context, [measure], aside, room, font.replace("%", `${least}`));
    const shorter = [name, name.startsWith(node.name) || !caption ? node.name : name];
    paintFirstThatFits(context, shorter, isPainted ? -aside : 1, room, `600 ${least}px ${SANS}`);
    if (!isPainted) return;
  } else {
    fitText(context, name, text ? -aside : 0, room, [20, least], `600 %px ${SANS}`);
    if (text) fitText(context, measure, aside, room, [TEXT_SIZE, least], font);
  }

  const size = Math.max(15, least);
  context.font = `700 ${size}px ${SANS}`;
  for (const [place, { text: badge, colour }] of badges.entries()) {
    const [width, height] = [context.measureText(badge).width + 12, size + 5];
    // A wide badge grows outwards, away from the name.
    const x = corners[place].x * (box.width / 2 - 4 + Math.max(0, width / 2 - 22));
    const y = corners[place].y * (box.height / 2 - 2 + (size - 15) / 2);
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
    fill(palette[colour]);
    context.fillStyle = palette.paper;
    context.fillText(badge, x, y + 1);
  }
}

/** @type {(context: Context, texts: string[], y: number, room: number, font: string) => boolean} */
function paintFirstThatFits(context, texts, y, room, font) {
  context.font = font;
  const text = texts.find((own) => context.measureText(own).width <= MOST_SQUEEZE * room);
  if (text) context.fillText(text, 0, y, room);
  return text !== undefined;
}

/**
 * Shrinks a long text as far as it stays readable, and then cuts its middle out.
 * @param {Context} context
 * @param {string} text
 * @param {number} y
 * @param {number} room
 * @param {[wanted: number, least: number]} sizes
 * @param {string} font with % for the size
 */
function fitText(context, text, y, room, [wanted, least], font) {
  context.font = font.replace("%", String(wanted));
  const fitting = (wanted * room) / context.measureText(text).width;
  const size = Math.max(Math.min(wanted, fitting), least, 12);
  if (size !== wanted) context.font = font.replace("%", String(size));
  const kept = Math.max(1, Math.floor((text.length * MOST_SQUEEZE * fitting) / size / 2));
  const isCut = size > MOST_SQUEEZE * fitting;
  context.fillText(isCut ? `${text.slice(0, kept - 1)}…${text.slice(-kept)}` : text, 0, y, room);
}

/**
 * vis-network puts the arrowhead of a self-loop in the wrong place at most angles.
 * @param {Context} context with its origin at the vertex, which is painted over the loop
 * @param {Loop} loop
 * @param {(point: Point) => boolean} isInsideVertex
 * @param {{color: string, width: number}} pen
 * @param {number} outward the direction from the vertex to the loop
 */
export function paintLoop(
  context,
  { x, y, radius },
  isInsideVertex,
  { color, width },
  outward = Math.atan2(y, x),
) {
  const at = (/** @type {number} */ angle) => ({
    x: x + radius * Math.cos(angle),
    y: y + radius * Math.sin(angle),
  });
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
 * The words on an edge.
 * @param {Context} context
 * @param {string} text
 * @param {Point} centre
 * @param {{ink: string, paper: string, isDim: boolean, zoom: number}} look
 */
export function paintLabel(context, text, { x, y }, { ink, paper, isDim, zoom }) {
  const size = Math.max(TEXT_SIZE, SMALLEST_TEXT / zoom);
  context.save();
  context.translate(x, y);
  context.font = `600 ${size}px ${SANS}`;
  Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: paper });
  const width = context.measureText(text).width + 6;
  context.fillRect(-width / 2, -0.58 * size, width, 1.16 * size);
  context.fillStyle = ink;
  context.globalAlpha = isDim ? DIM : 1;
  context.fillText(text, 0, 0);
  context.restore();
}

/**
 * @param {Context} context
 * @param {Point} from
 * @param {Point} tip
 * @param {{color: string, width: number, head: number}} pen
 */
export function paintArrow(context, from, tip, { color, width, head }) {
  const length = Math.hypot(tip.x - from.x, tip.y - from.y) || 1;
  const [x, y] = [(head * (tip.x - from.x)) / length, (head * (tip.y - from.y)) / length];
  Object.assign(context, { strokeStyle: color, fillStyle: color, lineWidth: width });
  context.beginPath();
  context.moveTo(from.x, from.y);
  context.lineTo(tip.x - 0.8 * x, tip.y - 0.8 * y);
  context.stroke();
  context.beginPath();
  context.moveTo(tip.x, tip.y);
  context.lineTo(tip.x - x + 0.42 * y, tip.y - y - 0.42 * x);
  context.lineTo(tip.x - x - 0.42 * y, tip.y - y + 0.42 * x);
  context.fill();
}
