// What this tab last showed, so that a reload or a restart of the server finds the game again.

const KEY = "qpt.tab.1";

/** @param {object} news fields to set */
export function remember(news) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...recall(), ...news }));
  } catch {
    // With storage switched off, a reload starts afresh.
  }
}

export function recall() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  } catch {
    return {};
  }
}
