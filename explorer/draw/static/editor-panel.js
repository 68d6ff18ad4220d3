// The editor's side: the text, the saved drawings, and what is wrong with the game.

import {
  button,
  element,
  replaceKeepingFocus,
  setPressed,
  textInput,
} from "../../render/static/dom.js";
import { deleteDrawing, listDrawings } from "./drawings.js";
import { textView } from "./text-view.js";

const FORMAT = 'id colour owner (0 Even, 1 Odd) successors "name";';
const UNFINISHED =
  "Until then there are no winners, and Share and Export give the last complete game.";
const MOST_LISTED_DEAD_ENDS = 20;

/** @typedef {import("./state.js").EditorStore} EditorStore */
/** @typedef {import("./actions.js").Actions} Actions */

/**
 * Add the side panel, and keep it in step with the state.
 * @param {EditorStore} store
 * @param {import("../../render/static/stage.js").Stage} stage
 * @param {Actions} actions
 */
export function addSidePanel(store, stage, actions) {
  const textButton = button("Text", "", () => store.update({ tab: "Text" }));
  const drawingsButton = button("Drawings", "", () => showDrawings(store));
  store.watch(["tab"], ({ tab }) => {
    setPressed(textButton, tab === "Text");
    setPressed(drawingsButton, tab === "Drawings");
  });

  const text = element(
    "div",
    "panel",
    fieldInput(store, actions, "title", "Title", ""),
    fieldInput(store, actions, "note", "Note", "Shown above the graph on Explore"),
    element("p", "aside", FORMAT),
    textView(store, (typed) => actions.setText(typed)),
  );
  store.showWhen(text, ({ tab }) => tab === "Text");

  const drawings = element("div", "panel");
  store.showWhen(drawings, ({ tab }) => tab === "Drawings");
  store.watch(["listedDrawings", "drawingToDelete"], ({ listedDrawings }) => {
    const rows = listedDrawings.map((drawing) => drawingRow(store, actions, drawing));
    const none = element("p", "aside", "Whatever you draw or change appears here.");
    replaceKeepingFocus(drawings, rows.length ? rows : [none]);
  });

  const status = Object.assign(element("div", "status"), { role: "status" });
  store.watch(["answer"], ({ answer }) => {
    if (answer)
      status.replaceChildren(...textProblems(answer, actions), ...deadEnds(answer, actions));
  });

  const tabs = element("div", "tabs", textButton, drawingsButton);
  stage.side.append(tabs, text, drawings, element("div", "panel foot", status));
}

/**
 * Make the labelled box for the title or the note.
 * @param {EditorStore} store
 * @param {Actions} actions
 * @param {"title" | "note"} field
 * @param {string} label
 * @param {string} placeholder
 */
function fieldInput(store, actions, field, label, placeholder) {
  const input = Object.assign(textInput(label), { placeholder });
  input.addEventListener("input", () => actions.setField(field, input.value));
  input.addEventListener("keydown", ({ key }) => key === "Enter" && input.blur());
  store.watch(["answer"], ({ answer }) => {
    // Setting the same value again would move the caret.
    if (answer && input.value !== answer.draft[field]) input.value = answer.draft[field];
  });
  return element("label", "labelled", element("span", "aside", label), input);
}

/**
 * Read the drawings from the storage, which other tabs share, and show them.
 * @param {EditorStore} store
 */
function showDrawings(store) {
  store.update({ tab: "Drawings", listedDrawings: listDrawings(), drawingToDelete: null });
}

/**
 * Make a drawing's row of the list. Its Delete must be pressed twice.
 * @param {EditorStore} store
 * @param {Actions} actions
 * @param {import("./drawings.js").Drawing} drawing
 */
function drawingRow(store, actions, drawing) {
  const { title, vertices } = drawing.draft;
  const open = button(title || "Untitled game", "Open this drawing", () =>
    actions.openDrawing(drawing),
  );
  const isConfirming = store.state.drawingToDelete === drawing.id;
  const remove = button(isConfirming ? "For good?" : "Delete", "Delete this drawing", () => {
    if (!isConfirming) return store.update({ drawingToDelete: drawing.id });
    deleteDrawing(drawing.id);
    showDrawings(store);
  });
  const when = new Date(drawing.saved).toLocaleString([], {
    dateStyle: "short",
    timeStyle: "short",
  });
  const size = vertices?.length === 1 ? "1 vertex" : `${vertices?.length ?? "many"} vertices`;
  const about = element("span", "aside", `${size}, ${when}`);
  about.style.flex = "1";
  return element("p", "row", open, about, remove);
}

/**
 * Make the callout for a mistake in the text, or else for a warning, if there is either.
 * @param {EditAnswer} answer
 * @param {Actions} actions
 */
function textProblems({ mistake, warning, draft }, actions) {
  if (!mistake) return warning ? [element("p", "callout", `Note: ${warning.split(";")[0]}.`)] : [];
  const where = mistake.line ? `Line ${mistake.line}: ` : "";
  const callout = element("p", "callout bad", `${where}${mistake.cause}.`);
  const rewrite = button("Rewrite from the drawing", "", () => actions.rewriteText());
  if (draft.vertices) callout.append(" ", rewrite);
  return [callout];
}

/**
 * Make a callout for each vertex that has no way out.
 * @param {EditAnswer} answer
 * @param {Actions} actions
 */
function deadEnds({ deadEnds: ids, draft }, actions) {
  if (!ids.length) return [];
  const callouts = ids.slice(0, MOST_LISTED_DEAD_ENDS).map((id) => {
    const name = draft.vertices?.find((vertex) => vertex.id === id)?.name || id;
    const callout = element("p", "callout bad", `${name} has no way out. `);
    if (draft.vertices) callout.append(button("Add a self-loop", "", () => actions.addLoop(id)));
    return callout;
  });
  return [...callouts, element("p", "aside", UNFINISHED)];
}
