import { Client } from "../../web/static/client.js";
import { offerSteps } from "../../web/static/undo.js";
import { button, element, setPressed } from "../../render/static/dom.js";
import { addEdge, addVertex, emptyDraft, paste, remove } from "./drafting.js";
import { DrawingSession } from "./drawing-session.js";
import { loadDrawing } from "./drawings.js";
import { editorKeys } from "./editor-keys.js";
import { EditorPanel, KEYS } from "./editor-panel.js";
import { Gestures } from "./gestures.js";
import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { Stage } from "../../render/static/stage.js";
import { showVertexForm } from "./vertex-form.js";

const UNFINISHED =
  "Until then there are no winners, and Share and Export give the last complete game.";
const TYPING_PAUSE = 900;
const DOUBLE = matchMedia("(pointer: coarse)").matches ? "Double-tap" : "Double-click";
const HINT = `${DOUBLE} to add a vertex. Drag from a vertex’s rim to draw an edge.`;

/** @typedef {import("./drafting.js").Drawn} Drawn */

/** The Draw page. */
export default class Editor {
  static styles = "draw/static/editor.css";

  isLoaded = false;
  /** @type {import("./drafting.js").Selected} */
  selected = { vertices: [], edge: null };
  /** @type {DraftVertex[]} those of the scene, by slot */
  shown = [];
  /** @type {DraftVertex[]} */
  clipboard = [];
  /** @type {any} Python's last answer */
  answer = {};
  lastTyped = { what: "", at: 0 };
  selection = element("div", "row");
  /** @type {HTMLButtonElement[]} those that a game too large to draw has no use for */
  canvasButtons = [];

  /** @param {Host} host */
  constructor(host) {
    const stage = (this.stage = new Stage(host.root));
    host.root.classList.add("editor");
    stage.graph.camera.largestZoom = 1;
    this.client = new Client(host, {
      load: (call) => call("show"),
      show: (current) => this.open(current),
      say: stage.say,
      leadsChanges: true,
    });
    const onAnswer = this.show.bind(this);
    const session = (this.session = new DrawingSession(this.client, { onAnswer, say: stage.say }));
    session.onRenumber = (id) => this.select([id]);
    this.panel = new EditorPanel(stage.side, {
      onText: (text) => session.change("text", (d) => (d.text = text), this.typing("text")),
      onField: (field, text) =>
        session.change("nothing", (draft) => (draft[field] = text), this.typing(field)),
      onOpen: (drawing) => session.turnTo(drawing.draft, drawing),
    });
    this.gestures = new Gestures(stage, this.gestureListener());
    this.toggles = {
      winners: button("Winners", "Show who wins, as you draw (W)", () => this.toggleWinners()),
      minParity: button("Min-parity", "The lowest colour decides a play", () =>
        session.change("nothing", (draft) => (draft.minParity = !draft.minParity)),
      ),
    };
    offerSteps(stage.closing.signal, {
      has: (direction) => session.steps[direction].length > 0,
      take: (direction) => session.travel(direction),
    });
    this.explore = button("Explore this game →", "Step through its solution", async () => {
      await session.send();
      host.goTo("explore");
    });
    this.explore.className = "primary essential";
    this.buildControls();
    const keys = editorKeys(this);
    offerKeys(stage.closing.signal, () => KEYS);
    listenForKeys(stage.closing.signal, (name) => keys[name]);
  }

  repaint() {
    this.render();
  }

  close() {
    this.client.close();
    this.stage.close();
  }

  /**
   * Changes the drawing, if the game is small enough to have one.
   * @param {(draft: Drawn, chosen: DraftVertex[]) => void} edit
   * @param {{changed?: "nothing", layout?: string, merges?: boolean}} [options]
   */
  edit(edit, { changed, ...options } = {}) {
    if (!this.session.draft.vertices) return;
    this.stage.graph.camera.isFitted = false;
    const apply = (/** @type {Draft} */ draft) => {
      const drawn = /** @type {Drawn} */ (draft);
      edit(drawn, this.chosen(drawn));
    };
    void this.session.change(changed ?? "drawing", apply, options);
  }

  /** @param {Draft} [draft] */
  chosen(draft = this.session.draft) {
    return this.selected.vertices.flatMap((id) => draft.vertices?.find((v) => v.id === id) ?? []);
  }

