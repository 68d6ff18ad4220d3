import { addEdge, isColour, paste } from "./drafting.js";

const NUDGE = 20;

/**
 * What each key does on the Draw page. editor-panel.js lists them for the user.
 * @param {import("./editor.js").default} editor
 * @returns {Record<string, () => unknown>}
 */
export function editorKeys(editor) {
  const { session } = editor;
  const allIds = () => (session.draft.vertices ?? []).map(({ id }) => id);

  /** @type {(direction: number, adds: boolean) => () => void} */
  const cycle = (direction, adds) => () => {
    const [ids, { vertices }] = [allIds(), editor.selected];
    const at = ids.indexOf(vertices.at(-1) ?? "");
    const next = ids.at(at < 0 ? 0 : (at + direction) % ids.length);
    if (next) editor.select([...(adds ? vertices.filter((id) => id !== next) : []), next]);
  };

  function cycleEdges() {
    const { edge, vertices } = editor.selected;
    const source = session.draft.vertices?.find(({ id }) => id === (edge?.[0] ?? vertices[0]));
    const targets = source?.successors ?? [];
    const next = targets[(targets.indexOf(edge?.[1] ?? "") + 1) % targets.length];
    if (source && next) editor.select([], [source.id, next]);
  }

  /** @type {(colour: (old: string) => string, options?: object) => void} */
  const recolour = (colour, options) =>
    editor.editEach((v) => isColour(colour(v.colour)) && (v.colour = colour(v.colour)), options);

  /** @param {string} digit */
  function typeDigit(digit) {
    const options = editor.typing(`colour of ${editor.selected.vertices}`);
    recolour((old) => String(BigInt(options.merges ? old + digit : digit)), options);
  }

  /** @type {(x: number, y: number) => () => void} */
  const nudge = (x, y) => () => {
    const options = { changed: "nothing", ...editor.typing("nudge") };
    editor.editEach((v) => Object.assign(v, { x: v.x + x * NUDGE, y: v.y + y * NUDGE }), options);
  };

  function join() {
    if (editor.chosen().length < 2) return editor.stage.say("Select two or more vertices first.");
    editor.edit((draft, chosen) =>
      chosen.slice(1).forEach((v, i) => addEdge(draft, chosen[i].id, v.id)),
    );
  }

  const copy = () => editor.chosen().length && (editor.clipboard = editor.chosen());
  const raise = () => recolour((old) => String(BigInt(old) + 1n));

  return {
    ...Object.fromEntries([..."0123456789"].map((digit) => [digit, () => typeDigit(digit)])),
    ...{ "+": raise, "=": raise, "-": () => recolour((old) => String(BigInt(old) - 1n)) },
    ...{ "]": cycle(1, false), "[": cycle(-1, false), "}": cycle(1, true), "{": cycle(-1, true) },
    ...{ ArrowLeft: nudge(-1, 0), ArrowRight: nudge(1, 0) },
    ...{ ArrowUp: nudge(0, -1), ArrowDown: nudge(0, 1) },
    ...{ Delete: () => editor.removeSelected(), Backspace: () => editor.removeSelected() },
    ...{ Enter: () => editor.editInPlace(), F2: () => editor.editInPlace() },
    Escape: () => editor.select([]),
    n: () => editor.addNearPointer(),
    e: join,
    l: editor.addLoops,
    o: editor.switchOwner,
    s: () => editor.editEach(({ id }, draft) => (draft.start = draft.start === id ? null : id)),
    w: () => editor.toggleWinners(),
    x: cycleEdges,
    "Ctrl+a": () => editor.select(allIds()),
    "Ctrl+c": copy,
    "Ctrl+x": () => copy() && editor.removeSelected(),
    "Ctrl+v": () =>
      editor.clipboard.length &&
      editor.edit((draft) =>
        editor.select(paste(draft, editor.clipboard, editor.stage.graph.scene.box)),
      ),
  };
}
