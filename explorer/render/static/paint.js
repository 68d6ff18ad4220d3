// Paints one vertex, self-loop, arrow or label on a canvas. painter.js decides which, and where.

import { shownEntries } from "./witness-text.js";

/** The opacity of what is dimmed. */
const DIM = 0.3;
/** In the screen's pixels. No text is painted smaller. */
const SMALLEST_TEXT = 11;
const CAPTION_SIZE = 20;
export const TEXT_SIZE = 19;
/** From this zoom on a vertex has its name. Below, it is only a mark. */
export const NAMED_ZOOM = 0.3;
/** From this zoom on a vertex has all its texts. */
export const DETAILED_ZOOM = 0.5;
/** A text may be this many times as wide as its room, and is then squeezed into it. */
const MOST_SQUEEZE = 1.2;
const SANS = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';
const MONO = '"Source Code Pro", ui-monospace, "DejaVu Sans Mono", monospace';
/** The owners of vertices. Even's are round, and all others have corners. */
const [EVEN, ODD] = [0, 1];

/** The corners of a vertex, as the signs of their offsets, in the order in which badges get them. */
export const CORNERS = [
  { x: 1, y: -1 },
  { x: -1, y: -1 },
  { x: 1, y: 1 },
  { x: -1, y: 1 },
];

/** @type {EdgeLook} */
export const PLAIN_EDGE = {
  colour: "edge",
  isThick: false,
  isDashed: false,
  isDim: false,
  label: "",
};

/** @typedef {Record<string, string>} Palette CSS colours by their names */
/** @typedef {(size: number) => string} Font gives the CSS font of a size */
/**
 * @typedef {object} VertexOptions
 * @property {Box} box
 * @property {Palette} palette
 * @property {number} zoom
 * @property {Point[]} corners CORNERS, in the order in which this vertex's badges get them
 */

/** @type {Font} */
const semibold = (size) => `600 ${size}px ${SANS}`;
/** @type {Font} */
const bold = (size) => `700 ${size}px ${SANS}`;
/** @type {Font} */
const typewriter = (size) => `700 ${size}px ${MONO}`;

/**
 * Return the colours of explorer/view/palette.py in an element's theme.
 * @param {Element} themed
 * @returns {Palette}
 */
export function readPalette(themed) {
  const style = getComputedStyle(themed);
  // `paper` tells the theme, so it is read now. The others are read when they are first needed.
  /** @type {Palette} */
  const known = { paper: style.getPropertyValue("--paper") };
  return new Proxy(known, {
    get: (_, /** @type {string} */ name) => (known[name] ??= style.getPropertyValue(`--${name}`)),
  });
}

/**
 * @param {EdgeLook} look
 * @param {Palette} palette
 * @returns {EdgePen}
 */
export function edgePen({ colour, isThick, isDashed, isDim }, palette) {
  const thinWidth = isDim ? 1 : 1.8;
  return {
    colour: palette[colour],
    opacity: isDim ? DIM : 1,
    width: isThick ? 5 : thinWidth,
    isDashed,
  };
}

/**
 * Return the distance from the centre of a vertex to its outline, in one direction.
 * @param {Box} box
 * @param {number} owner
 * @param {number} angle
 */
export function distanceToBorder({ width, height }, owner, angle) {
  const [across, down] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  if (owner !== EVEN) return Math.min(width / 2 / across, height / 2 / down);
  // Two half circles, with straight sides between them that reach this far from the centre.
  const [radius, straight] = [height / 2, (width - height) / 2];
  if (radius * across <= straight * down) return radius / down;
  return straight * across + Math.sqrt(radius ** 2 - (straight * down) ** 2);
}

/**
 * Return the box that shows all of a vertex's texts at their full size.
 * @param {Context} context
 * @param {SceneNode} node
 * @param {Look} look
 * @returns {Box}
 */
export function roomyBox(context, node, { caption, text }) {
  context.font = semibold(CAPTION_SIZE);
  const captionWidth = context.measureText(caption || node.label).width;
  context.font = typewriter(TEXT_SIZE);
  const textWidth = context.measureText(shortText(text)).width;
  return { width: Math.max(captionWidth, textWidth, 40) + 28, height: text ? 62 : 44 };
}

/**
 * Paint a vertex as it is seen from afar: only its shape and its colours.
 * @param {Context} context with its origin at the vertex
 * @param {SceneNode} node
 * @param {Look} look
 * @param {VertexOptions} options
 */
