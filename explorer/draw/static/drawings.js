// The user's drawings, each under a key of its own in the browser's storage.

const PREFIX = "qpt.drawing.";
const VERSION = 1;

/** @typedef {{version: number, id: string, saved: number, draft: Draft}} Drawing */

/**
 * Return the drawing with an id, or null if there is none that this release can read.
 * @param {string} id
 * @returns {Drawing | null}
 */
export function loadDrawing(id) {
  try {
    const drawing = JSON.parse(localStorage.getItem(PREFIX + id) ?? "null");
    return drawing?.version === VERSION ? drawing : null;
  } catch {
    return null;
  }
}

/** Return all drawings, the latest first. */
export function listDrawings() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    const drawings = keys.flatMap((key) => loadDrawing(key.slice(PREFIX.length)) ?? []);
    return drawings.sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

/**
 * Store a draft in place of its former version, and return the new entry.
 * If another tab has saved the drawing since, this one becomes a copy, so that both are kept.
 * @param {Draft} draft
 * @param {Drawing | null} former
 * @returns {Drawing} throws if the storage is full or switched off
 */
export function saveDrawing(draft, former) {
  const isOurs = former && (loadDrawing(former.id) ?? former).saved === former.saved;
  const id = isOurs
    ? former.id
    : `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`;
  const drawing = { version: VERSION, id, saved: Date.now(), draft };
  localStorage.setItem(PREFIX + id, JSON.stringify(drawing));
  return drawing;
}

/** @param {string} id */
export function deleteDrawing(id) {
  localStorage.removeItem(PREFIX + id);
}
