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
  ["Ctrl+Z, Ctrl+Y", "undo, redo"],
  ["Ctrl+C, X, V", "copy, cut, paste"],
  ["W", "show the winners"],
];

/** The editor's side: the text, and the saved drawings. */
export class EditorPanel {
  title = textInput("Title");
  status = element("div", "status");
  drawings = element("div", "panel");

  /**
   * @param {HTMLElement} side
   * @param {object} listener
   * @param {(text: string) => void} listener.onText
   * @param {(title: string) => void} listener.onTitle
   * @param {(drawing: import("./drawings.js").Drawing) => void} listener.onOpen
   */
  constructor(side, { onText, onTitle, onOpen }) {
    this.onOpen = onOpen;
    this.text = new TextView(onText);
    this.title.addEventListener("input", () => onTitle(this.title.value));
    this.title.addEventListener("keydown", ({ key }) => key === "Enter" && this.title.blur());
    this.status.role = "status";
    const format = element("p", "aside", 'id colour owner (0 Even, 1 Odd) successors "name";');
    /** @type {Record<string, HTMLElement>} */
    this.pages = {
      Text: element("div", "panel", this.title, format, this.text.box),
      Drawings: this.drawings,
    };
    this.tabs = Object.keys(this.pages).map((name) => button(name, "", () => this.showPage(name)));
    const foot = element("div", "panel", this.status);
    foot.classList.add("foot");
    side.append(element("div", "tabs", ...this.tabs), ...Object.values(this.pages), foot);
    this.showPage("Text");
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
      const about = element("span", "aside", `${vertices?.length ?? "many"} vertices, ${when}`);
      about.style.flex = "1";
      return element("p", "row", open, about, remove);
    });
    const none = element("p", "aside", "Whatever you draw or change appears here.");
    this.drawings.replaceChildren(...(rows.length ? rows : [none]));
  }
}
