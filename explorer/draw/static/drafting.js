// Changes to a draft. Each works in place, on a copy that the editor has made.

/** @typedef {Draft & {vertices: DraftVertex[]}} Drawn */
/** @typedef {{vertices: string[], edge: [string, string] | null}} Selected */

/** @returns {Draft} */
export function emptyDraft() {
  const about = { title: "My game", note: "", minParity: false };
  return { ...about, start: null, vertices: [], text: "", isTextWrong: false };
}

/**
 * @param {Drawn} draft
 * @param {Point} point
 * @param {Partial<DraftVertex>} [like]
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
 * @param {Drawn} draft
 * @param {string} source
 * @param {string} target
 */
export function addEdge(draft, source, target) {
  const vertex = draft.vertices.find(({ id }) => id === source);
  if (vertex && !vertex.successors.includes(target)) vertex.successors.push(target);
}

/**
 * @param {Drawn} draft
 * @param {Selected} selected
 */
export function remove(draft, { vertices, edge }) {
  draft.vertices = draft.vertices.filter(({ id }) => !vertices.includes(id));
  for (const vertex of draft.vertices) {
    const goes = (/** @type {string} */ target) =>
      vertices.includes(target) || (edge?.[0] === vertex.id && edge[1] === target);
    vertex.successors = vertex.successors.filter((target) => !goes(target));
  }
  if (draft.start !== null && vertices.includes(draft.start)) draft.start = null;
}

/**
 * Adds copies, with the edges between them, a little to the side.
 * @param {Drawn} draft
 * @param {DraftVertex[]} originals
 * @param {Box} box
 */
export function paste(draft, originals, box) {
  const room = box.width + 60;
  const isTaken = (/** @type {Point} */ { x, y }) =>
    draft.vertices.some((own) => Math.abs(own.x - x) < room && Math.abs(own.y - y) < 130);
  let shift = 0;
  while (originals.some(({ x, y }) => isTaken({ x: x + shift, y: y + shift / 3 }))) shift += 60;
  const copies = new Map(
    originals.map((own) => [
      own.id,
      addVertex(draft, { x: own.x + shift, y: own.y + shift / 3 }, own),
    ]),
  );
  for (const { id, successors } of originals) {
    copies.get(id)?.successors.push(...successors.flatMap((s) => copies.get(s)?.id ?? []));
  }
  return [...copies.values()].map(({ id }) => id);
}

/**
 * Pages take a number for an id, so a vertex that has just been named by one gets it as its id.
 * Any vertex that had that id takes the one that is set free.
 * @param {Draft} draft
 * @param {Draft} before
 * @returns {{from: string, to: string, isSwap: boolean} | null}
 */
export function renumber(draft, before) {
  const names = new Map(before.vertices?.map(({ id, name }) => [id, name]));
  const vertices = draft.vertices ?? [];
  // Ids have the same limit as colours.
  const named = vertices.find(({ id, name }) => isColour(name) && (names.get(id) ?? name) !== name);
  if (!named) return null;
  const [from, to] = [named.id, String(BigInt(named.name))];
  const swapped = (/** @type {string} */ id) => (id === from ? to : id === to ? from : id);
  named.name = "";
  for (const vertex of vertices) {
    Object.assign(vertex, { id: swapped(vertex.id), successors: vertex.successors.map(swapped) });
  }
  draft.start &&= swapped(draft.start);
  return { from, to, isSwap: from !== to && names.has(to) };
}

/** @param {string} text */
export function isColour(text) {
  return /^\d{1,19}$/.test(text) && BigInt(text) < 2n ** 62n;
}
