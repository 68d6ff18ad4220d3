// Draws the scale that explorer/view/scale.py lays out.
// Places are percentages of the width, so nothing has to be measured.

import { element } from "./dom.js";

/** The width of a column that stands for measures left out, where the others have width 1. */
const GAP_WIDTH = 0.6;
const MOST_SHALLOW_ROWS = 3;
/** The grid's first two rows hold the arrows and the tokens. */
const FIRST_TREE_ROW = 3;
/** In columns: how far a second arrow starts from the head of the first. */
const CLEAR_OF_A_HEAD = 0.3;
const SLIDE_MILLISECONDS = 450;

/**
 * @param {Scale} scale
 * @param {SpanRenderer} renderSpans
 * @param {object} [options]
 * @param {(text: string) => void} [options.onMeasure] makes each measure a button
 * @param {number[]} [options.selected] the vertices whose tokens are highlighted
 */
export function renderScale(scale, renderSpans, { onMeasure, selected = [] } = {}) {
  const { caption, columns, rowNames, cells, arrows, items } = scale;
  const list = element("ol", "unseen", ...items.map((text) => element("li", "", text)));
  list.ariaLabel = "Witness scale";
  const box = element("div", "scale", element("p", "caption", ...renderSpans(caption)), list);
  if (!columns.length) return box;

  const widths = columns.map((text) => (text ? 1 : GAP_WIDTH));
  const centres = centresOf(widths);
  const grid = element("div", rowNames.length > MOST_SHALLOW_ROWS ? "tree deep" : "tree");
  grid.style.gridTemplateColumns = widths.map((width) => `minmax(0, ${width}fr)`).join(" ");
  grid.style.setProperty("--rows", String(rowNames.length));
  grid.append(
    ...arrows.map((_, number) => renderArrow(arrows, number, centres)),
    ...rowNames.map(renderRowName),
    ...cells.map((cell) => renderCell(cell, columns, onMeasure)),
    ...renderStacks(scale, centres, selected),
  );
  const room = element("div", "room", grid);
  // The list says the same, unless there is something to press.
  room.ariaHidden = onMeasure ? null : "true";
  box.append(room);
  if (innerWidth < 900) {
    const lastArrow = arrows.at(-1);
    const wanted = lastArrow ? centres[lastArrow.target] : 0;
    requestAnimationFrame(() => {
      room.scrollLeft = (room.scrollWidth * wanted) / 100 - 0.7 * room.clientWidth;
    });
  }
  return box;
}

/**
 * Show a scale in place of another. Its list can be hundreds long, so that is only updated.
 * @param {HTMLElement} container
 * @param {HTMLElement} scale from `renderScale`
 */
export function replaceScale(container, scale) {
  const list = container.querySelector("ol");
  const newList = scale.querySelector("ol");
  if (!list || !newList) return container.replaceChildren(scale);
  updateList(list, [...newList.children]);
  list.previousElementSibling?.remove();
  list.nextElementSibling?.remove();
  list.before(scale.children[0]);
  list.after(...scale.querySelectorAll(".room"));
}

/**
 * Give a list the texts of these lines, and leave alone the lines that it has already.
 * @param {HTMLElement} list
 * @param {Element[]} lines
 */
function updateList(list, lines) {
  const texts = new Set(lines.map((line) => line.textContent));
  for (const line of [...list.children]) if (!texts.has(line.textContent)) line.remove();
  let next = list.firstElementChild;
  for (const line of lines) {
    if (line.textContent === next?.textContent) next = next.nextElementSibling;
    else list.insertBefore(line, next);
  }
  while (list.children.length > lines.length) list.lastElementChild?.remove();
}

/**
 * Return the centre of each column, as a percentage of the whole width.
 * @param {number[]} widths
 */
function centresOf(widths) {
  const total = widths.reduce((sum, width) => sum + width, 0);
  const centres = [];
  let left = 0;
  for (const width of widths) {
    centres.push((100 * (left + width / 2)) / total);
    left += width;
  }
  return centres;
}

