// What this tab last showed, so that a reload or a restart of the server finds the game again.

const KEY = "qpt.tab.1";

/**
 * The memory has the fields that Python sends with each answer, and the links that this tab has
 * written into its address bar, the latest last.
 * @typedef {Partial<TabMemory> & {written?: (string | null)[]}} Memory
 */

/**
 * Set some fields of the tab's memory.
 * @param {Memory} fields
 */
export function updateMemory(fields) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify({ ...readMemory(), ...fields }));
  } catch {
    // With storage switched off, a reload starts afresh.
  }
}

/**
 * Return the tab's memory, which is empty in a new tab.
 * @returns {Memory}
 */
export function readMemory() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
  } catch {
    return {};
  }
}
