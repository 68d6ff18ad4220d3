// The keys of the Draw page.

/** @type {import("../../render/static/key-list.js").KeyList} */
export const KEY_LIST = [
  ["Double-click, N", "add a vertex"],
  ["Drag from a rim", "an edge; back onto the vertex, a loop"],
  ["E, L", "join the selected in turn; a self-loop"],
  ["Click, [ ]", "select; Shift adds, as do { }"],
  ["Shift-drag, Ctrl+A", "select a box; select all"],
  ["X", "select the vertex’s next edge"],
  ["Drag, arrows", "move"],
  ["0–9, + −", "set the colour"],
  ["O, S", "switch the owner; make it the start"],
  ["Enter", "name and colour, in place"],
  ["Delete", "remove a vertex or an edge"],
  ["Ctrl+C, X, V", "copy, cut, paste"],
  ["W", "show the winners"],
];

/**
 * Return what each key does.
 * @param {import("./actions.js").Actions} actions
 */
export function editorKeys(actions) {
  /** @type {Record<string, () => unknown>} */
  const keys = {
    "]": () => actions.selectNextVertex(1),
    "[": () => actions.selectNextVertex(-1),
    "}": () => actions.selectNextVertex(1, { adds: true }),
    "{": () => actions.selectNextVertex(-1, { adds: true }),
    x: () => actions.selectNextEdge(),
    "Ctrl+a": () => actions.selectAll(),
    Escape: () => actions.select([]),
    n: () => actions.addVertexNearPointer(),
    e: () => actions.joinSelected(),
    l: () => actions.addLoopsToSelected(),
    Delete: () => actions.removeSelected(),
    Backspace: () => actions.removeSelected(),
    "Ctrl+c": () => actions.copy(),
    "Ctrl+x": () => actions.cut(),
    "Ctrl+v": () => actions.paste(),
    "+": () => actions.addToColour(1n),
    "=": () => actions.addToColour(1n),
    "-": () => actions.addToColour(-1n),
    o: () => actions.switchOwner(),
    s: () => actions.toggleStart(),
    Enter: () => actions.editInPlace(),
    F2: () => actions.editInPlace(),
    ArrowLeft: () => actions.nudge(-1, 0),
    ArrowRight: () => actions.nudge(1, 0),
    ArrowUp: () => actions.nudge(0, -1),
    ArrowDown: () => actions.nudge(0, 1),
    w: () => actions.toggleWinners(),
  };
  for (const digit of "0123456789") keys[digit] = () => actions.typeDigit(digit);
  return keys;
}
