import { updateMemory } from "../../web/static/memory.js";
import { renumber } from "./drafting.js";
import { keepSteps, stepsOf } from "./drawing-steps.js";
import { loadDrawing, saveDrawing } from "./drawings.js";
import { NOTHING_SELECTED } from "./state.js";

const MOST_UNDOS = 200;
const TYPING_PAUSE_MILLISECONDS = 900;

/** @typedef {import("./drawings.js").Drawing} Drawing */

/**
 * @typedef {object} ChangeOptions
 * @property {Draft["leads"]} [leads] the side that has changed; a move or a new title changes neither
 * @property {string} [layout] has Python lay the game out afresh
 * @property {string} [typing] what is being typed into, so that quick typing is one step to undo
 */

/** A DrawingSession makes every change of the draft: it notes it for Undo, saves it, and sends it. */
export class DrawingSession {
  #store;
  #client;
  #say;

  /**
   * @param {import("./state.js").EditorStore} store
   * @param {import("../../web/static/client.js").Client<DrawCalls, CurrentDraft>} client
   * @param {(message: string) => void} say
   */
  constructor(store, client, say) {
    this.#store = store;
    this.#client = client;
    this.#say = say;
  }

  /**
   * Open Python's current game, or the stored drawing that it comes from.
   * @param {CurrentDraft} current
   */
  load(current) {
    const { hasLoaded, hasSent } = this.#store.state;
    this.#store.update({ hasLoaded: true });
    // The user may have been quicker than the page, and have begun or opened a drawing already.
    if (!hasLoaded && hasSent) return;
    const drawing = current.drawing === null ? null : loadDrawing(current.drawing);
    const draft = drawing?.draft ?? current.draft;
    if (!draft) return this.#say(current.refusal ?? "");
    this.#store.update({ selected: NOTHING_SELECTED });
    this.#open(draft, drawing);
  }

  /**
   * Open a drawing by the user's choice, which Undo can take back.
   * @param {Draft} draft
   * @param {Drawing | null} drawing
   */
  turnTo(draft, drawing) {
    this.#store.update({ isAnotherDrawing: true });
    this.#open(draft, drawing);
  }

  /**
   * Edit a copy of the draft, and make that the draft.
   * @param {(draft: Draft) => unknown} edit
   * @param {ChangeOptions} [options]
   */
  change(edit, { leads, layout, typing } = {}) {
    const { draft: before, steps } = this.#store.state;
    const draft = structuredClone(before);
    edit(draft);
    if (leads) draft.leads = leads;

    const newId = renumber(draft, before);
    if (newId) this.#store.update({ selected: { vertices: [newId.to], edge: null } });
    if (newId?.isSwap) this.#say(`The vertex that had id ${newId.to} now has id ${newId.from}.`);

    const isSameStep = typing !== undefined && this.isStillTyping(typing);
    const undo = isSameStep ? steps.undo : [...steps.undo.slice(-MOST_UNDOS), before];
    this.#store.update({ draft, steps: { undo, redo: [] } });
    if (typing) this.#store.update({ lastTyped: { what: typing, at: Date.now() } });
    this.#save();
    void this.send({ layout, refits: layout !== undefined });
  }

  /**
   * Tell whether the user has typed into this thing only a moment ago.
   * @param {string} what
   */
  isStillTyping(what) {
    const { lastTyped } = this.#store.state;
    return lastTyped.what === what && Date.now() - lastTyped.at < TYPING_PAUSE_MILLISECONDS;
  }

  /**
   * Undo or redo one edit, if there is one.
   * @param {"undo" | "redo"} direction
   */
  travel(direction) {
    const { draft: left, steps } = this.#store.state;
    const draft = steps[direction].at(-1);
    if (!draft) return;
    const newSteps =
      direction === "undo"
        ? { undo: steps.undo.slice(0, -1), redo: [...steps.redo, left] }
        : { undo: [...steps.undo, left], redo: steps.redo.slice(0, -1) };
    this.#store.update({ draft, steps: newSteps });
    this.#save();
    void this.send();
  }

  /**
   * Have Python complete the draft, and resolve once it has.
   * Only the latest draft is sent, and only the answer to the latest is shown.
   * @param {import("./state.js").Pending} [options]
   */
  send({ layout, refits } = {}) {
    const pending = { layout, refits: refits || this.#store.state.pending?.refits };
    this.#store.update({ pending, hasSent: true });
    return this.#client.inOrder((call) => this.#sendPending(call));
  }

  /** @param {Call<DrawCalls>} call */
  async #sendPending(call) {
    const store = this.#store;
    const { draft, drawing, pending, showsWinners, isAnotherDrawing } = store.state;
    if (!pending) return;
    const former = { ...store.state.formerVertices };
    for (const vertex of draft.vertices ?? []) former[vertex.id] = vertex;
    store.update({ formerVertices: former, isAnotherDrawing: false });
    const answer = await call("edit", {
      draft,
      former,
      drawing: drawing?.id ?? null,
      layout: pending.layout,
      showsWinners,
      isAnotherDrawing,
    });
    if (!answer || pending !== store.state.pending) return;
    store.update({ draft: answer.draft, answer, refits: pending.refits ?? false, pending: null });
    if (drawing && JSON.stringify(draft) !== JSON.stringify(answer.draft)) this.#save();
  }

  /**
   * @param {Draft} draft
   * @param {Drawing | null} drawing
   */
  #open(draft, drawing) {
    this.#store.update({ draft, drawing, steps: stepsOf(drawing), formerVertices: {} });
    void this.send({ refits: true });
  }

  /** Write the draft and its steps to the browser's storage. */
  #save() {
    const { draft, steps, drawing: former } = this.#store.state;
    try {
      const drawing = saveDrawing(draft, former);
      this.#store.update({ drawing });
      // The server may be unable to hear of it.
      updateMemory({ drawing: drawing.id });
      keepSteps(drawing, steps);
    } catch {
      this.#say("The browser’s storage is full or off: export this game to keep it.");
    }
  }
}
