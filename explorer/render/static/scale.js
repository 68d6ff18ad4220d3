import { element } from "./dom.js";

const GAP_WIDTH = 0.6;
const MOST_SHALLOW_ROWS = 3;
const CLEAR_OF_A_HEAD = 0.3;
const SLIDE_MILLISECONDS = 450;

/**
 * Draws the `Scale` of explorer/view/scale.py. Places are shares of the width, so nothing is measured.
 * @param {Scale} scale
 * @param {(spans: Span[]) => (Node | string)[]} renderSpans
 * @param {{onMeasure?: (text: string) => void, selected?: number[]}} [options]
 */
export function renderScale(scale, renderSpans, { onMeasure, selected = [] } = {}) {
  const [caption, columns, rowNames, cells, stacks, arrows, items] = scale;
  const list = element("ol", "unseen", ...items.map((item) => element("li", "", item)));
  list.ariaLabel = "Witness scale";
  const box = element("div", "scale", element("p", "caption", ...renderSpans(caption)), list);
  if (!columns.length) return box;

  const widths = columns.map((text) => (text ? 1 : GAP_WIDTH));
  const sum = (/** @type {number[]} */ own) => own.reduce((a, b) => a + b, 0);
  const centres = widths.map((own, i) => (100 * (sum(widths.slice(0, i)) + own / 2)) / sum(widths));
  const grid = element("div", rowNames.length > MOST_SHALLOW_ROWS ? "tree deep" : "tree");
  grid.style.gridTemplateColumns = widths.map((own) => `minmax(0, ${own}fr)`).join(" ");
  grid.style.setProperty("--rows", String(rowNames.length));
  grid.append(
    ...arrows.map((arrow, i) => renderArrow(arrow, centres, i + 2 - arrows.length, i > 0)),
  );
  rowNames.forEach((name, row) => {
    const label = element("span", "row-name", name);
    label.style.gridRow = String(row + 3);
    label.dataset.term = name.startsWith("#") ? "measure" : "entry";
    grid.append(label);
  });
  for (const [row, height, column, width, text, fill, prefix] of cells) {
    const measure = row === 0 && columns[column];
    const cell = element(measure && onMeasure ? "button" : "div", fill ? "cell" : "cell gap");
    cell.append(element("span", "", element("small", "", prefix), text));
    cell.style.gridArea = `${row + 3} / ${column + 1} / span ${height} / span ${width}`;
    cell.classList.toggle("several", text.includes(",") && !row);
    if (fill) cell.style.background = `var(--${fill})`;
    if (measure) cell.dataset.witness = measure;
    if (measure && onMeasure) cell.addEventListener("click", () => onMeasure(measure));
    grid.append(cell);
  }
  const former = stacks.findIndex((stack) => stack.some(([, , state]) => state === "former"));
  stacks.forEach((stack, column) => {
    const heads = arrows.filter(([, target]) => target === column).slice(-1);
    if (!stack.length && !heads.length) return;
    const distance = former < 0 ? 0 : centres[former] - centres[column];
    const own = element("div", "stack", ...stack.map((t) => renderToken(t, selected, distance)));
    // The head comes last in the stack, and so stays above the vertices.
    for (const [, , , colour] of heads)
      own.appendChild(element("i", "head")).style.color = `var(--${colour})`;
    own.style.gridColumn = String(column + 1);
    grid.append(own);
  });
  const room = element("div", "room", grid);
  // The list says the same, unless there is something to press.
  room.ariaHidden = onMeasure ? null : "true";
  box.append(room);
  const busiest = arrows.length ? centres[arrows[arrows.length - 1][1]] : 0;
  if (innerWidth < 900)
    requestAnimationFrame(() => {
      room.scrollLeft = (room.scrollWidth * busiest) / 100 - 0.7 * room.clientWidth;
    });
  return box;
}

/**
 * Shows a scale in place of another. The list can be hundreds long, so only its changes are made.
 * @param {HTMLElement} container
 * @param {HTMLElement} scale from `renderScale`
 */
export function replaceScale(container, scale) {
  const [old, list] = [container.querySelector("ol"), scale.querySelector("ol")];
  if (!old || !list) return container.replaceChildren(scale);
  const wanted = new Set([...list.children].map((item) => item.textContent));
  for (const item of [...old.children]) if (!wanted.has(item.textContent)) item.remove();
  let next = old.firstElementChild;
  for (const item of [...list.children])
    if (item.textContent === next?.textContent) next = next.nextElementSibling;
    else old.insertBefore(item, next);
  while (next && old.lastElementChild !== next) old.lastElementChild?.remove();
  next?.remove();
  for (const own of [old.previousElementSibling, old.nextElementSibling]) own?.remove();
  old.before(scale.children[0]);
  old.after(...scale.querySelectorAll(".room"));
}

/**
 * @param {ScaleToken} token
 * @param {number[]} selected
 * @param {number} distance to where a lifted vertex stood, in hundredths of the width
 */
function renderToken([label, shape, state, vertex], selected, distance) {
  const token = element("span", `token ${shape} ${state}`, label);
  if (vertex !== null && state !== "former") {
    token.dataset.vertex = String(vertex);
    token.classList.toggle("picked", selected.includes(vertex));
  }
  if (state === "lifted" && distance && !matchMedia("(prefers-reduced-motion)").matches) {
    const timing = { duration: SLIDE_MILLISECONDS, easing: "ease-in-out" };
    token.animate({ translate: [`${distance}cqw`, "0"] }, timing);
  }
  return token;
}

/**
 * @param {ScaleArrow} arrow
 * @param {number[]} centres
 * @param {number} lane from the top, so that two labels never meet
 * @param {boolean} followsAnother
 */
function renderArrow([source, target, label, colour, isDashed], centres, lane, followsAnother) {
  // A second arrow starts where the first one ends, and would seem to have two heads.
  const to = centres[target];
  const aside = followsAnother ? (Math.sign(to - centres[source]) * 100) / centres.length : 0;
  const from = centres[source] + CLEAR_OF_A_HEAD * aside;
  const line = element("i", isDashed ? "dashed" : "");
  Object.assign(line.style, {
    left: `${Math.min(from, to)}%`,
    width: `calc(${Math.abs(to - from)}% + 2px)`,
  });
  const text = element("span", "", label);
  const middle = (from + to) / 2;
  text.style.left = `${middle}%`;
  text.style.translate = `clamp(${-middle}cqw, -50%, calc(${100 - middle}cqw - 100%))`;
  const arrow = element("div", "arrow", line, text);
  arrow.style.color = `var(--${colour})`;
  arrow.style.setProperty("--lane", String(lane));
  return arrow;
}
