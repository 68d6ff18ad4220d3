import { button, element, setPressed, textInput } from "../../render/static/dom.js";
import { deleteDrawing, listDrawings } from "./drawings.js";
import { TextView } from "./text-view.js";

/** @type {import("../../render/static/key-list.js").KeyList} */
export const KEYS = [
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

const FIELDS = /** @type {const} */ (["title", "note"]);

/** The editor's side: the text, and the saved drawings. */
export class EditorPanel {
  title = textInput("Title");
  note = Object.assign(textInput("Note"), {
    placeholder: "Shown above the graph on Explore",
  });
  status = element("div", "status");
  drawings = element("div", "panel");

  /**
   * @param {HTMLElement} side
   * @param {object} listener
   * @param {(text: string) => void} listener.onText
   * @param {(field: "title" | "note", text: string) => void} listener.onField
   * @param {(drawing: import("./drawings.js").Drawing) => void} listener.onOpen
   */
  constructor(side, { onText, onField, onOpen }) {
    this.onOpen = onOpen;
    this.text = new TextView(onText);
    for (const field of FIELDS) {
      const input = this[field];
      input.addEventListener("input", () => onField(field, input.value));
      input.addEventListener("keydown", ({ key }) => key === "Enter" && input.blur());
    }
    this.status.role = "status";
    const format = element("p", "aside", 'id colour owner (0 Even, 1 Odd) successors "name";');
    /** @type {Record<string, HTMLElement>} */
    this.pages = {
      Text: element(
        "div",
        "panel",
        labelled("Title", this.title),
        labelled("Note", this.note),
        format,
        this.text.box,
      ),
      Drawings: this.drawings,
    };
    this.tabs = Object.keys(this.pages).map((name) => button(name, "", () => this.showPage(name)));
    const foot = element("div", "panel", this.status);
    foot.classList.add("foot");
    side.append(element("div", "tabs", ...this.tabs), ...Object.values(this.pages), foot);
    this.showPage("Text");
  }

  /** @param {Draft} draft */
  showFields(draft) {
    for (const field of FIELDS) {
      if (this[field].value !== draft[field]) this[field].value = draft[field];
    }
  }

  /** @param {string} name */
  showPage(name) {
    for (const [own, page] of Object.entries(this.pages)) page.hidden = own !== name;
    for (const tab of this.tabs) setPressed(tab, tab.textContent === name);
    if (name === "Drawings") this.listDrawings();
  }

  /** @private */
  listDrawings() {
    const rows = listDrawings().map((drawing) => {
      const { title, vertices } = drawing.draft;
      const open = button(title || "Untitled game", "Open this drawing", () => {
        this.onOpen(drawing);
        this.showPage("Text");
      });
      const remove = button("Delete", "Delete this drawing", () => {
        if (remove.textContent === "Delete") return void (remove.textContent = "For good?");
        deleteDrawing(drawing.id);
        this.listDrawings();
      });
      const when = new Date(drawing.saved).toLocaleString([], {
        dateStyle: "short",
        timeStyle: "short",
      });
      const size = vertices?.length === 1 ? "1 vertex" : `${vertices?.length ?? "many"} vertices`;
      const about = element("span", "aside", `${size}, ${when}`);
      about.style.flex = "1";
      return element("p", "row", open, about, remove);
    });
    const none = element("p", "aside", "Whatever you draw or change appears here.");
    this.drawings.replaceChildren(...(rows.length ? rows : [none]));
  }
}

/**
 * @param {string} name
 * @param {HTMLInputElement} input
 */
function labelled(name, input) {
  return element("label", "labelled", element("span", "aside", name), input);
}
