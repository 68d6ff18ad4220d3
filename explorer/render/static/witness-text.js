const [LONGEST_IN_FULL, SHORTEST_RUN] = [6, 3];

/**
 * The entries to show of a witness. A long one has its leading blanks replaced by "…".
 * @param {string} text
 * @param {number} [mark] an entry that must stay
 * @returns {{entries: string[], mark: number}}
 */
export function shownEntries(text, mark = -1) {
  const entries = text.split(",");
  const first = entries.findIndex(
    (entry, i) => entry !== "_" || i === mark || i === entries.length - 1,
  );
  const dropped = first - 1;
  if (entries.length <= LONGEST_IN_FULL || dropped < SHORTEST_RUN) return { entries, mark };
  return { entries: ["…", ...entries.slice(dropped)], mark: mark < 0 ? mark : mark - dropped + 1 };
}
