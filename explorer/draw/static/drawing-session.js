import { emptyDraft, renumber } from "./drafting.js";
import { saveDrawing } from "./drawings.js";
import { keepSteps, stepsOf } from "./drawing-steps.js";
import { updateMemory } from "../../web/static/memory.js";
import { stepsChanged } from "../../web/static/undo.js";

const MOST_UNDOS = 200;

/** @typedef {"drawing" | "text" | "nothing"} Changed which side leads; a move changes neither */

/** The draft being edited: its history, its place in the storage, and Python's view of it. */
export class DrawingSession {
  draft = emptyDraft();
  steps = stepsOf(null);
  /** @type {import("./drawings.js").Drawing | null} null until something is changed */
  drawing = null;
  /**
   * Every vertex seen, so that one which is retyped in the text comes back to its place.
   * @type {Record<string, DraftVertex>}
   */
  former = {};
  showsWinners = false;
  needsFit = false;
  isUsed = false;
  /** Whether Python has yet to hear that the user has turned to this drawing. */
  isAnotherDrawing = false;
  /** @type {{layout?: string} | null} the request whose answer is wanted */
  pending = null;
  /** @type {(id: string) => void} told the new id of a vertex that was named by a number */
  onRenumber = () => {};

  /**
   * @param {import("../../web/static/client.js").Client} client
   * @param {{onAnswer(answer: any, refits: boolean): void, say(message: string): void}} listener
   */
  constructor(client, listener) {
    this.client = client;
    this.listener = listener;
  }

  /**
   * @param {Draft} draft
   * @param {import("./drawings.js").Drawing | null} drawing
   */
  open(draft, drawing) {
    Object.assign(this, { draft, drawing, former: {}, pending: null });
    this.steps = stepsOf(drawing);
    this.needsFit = true;
    stepsChanged();
    return this.send();
  }

  /**
   * Opens a drawing by the user's choice, which Undo can take back.
   * @type {DrawingSession["open"]}
   */
  turnTo(draft, drawing) {
    this.isAnotherDrawing = true;
    return this.open(draft, drawing);
  }

  /**
   * @param {Changed} changed
   * @param {(draft: Draft) => void} edit
   * @param {{layout?: string, merges?: boolean}} [options] `merges` adds no step to undo
   */
  change(changed, edit, { layout, merges } = {}) {
    const draft = structuredClone(this.draft);
    edit(draft);
    const moved = renumber(draft, this.draft);
    if (moved) this.onRenumber(moved.to);
    if (moved?.isSwap) {
      this.listener.say(`The vertex that had id ${moved.to} now has id ${moved.from}.`);
    }
    if (!merges) this.steps.undo = [...this.steps.undo.slice(-MOST_UNDOS), this.draft];
    this.draft = draft;
    this.steps.redo = [];
    if (changed !== "nothing") draft.leads = changed;
    this.needsFit ||= Boolean(layout);
    this.save();
    return this.send(layout);
  }

  /** @param {"undo" | "redo"} direction */
  travel(direction) {
    const draft = this.steps[direction].pop();
    if (!draft) return;
    this.steps[direction === "undo" ? "redo" : "undo"].push(this.draft);
    this.draft = draft;
    this.pending = null;
    this.save();
    void this.send();
  }

  /**
   * Only the latest draft is sent, and only the answer to it is shown.
   * @param {string} [layout]
   */
  send(layout) {
    this.pending = { layout };
    this.isUsed = true;
    return this.client.inOrder(async (call) => {
      const { draft, pending, former, showsWinners } = this;
      if (!pending) return;
      for (const vertex of draft.vertices ?? []) former[vertex.id] = vertex;
      const drawing = this.drawing?.id ?? null;
      const { isAnotherDrawing } = this;
      this.isAnotherDrawing = false;
      const request = { ...pending, draft, former, drawing, showsWinners, isAnotherDrawing };
      const answer = await call("edit", request);
      if (!answer || pending !== this.pending) return;
      this.draft = answer.draft;
      this.pending = null;
      if (this.drawing && JSON.stringify(draft) !== JSON.stringify(answer.draft)) this.save();
      this.listener.onAnswer(answer, this.needsFit);
      this.needsFit = false;
    });
  }

  /** @private */
  save() {
    stepsChanged();
    try {
      this.drawing = saveDrawing(this.draft, this.drawing);
      // The server may be unable to hear of it.
      updateMemory({ drawing: this.drawing.id });
      keepSteps(this.drawing, this.steps);
    } catch {
      this.listener.say("The browser’s storage is full or off: export this game to keep it.");
    }
  }
}