  /**
   * @param {string[]} vertices
   * @param {[string, string] | null} [edge]
   */
  select(vertices, edge = null) {
    this.selected = { vertices, edge };
    this.render();
  }

  /**
   * Quick typing into one thing is one step to undo.
   * @param {string} what
   */
  typing(what) {
    const merges = this.lastTyped.what === what && Date.now() - this.lastTyped.at < TYPING_PAUSE;
    this.lastTyped = { what, at: Date.now() };
    return { merges };
  }

  /** @param {Point} point */
  add(point) {
    this.edit((draft) => this.select([addVertex(draft, point).id]));
  }

  addNearPointer() {
    const { x, y } = this.gestures.pointer ?? this.stage.graph.network.getViewPosition();
    const blank = { id: "", colour: "0", owner: 0, name: "", successors: [], x, y };
    this.edit((draft) => this.select(paste(draft, [blank], this.stage.graph.scene.box)));
  }

  removeSelected() {
    if (!this.selected.vertices.length && !this.selected.edge) return;
    this.edit((draft) => remove(draft, this.selected));
    this.select([]);
  }

  /** @param {(vertex: DraftVertex, draft: Drawn) => unknown} edit */
  editEach(edit, options = {}) {
    if (this.chosen().length) this.edit((d, chosen) => chosen.forEach((v) => edit(v, d)), options);
  }

  switchOwner = () => this.editEach((vertex) => (vertex.owner = 1 - vertex.owner));

  addLoops = () => this.editEach(({ id }, draft) => addEdge(draft, id, id));

  toggleWinners() {
    this.session.showsWinners = !this.session.showsWinners;
    void this.session.send();
  }

  editInPlace() {
    const [vertex] = this.chosen();
    if (!vertex) return;
    showVertexForm(this.stage, vertex, (typed) =>
      this.edit((draft) =>
        Object.assign(draft.vertices.find(({ id }) => id === vertex.id) ?? {}, typed),
      ),
    );
  }

  /**
   * @private
   * @param {{drawing: string | null, draft: Draft | null, refusal?: string}} current
   */
  open(current) {
    // The user may have been quicker than the page, and have begun or opened a drawing already.
    const isForestalled = !this.isLoaded && this.session.isUsed;
    this.isLoaded = true;
    if (isForestalled) return;
    const drawing = current.drawing === null ? null : loadDrawing(current.drawing);
    const draft = drawing?.draft ?? current.draft;
    if (!draft) return this.stage.say(current.refusal ?? "");
    this.selected = { vertices: [], edge: null };
    void this.session.open(draft, drawing);
  }

  /** @private */
  buildControls() {
    const layouts = ["Force", "Layered", "Circle"].map((name) =>
      button(name, "Lay the game out afresh", () =>
        this.edit(() => {}, { changed: "nothing", layout: name.toLowerCase() }),
      ),
    );
    const add = button("Add vertex", "N", () => this.addNearPointer());
    this.canvasButtons = [add, ...layouts, this.toggles.winners];
    const toolbar = element(
      "div",
      "toolbar",
      button("New", "An empty drawing; this one stays under Drawings", () => {
        this.select([]);
        void this.session.turnTo(emptyDraft(), null);
      }),
      add,
      ...[element("span", "gap"), element("span", "aside", "Layout"), ...layouts],
      ...[element("span", "gap"), ...Object.values(this.toggles)],
    );
    this.stage.hint.before(toolbar);
    this.selection.style.flex = "1";
    this.selection.classList.add("essential");
    this.stage.bar.append(
      this.selection,
      this.explore,
      this.stage.keysButton,
      this.stage.moreButton,
    );
  }