/**
 * @param {string} name
 * @param {number} row
 */
function renderRowName(name, row) {
  const label = element("span", "row-name", name);
  label.style.gridRow = String(FIRST_TREE_ROW + row);
  label.dataset.term = name.startsWith("#") ? "measure" : "entry";
  return label;
}

/**
 * @param {Cell} cell
 * @param {string[]} columns
 * @param {(text: string) => void} [onMeasure]
 */
function renderCell({ row, height, column, width, text, fill, prefix }, columns, onMeasure) {
  const measure = row === 0 ? columns[column] : "";
  const cell = element(measure && onMeasure ? "button" : "div", fill ? "cell" : "cell gap");
  cell.append(element("span", "", element("small", "", prefix), text));
  cell.style.gridArea = `${FIRST_TREE_ROW + row} / ${column + 1} / span ${height} / span ${width}`;
  cell.classList.toggle("several", row === 0 && text.includes(","));
  if (fill) cell.style.background = `var(--${fill})`;
  if (measure) cell.dataset.witness = measure;
  if (measure && onMeasure) cell.addEventListener("click", () => onMeasure(measure));
  return cell;
}

/**
 * Return an element for each column that has tokens or the head of an arrow.
 * @param {Scale} scale
 * @param {number[]} centres
 * @param {number[]} selected
 */
function renderStacks({ stacks, arrows }, centres, selected) {
  const formerColumn = stacks.findIndex((tokens) => tokens.some(({ state }) => state === "former"));
  return stacks.flatMap((tokens, column) => {
    const arrow = arrows.findLast(({ target }) => target === column);
    if (!tokens.length && !arrow) return [];
    const slide = formerColumn < 0 ? 0 : centres[formerColumn] - centres[column];
    const stack = element("div", "stack");
    stack.style.gridColumn = String(column + 1);
    stack.append(...tokens.map((token) => renderToken(token, selected, slide)));
    // The head comes last in the stack, and so stays above the vertices.
    if (arrow) stack.appendChild(element("i", "head")).style.color = `var(--${arrow.colour})`;
    return [stack];
  });
}

/**
 * @param {Token} token
 * @param {number[]} selected
 * @param {number} slide from here to where a lifted vertex stood, as a percentage of the width
 */
function renderToken({ label, shape, state, vertex }, selected, slide) {
  const token = element("span", `token ${shape} ${state}`, label);
  if (vertex !== null && state !== "former") {
    token.dataset.vertex = String(vertex);
    token.classList.toggle("picked", selected.includes(vertex));
  }
  if (state === "lifted" && slide && !matchMedia("(prefers-reduced-motion)").matches) {
    const timing = { duration: SLIDE_MILLISECONDS, easing: "ease-in-out" };
    token.animate({ translate: [`${slide}cqw`, "0"] }, timing);
  }
  return token;
}

/**
 * Return the line and the label of one of the arrows. Its head is in a stack.
 * @param {Arrow[]} arrows
 * @param {number} number
 * @param {number[]} centres
 */
function renderArrow(arrows, number, centres) {
  const { source, target, label, colour, isDashed } = arrows[number];
  const end = centres[target];
  let start = centres[source];
  // A second arrow starts where the first one ends, and would seem to have two heads.
  if (number > 0) start += CLEAR_OF_A_HEAD * ((Math.sign(end - start) * 100) / centres.length);
  const line = element("i", isDashed ? "dashed" : "");
  line.style.left = `${Math.min(start, end)}%`;
  line.style.width = `calc(${Math.abs(end - start)}% + 2px)`;
  const text = element("span", "", label);
  const middle = (start + end) / 2;
  text.style.left = `${middle}%`;
  text.style.translate = `clamp(${-middle}cqw, -50%, calc(${100 - middle}cqw - 100%))`;
  const arrow = element("div", "arrow", line, text);
  arrow.style.color = `var(--${colour})`;
  // Each has its own lane, so that two labels never meet. The last arrow has the lower one, lane 1.
  arrow.style.setProperty("--lane", String(number + 2 - arrows.length));
  return arrow;
}