export function paintMark(context, node, look, { palette, zoom }) {
  /** @type {(size: number, colour: string, opacity: number) => void} */
  function fillShape(size, colour, opacity) {
    Object.assign(context, { fillStyle: palette[colour], globalAlpha: opacity });
    context.beginPath();
    if (node.owner === EVEN) context.arc(0, 0, size, 0, 2 * Math.PI);
    else context.rect(-0.9 * size, -0.9 * size, 1.8 * size, 1.8 * size);
    context.fill();
  }
  const radius = Math.max(node.box.height / 2, 3 / zoom);
  const opacity = look.isDim ? DIM : 1;
  if (look.isSelected) fillShape(radius + 6 / zoom, "selected", 1);
  fillShape(radius + (look.isThick ? 3 : 1) / zoom, look.outline, opacity);
  fillShape(radius, "low", 1);
  if (look.strength > 0) fillShape(radius, look.fill, opacity * look.strength);
}

/**
 * Paint a vertex with as many of its texts as the zoom allows.
 * @param {Context} context with its origin at the vertex
 * @param {SceneNode} node
 * @param {Look} look
 * @param {VertexOptions} options
 */
export function paintVertex(context, node, look, options) {
  paintBody(context, node, look, options);
  const hasRoomForBadges = paintTexts(context, node, look, options);
  if (hasRoomForBadges) paintBadges(context, look.badges, options);
}

/**
 * Paint the fill and the outlines, and leave the context at the vertex's opacity.
 * @type {typeof paintVertex}
 */
function paintBody(context, node, look, { box, palette }) {
  /** @param {number} margin */
  function traceOutline(margin) {
    const [width, height] = [box.width + 2 * margin, box.height + 2 * margin];
    context.beginPath();
    context.roundRect(-width / 2, -height / 2, width, height, cornerRadius(node.owner, height));
  }
  /** @type {(colour: string, width: number, dashes?: number[]) => void} */
  function stroke(colour, width, dashes = []) {
    Object.assign(context, { strokeStyle: palette[colour], lineWidth: width });
    context.setLineDash(dashes);
    context.stroke();
  }
  /** @param {string} colour */
  function fill(colour) {
    context.fillStyle = palette[colour];
    context.fill();
  }

  if (look.isSelected) {
    traceOutline(12);
    fill("selected");
  }
  traceOutline(0);
  fill("low");
  const opacity = look.isDim ? DIM : 1;
  context.globalAlpha = opacity * look.strength;
  if (look.strength > 0) fill(look.fill);
  context.globalAlpha = opacity;
  stroke(look.outline, look.isThick ? 6 : 2);
  if (look.isDashed) {
    traceOutline(6);
    stroke("text", 2.2, [7, 6]);
  }
}

/**
 * @param {number} owner
 * @param {number} height
 */
function cornerRadius(owner, height) {
  if (owner === EVEN) return height / 2;
  return owner === ODD ? 0 : 14;
}

/**
 * Paint the caption and the text under it, and return whether there is room for badges too.
 * @param {Context} context
 * @param {SceneNode} node
 * @param {Look} look
 * @param {VertexOptions} options
 */
function paintTexts(context, node, look, { box, palette, zoom }) {
  Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: palette.text });
  const room = box.width - (node.owner === EVEN ? 16 : 10);
  const smallest = SMALLEST_TEXT / zoom;
  const caption = look.caption || node.label;
  const text = shortText(look.text);
  // In the typewriter font, Odd looks like 0dd.
  const textFont = /^[A-Z]/.test(look.text) ? bold : typewriter;
  // With two lines, each is this far from the middle.
  const lineOffset = Math.max(13, 0.55 * smallest);

  if (zoom >= DETAILED_ZOOM) {
    const y = text ? -lineOffset : 0;
    paintFitted(context, caption, { y, room, font: semibold, size: CAPTION_SIZE, smallest });
    if (text)
      paintFitted(context, text, {
        y: lineOffset,
        room,
        font: textFont,
        size: TEXT_SIZE,
        smallest,
      });
    return true;
  }

  // From further away nothing is cut: what does not fit is left out.
  const fits = (/** @type {string} */ line) =>
    context.measureText(line).width <= MOST_SQUEEZE * room;
  context.font = textFont(smallest);
  const hasText = text !== "" && box.height > 4.2 * lineOffset && fits(text);
  if (hasText) context.fillText(text, 0, lineOffset, room);
  context.font = semibold(smallest);
  const isNamed = !look.caption || caption.startsWith(node.name);
  const fitting = (isNamed ? [caption, node.name] : [caption]).find(fits);
  if (fitting) context.fillText(fitting, 0, hasText ? -lineOffset : 1, room);
  return hasText;
}

/**
 * Return the text under a caption, with a long witness shortened.
 * @param {string} text
 */
