// Changes to a draft. Each works in place, on a copy that the editor has made.

/** @typedef {Draft & {vertices: DraftVertex[]}} Drawn a draft that is small enough for the canvas */
/** @typedef {{vertices: string[], edge: [string, string] | null}} Selected */

// The room that a pasted vertex needs, in pixels.
const GAP = 60;
const ROW_HEIGHT = 130;

/** @returns {Draft} */
export function emptyDraft() {
  const about = { title: "My game", note: "", minParity: false };
  return { ...about, start: null, vertices: [], text: "", isTextWrong: false };
}

/**
 * Add a vertex with the lowest free id and no edges, and return it.
 * @param {Drawn} draft
 * @param {Point} point
 * @param {Partial<DraftVertex>} [like] gives its colour, owner and name
 */
export function addVertex(draft, { x, y }, like = {}) {
  const taken = new Set(draft.vertices.map(({ id }) => id));
  let free = 0;
  while (taken.has(String(free))) free++;
  const placed = { id: String(free), x: Math.round(x), y: Math.round(y), successors: [] };
  /** @type {DraftVertex} */
  const vertex = { colour: "0", owner: 0, name: "", ...like, ...placed };
  draft.vertices.push(vertex);
  return vertex;
}

/**
 * Add an edge between two ids, unless it is there already.
 * @param {Drawn} draft
 * @param {string} source
 * @param {string} target
 */
export function addEdge(draft, source, target) {
  const vertex = draft.vertices.find(({ id }) => id === source);
  if (vertex && !vertex.successors.includes(target)) vertex.successors.push(target);
}

/**
 * Remove the selected edge, or the selected vertices and all edges into them.
 * @param {Drawn} draft
 * @param {Selected} selected
 */
export function remove(draft, { vertices, edge }) {
  draft.vertices = draft.vertices.filter(({ id }) => !vertices.includes(id));
  for (const vertex of draft.vertices) {
    const isRemoved = (/** @type {string} */ target) =>
      vertices.includes(target) || (edge?.[0] === vertex.id && edge[1] === target);
    vertex.successors = vertex.successors.filter((target) => !isRemoved(target));
  }
  if (draft.start !== null && vertices.includes(draft.start)) draft.start = null;
}

/**
 * Add copies of vertices, with the edges between them, where there is room. Return their ids.
 * @param {Drawn} draft
 * @param {DraftVertex[]} originals
 * @param {Box} box the size of a vertex
 */
export function paste(draft, originals, box) {
  const isTaken = (/** @type {number} */ x, /** @type {number} */ y) =>
    draft.vertices.some(
      (vertex) => Math.abs(vertex.x - x) < box.width + GAP && Math.abs(vertex.y - y) < ROW_HEIGHT,
    );
  // The copies go to the right, and a third as far down.
  let shift = 0;
  while (originals.some(({ x, y }) => isTaken(x + shift, y + shift / 3))) shift += GAP;
  /** @type {Map<string, DraftVertex>} by the original's id */
  const copies = new Map();
  for (const original of originals) {
    const point = { x: original.x + shift, y: original.y + shift / 3 };
    copies.set(original.id, addVertex(draft, point, original));
  }
  for (const { id, successors } of originals) {
    const targets = successors.flatMap((target) => copies.get(target)?.id ?? []);
    copies.get(id)?.successors.push(...targets);
  }
  return [...copies.values()].map(({ id }) => id);
}

/**
 * Turn a number that has just been typed as a name into the vertex's id, as pages read it as one.
 * Any vertex that had that id takes the one that is set free.
 * @param {Draft} draft
 * @param {Draft} before
 * @returns {{from: string, to: string, isSwap: boolean} | null}
 */
export function renumber(draft, before) {
  const formerNames = new Map(before.vertices?.map(({ id, name }) => [id, name]));
  const vertices = draft.vertices ?? [];
  // Ids have the same limit as colours.
  const named = vertices.find(
    ({ id, name }) => isColour(name) && formerNames.has(id) && formerNames.get(id) !== name,
  );
  if (!named) return null;
  const [from, to] = [named.id, String(BigInt(named.name))];
  function swapped(/** @type {string} */ id) {
    if (id === from) return to;
    return id === to ? from : id;
  }
  named.name = "";
  for (const vertex of vertices) {
    Object.assign(vertex, { id: swapped(vertex.id), successors: vertex.successors.map(swapped) });
  }
  draft.start &&= swapped(draft.start);
  return { from, to, isSwap: from !== to && formerNames.has(to) };
}

/**
 * Tell whether a text is a whole number from 0 to below 2^62.
 * @param {string} text
 */
export function isColour(text) {
  return /^\d{1,19}$/.test(text) && BigInt(text) < 2n ** 62n;
}