  /**
   * @private
   * @returns {import("./gestures.js").GestureListener}
   */
  gestureListener() {
    const idAt = (/** @type {number} */ slot) => this.shown[slot].id;
    return {
      selectedSlots: () =>
        this.selected.vertices.map((id) => this.slotOf(id)).filter((s) => s >= 0),
      select: (slots, adds) => {
        const [ids, before] = [slots.map(idAt), adds ? this.selected.vertices : []];
        this.select([...before, ...ids].filter((id) => !(before.includes(id) && ids.includes(id))));
      },
      selectEdge: (source, target) => this.select([], [idAt(source), idAt(target)]),
      move: (moves) => {
        const place = (/** @type {DraftVertex} */ vertex) => {
          const point = moves.get(this.slotOf(vertex.id));
          if (point) Object.assign(vertex, { x: Math.round(point.x), y: Math.round(point.y) });
        };
        this.edit((draft) => draft.vertices.forEach(place), { changed: "nothing" });
      },
      connect: (source, target) =>
        this.edit((draft) => {
          const id = typeof target === "number" ? idAt(target) : addVertex(draft, target).id;
          addEdge(draft, idAt(source), id);
          this.select([id]);
        }),
      doubleClick: (target) => (typeof target === "number" ? this.editInPlace() : this.add(target)),
    };
  }

  /**
   * @private
   * @param {string} id
   */
  slotOf(id) {
    return this.shown.findIndex((vertex) => vertex.id === id);
  }

  /**
   * @private
   * @param {any} answer
   * @param {boolean} refits
   */
  show(answer, refits) {
    const { graph } = this.stage;
    const isGrown = answer.draft.vertices?.length > this.shown.length;
    this.answer = answer;
    this.shown = answer.draft.vertices ?? [];
    this.stage.setLegend(answer.view?.legend ?? []);
    graph.setScene(answer.view?.scene ?? { ...graph.scene, nodes: [], edges: [] }, true);
    if (refits || (isGrown && graph.camera.isCutOff())) graph.camera.fit();
    this.panel.text.show(answer.draft.text, answer.mistake?.line ?? null);
    this.panel.showFields(answer.draft);
    this.panel.status.replaceChildren(...this.problems());
    this.render();
  }

  /** @private */
  problems() {
    const { mistake, warning, deadEnds = [], draft } = this.answer;
    const notes = [];
    if (mistake) {
      const where = mistake.line ? `Line ${mistake.line}: ` : "";
      const rewrite = () => this.edit((own) => (own.isTextWrong = false));
      const fix = draft.vertices ? [" ", button("Rewrite from the drawing", "", rewrite)] : [];
      notes.push(element("p", "callout bad", `${where}${mistake.cause}.`, ...fix));
    } else if (warning) notes.push(element("p", "callout", `Note: ${warning.split(";")[0]}.`));
    for (const id of deadEnds.slice(0, 20)) {
      const name = this.shown[this.slotOf(id)]?.name || id;
      const loop = button("Add a self-loop", "", () => this.edit((own) => addEdge(own, id, id)));
      notes.push(
        element("p", "callout bad", `${name} has no way out. `, draft.vertices ? loop : ""),
      );
    }
    if (deadEnds.length) notes.push(element("p", "aside", UNFINISHED));
    return notes;
  }

  /** @private */
  render() {
    const { deadEnds = [], view, draft } = this.answer;
    const { showsWinners } = this.session;
    const slots = this.selected.vertices.map((id) => this.slotOf(id));
    const edge = this.selected.edge?.map((id) => this.slotOf(id)).join(">");
    this.stage.graph.show(view?.looks ?? [], view?.edges ?? {}, { slots, edge });

    const tooLarge = "This game is too large for the canvas. You can edit it as text.";
    const isTooLarge = draft?.vertices === null;
    this.stage.hint.textContent = isTooLarge ? tooLarge : view?.hint || HINT;
    for (const own of this.canvasButtons) own.disabled = isTooLarge;
    this.explore.disabled = deadEnds.length > 0 || draft?.vertices?.length === 0;
    setPressed(this.toggles.winners, showsWinners);
    setPressed(this.toggles.minParity, draft?.minParity ?? false);
    this.selection.replaceChildren(...(isTooLarge ? [] : this.selectionControls()));
  }

  /** @private */
  selectionControls() {
    const count = this.selected.vertices.length;
    const deletion = button("Delete", "Delete", () => this.removeSelected());
    if (this.selected.edge) return ["One edge", deletion];
    if (!count) return [element("span", "aside", "Select a vertex or an edge to change it.")];
    return [
      element("b", "", count === 1 ? "One vertex" : `${count} vertices`),
      ...(count === 1 ? [button("Name and colour", "Enter", () => this.editInPlace())] : []),
      button("Switch owner", "O", this.switchOwner),
      button("Self-loop", "L", this.addLoops),
      deletion,
    ];
  }
}