function shortText(text) {
  return shownEntries(text).entries.join();
}

/**
 * Paint a line of text. A long one shrinks while it stays readable, and then loses its middle.
 * @param {Context} context
 * @param {string} text
 * @param {{y: number, room: number, font: Font, size: number, smallest: number}} options
 */
function paintFitted(context, text, { y, room, font, size: fullSize, smallest }) {
  context.font = font(fullSize);
  const fittingSize = (fullSize * room) / context.measureText(text).width;
  const size = Math.max(Math.min(fullSize, fittingSize), smallest, 12);
  if (size !== fullSize) context.font = font(size);
  if (size <= MOST_SQUEEZE * fittingSize) return context.fillText(text, 0, y, room);
  const half = Math.max(1, Math.floor((text.length * MOST_SQUEEZE * fittingSize) / size / 2));
  context.fillText(`${text.slice(0, half - 1)}…${text.slice(-half)}`, 0, y, room);
}

/**
 * @param {Context} context
 * @param {Badge[]} badges
 * @param {VertexOptions} options
 */
function paintBadges(context, badges, { box, palette, zoom, corners }) {
  const size = Math.max(15, SMALLEST_TEXT / zoom);
  context.font = bold(size);
  for (const [rank, { text, colour }] of badges.entries()) {
    const [width, height] = [context.measureText(text).width + 12, size + 5];
    // A wide badge grows outwards, away from the name.
    const x = corners[rank].x * (box.width / 2 - 4 + Math.max(0, width / 2 - 22));
    const y = corners[rank].y * (box.height / 2 - 2 + (size - 15) / 2);
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, height / 2);
    context.fillStyle = palette[colour];
    context.fill();
    context.fillStyle = palette.paper;
    context.fillText(text, x, y + 1);
  }
}

/**
 * Paint a self-loop. vis-network would put its arrowhead in the wrong place at most angles.
 * @param {Context} context with its origin at the vertex, which is painted over the loop
 * @param {Loop} loop
 * @param {(point: Point) => boolean} isInsideVertex
 * @param {Pen} pen
 * @param {number} outward the direction from the vertex to the loop
 */
export function paintLoop(
  context,
  { x, y, radius },
  isInsideVertex,
  { colour, width },
  outward = Math.atan2(y, x),
) {
  const pointAt = (/** @type {number} */ angle) => ({
    x: x + radius * Math.cos(angle),
    y: y + radius * Math.sin(angle),
  });
  // The arrowhead goes where the circle enters the vertex.
  let end = outward;
  while (end < outward + Math.PI && !isInsideVertex(pointAt(end))) end += 0.03;
  const [tip, base] = [pointAt(end), pointAt(end - 0.75)];
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width });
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
 * Paint the words on an edge, over a patch of paper.
 * @param {Context} context
 * @param {string} text
 * @param {Point} centre
 * @param {{ink: string, paper: string, isDim: boolean, zoom: number}} options
 */
export function paintLabel(context, text, { x, y }, { ink, paper, isDim, zoom }) {
  const size = Math.max(TEXT_SIZE, SMALLEST_TEXT / zoom);
  context.save();
  context.translate(x, y);
  context.font = semibold(size);
  Object.assign(context, { textAlign: "center", textBaseline: "middle", fillStyle: paper });
  const width = context.measureText(text).width + 6;
  context.fillRect(-width / 2, -0.58 * size, width, 1.16 * size);
  context.fillStyle = ink;
  context.globalAlpha = isDim ? DIM : 1;
  context.fillText(text, 0, 0);
  context.restore();
}

/**
 * Paint a straight arrow.
 * @param {Context} context
 * @param {Point} start
 * @param {Point} tip
 * @param {Pen} pen
 * @param {number} headLength
 */
export function paintArrow(context, start, tip, { colour, width }, headLength) {
  const length = Math.hypot(tip.x - start.x, tip.y - start.y) || 1;
  // From the base of the head to its tip.
  const x = (headLength * (tip.x - start.x)) / length;
  const y = (headLength * (tip.y - start.y)) / length;
  Object.assign(context, { strokeStyle: colour, fillStyle: colour, lineWidth: width });
  context.beginPath();
  context.moveTo(start.x, start.y);
  context.lineTo(tip.x - 0.8 * x, tip.y - 0.8 * y);
  context.stroke();
  context.beginPath();
  context.moveTo(tip.x, tip.y);
  context.lineTo(tip.x - x + 0.42 * y, tip.y - y - 0.42 * x);
  context.lineTo(tip.x - x - 0.42 * y, tip.y - y + 0.42 * x);
  context.fill();
}
