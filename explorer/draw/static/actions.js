import { addEdge, addVertex, emptyDraft, isColour, paste, remove } from "./drafting.js";
import { selectedVertices } from "./state.js";
import { showVertexForm } from "./vertex-form.js";

const NUDGE_PIXELS = 20;

/** @typedef {import("./drafting.js").Drawn} Drawn */
/** @typedef {import("./drawing-session.js").ChangeOptions} ChangeOptions */

/** Actions are what the user can do to a drawing, whether by key, button or gesture. */
export class Actions {
  #store;
  #session;
  #stage;
  #pointer;

  /**
   * @param {import("./state.js").EditorStore} store
   * @param {import("./drawing-session.js").DrawingSession} session
   * @param {import("../../render/static/stage.js").Stage} stage
   * @param {() => Point} pointer says where in the scene a new vertex is to go
   */
  constructor(store, session, stage, pointer) {
    this.#store = store;
    this.#session = session;
    this.#stage = stage;
    this.#pointer = pointer;
  }

  // The selection.

  /**
   * Select some vertices by id, or else an edge.
   * @param {string[]} vertices
   * @param {[source: string, target: string] | null} [edge]
   */
  select(vertices, edge = null) {
    this.#store.update({ selected: { vertices, edge } });
  }

  selectAll() {
    this.select(this.#allIds());
  }

  /**
   * Select those of some vertices that are not selected, and deselect the others.
   * @param {string[]} ids
   */
  toggleSelected(ids) {
    const before = this.#store.state.selected.vertices;
    const kept = before.filter((id) => !ids.includes(id));
    this.select([...kept, ...ids.filter((id) => !before.includes(id))]);
  }

  /**
   * Select the vertex after or before the one that was selected last.
   * @param {1 | -1} direction
   * @param {{adds?: boolean}} [options] `adds` keeps the others selected
   */
  selectNextVertex(direction, { adds = false } = {}) {
    const ids = this.#allIds();
    const { vertices } = this.#store.state.selected;
    const last = ids.indexOf(vertices.at(-1) ?? "");
    const next = ids.at(last < 0 ? 0 : (last + direction) % ids.length);
    if (!next) return;
    const kept = adds ? vertices.filter((id) => id !== next) : [];
    this.select([...kept, next]);
  }

  /** Select the first edge out of the selected vertex, or the one after the selected edge. */
  selectNextEdge() {
    const { draft, selected } = this.#store.state;
    const [sourceId, targetId] = selected.edge ?? [selected.vertices[0], ""];
    const targets = draft.vertices?.find(({ id }) => id === sourceId)?.successors ?? [];
    const next = targets[(targets.indexOf(targetId) + 1) % targets.length];
    if (next) this.select([], [sourceId, next]);
  }

  // Vertices and edges.

  /** @param {Point} point */
  addVertexAt(point) {
    this.#edit((draft) => this.select([addVertex(draft, point).id]));
  }

  /** Add a vertex at the pointer, or beside it if that place is taken. */
  addVertexNearPointer() {
    const { x, y } = this.#pointer();
    this.#addCopies([{ id: "", colour: "0", owner: 0, name: "", successors: [], x, y }]);
  }

  /**
   * Add an edge to a vertex, or to a new vertex at a point, and select its target.
   * @param {string} source
   * @param {string | Point} target
   */
  connect(source, target) {
    this.#edit((draft) => {
      const id = typeof target === "string" ? target : addVertex(draft, target).id;
      addEdge(draft, source, id);
      this.select([id]);
    });
  }

  /** Add an edge from each selected vertex to the one that was selected after it. */
  joinSelected() {
    const ids = selectedVertices(this.#store.state).map(({ id }) => id);
    if (ids.length < 2) return this.#stage.say("Select two or more vertices first.");
    this.#edit((draft) => {
      for (let next = 1; next < ids.length; next++) addEdge(draft, ids[next - 1], ids[next]);
    });
  }

  /** @param {string} id */
  addLoop(id) {
    this.#edit((draft) => addEdge(draft, id, id));
  }

  addLoopsToSelected() {
    this.#editSelected(({ id }, draft) => addEdge(draft, id, id));
  }

  removeSelected() {
    const { selected } = this.#store.state;
    if (!selected.vertices.length && !selected.edge) return;
    this.#edit((draft) => remove(draft, selected));
    this.select([]);
  }

  /** Copy the selected vertices, and tell whether there were any. */
  copy() {
    const vertices = selectedVertices(this.#store.state);
    if (vertices.length) this.#store.update({ clipboard: vertices });
    return vertices.length > 0;
  }

  cut() {
    if (this.copy()) this.removeSelected();
  }

  paste() {
    const { clipboard } = this.#store.state;
    if (clipboard.length) this.#addCopies(clipboard);
  }

  // What the selected vertices are.

  switchOwner() {
    this.#editSelected((vertex) => (vertex.owner = 1 - vertex.owner));
  }

  toggleStart() {
    this.#editSelected(({ id }, draft) => (draft.start = draft.start === id ? null : id));
  }

  /** @param {bigint} amount */
  addToColour(amount) {
    this.#recolour((colour) => BigInt(colour) + amount);
  }

  /**
   * Set the colour to a digit, or append the digit if the last one was typed a moment ago.
   * @param {string} digit
   */
  typeDigit(digit) {
    const typing = `colour of ${this.#store.state.selected.vertices}`;
    const appends = this.#session.isStillTyping(typing);
    this.#recolour((colour) => BigInt(appends ? colour + digit : digit), typing);
  }

  /** Open the boxes for the name and the colour of the first selected vertex. */
  editInPlace() {
    const [vertex] = selectedVertices(this.#store.state);
    if (!vertex) return;
    showVertexForm(this.#stage, vertex, (typed) =>
      this.#edit((draft) => {
        const edited = draft.vertices.find(({ id }) => id === vertex.id);
        if (edited) Object.assign(edited, typed);
      }),
    );
  }

  // Positions, which the text does not hold.

  /** @param {Map<string, Point>} positions by id */
  move(positions) {
    this.#editCanvas((draft) => {
      for (const vertex of draft.vertices) {
        const point = positions.get(vertex.id);
        if (point) Object.assign(vertex, { x: Math.round(point.x), y: Math.round(point.y) });
      }
    });
  }

  /**
   * Move the selected vertices a little.
   * @param {number} right −1, 0 or 1
   * @param {number} down
   */
  nudge(right, down) {
    const moveVertex = (/** @type {DraftVertex} */ vertex) => {
      vertex.x += right * NUDGE_PIXELS;
      vertex.y += down * NUDGE_PIXELS;
    };
    this.#editSelected(moveVertex, { typing: "nudge" });
  }

  /** @param {string} layout a name in LAYOUTS of explorer/view/layout.py */
  layOut(layout) {
    this.#editCanvas(() => {}, { layout });
  }

  // The whole drawing.

  newDrawing() {
    this.select([]);
    this.#session.turnTo(emptyDraft(), null);
  }

  /** @param {import("./drawings.js").Drawing} drawing */
  openDrawing(drawing) {
    this.#session.turnTo(drawing.draft, drawing);
    this.#store.update({ tab: "Text" });
  }

  /** @param {string} text in PGSolver's format */
  setText(text) {
    this.#session.change((draft) => (draft.text = text), { leads: "text", typing: "text" });
  }

  /**
   * @param {"title" | "note"} field
   * @param {string} text
   */
  setField(field, text) {
    this.#session.change((draft) => (draft[field] = text), { typing: field });
  }

  /** Give up a text that has a mistake, so that Python writes it afresh from the drawing. */
  rewriteText() {
    this.#edit((draft) => (draft.isTextWrong = false));
  }

  toggleMinParity() {
    this.#session.change((draft) => (draft.minParity = !draft.minParity));
  }

  toggleWinners() {
    this.#store.update({ showsWinners: !this.#store.state.showsWinners });
    void this.#session.send();
  }

  #allIds() {
    return (this.#store.state.draft.vertices ?? []).map(({ id }) => id);
  }

  /** @param {DraftVertex[]} originals */
  #addCopies(originals) {
    this.#edit((draft) => this.select(paste(draft, originals, this.#stage.graph.scene.box)));
  }

  /**
   * Give each selected vertex a new colour, unless that is out of range.
   * @param {(colour: string) => bigint} newColour
   * @param {string} [typing]
   */
  #recolour(newColour, typing) {
    const recolourVertex = (/** @type {DraftVertex} */ vertex) => {
      const colour = String(newColour(vertex.colour));
      if (isColour(colour)) vertex.colour = colour;
    };
    this.#editSelected(recolourVertex, { leads: "drawing", typing });
  }

  /**
   * Change each selected vertex, if there are any.
   * @param {(vertex: DraftVertex, draft: Drawn) => unknown} editVertex
   * @param {ChangeOptions} [options]
   */
  #editSelected(editVertex, options = { leads: "drawing" }) {
    const { selected } = this.#store.state;
    if (!selectedVertices(this.#store.state).length) return;
    this.#editCanvas((draft) => {
      for (const vertex of selectedVertices({ draft, selected })) editVertex(vertex, draft);
    }, options);
  }

  /**
   * Change the drawing, so that the text must follow.
   * @param {(draft: Drawn) => unknown} edit
   */
  #edit(edit) {
    this.#editCanvas(edit, { leads: "drawing" });
  }

  /**
   * Change what is on the canvas, if the game is small enough to be there.
   * @param {(draft: Drawn) => unknown} edit
   * @param {ChangeOptions} [options]
   */
  #editCanvas(edit, options) {
    if (!this.#store.state.draft.vertices) return;
    this.#stage.graph.camera.isFitted = false;
    this.#session.change((draft) => edit(/** @type {Drawn} */ (draft)), options);
  }
}
