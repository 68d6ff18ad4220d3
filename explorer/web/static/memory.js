// What this tab last showed, so that a reload or a restart of the server finds the game again.

const KEY = "qpt.tab.1";

/** @param {object} memory */
export function remember(memory) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(memory));
  } catch {
    // With storage switched off, a reload starts afresh.
  }
}

/** @param {string} drawing its id, which the server may be unable to hear of */
export function rememberDrawing(drawing) {
  remember({ ...recall(), drawing });
}

export function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  } catch {
    return {};
  }
}
