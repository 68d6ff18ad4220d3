/** A witness with at most this many entries is always shown in full. */
const LONGEST_IN_FULL = 6;
/** It is not worth an ellipsis to drop fewer blanks than this. */
const FEWEST_DROPPED = 3;

/**
 * Return the entries to show of a witness. A long one has "…" for its leading blanks but one.
 * @param {string} text
 * @param {number} [mark] the index of an entry that must stay, or -1
 * @returns {{entries: string[], mark: number}} with the index that the marked entry has now
 */
export function shownEntries(text, mark = -1) {
  const entries = text.split(",");
  const firstNeeded = entries.findIndex(
    (entry, index) => entry !== "_" || index === mark || index === entries.length - 1,
  );
  const dropped = firstNeeded - 1;
  if (entries.length <= LONGEST_IN_FULL || dropped < FEWEST_DROPPED) return { entries, mark };
  return { entries: ["…", ...entries.slice(dropped)], mark: mark < 0 ? mark : mark - dropped + 1 };
}
