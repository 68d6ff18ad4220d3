// What the user can do in the stepper, with or without a server.

import { seeking, slotOf, slotsOf, sourceVertex } from "./stepper-state.js";

/** @typedef {import("./stepper-state.js").Overlay} Overlay */

/**
 * A RunSource answers what the frames in hand cannot: from Python, or from a recording.
 * @typedef {object} RunSource
 * @property {(vertex: number, step: number, isForward: boolean) => Promise<number | null>} findLift
 *   finds the next or the last step that lifts a vertex, and tells the user if there is none
 * @property {(text: string, vertex?: number) => Promise<Meaning | null>} meaningOf
 *   says what a measure means, at the current step
 * @property {(vertex: number, step: number) => Promise<Omit<Overlay, "step"> | null>} reportOn
 *   describes a selected vertex
 */

/** StepperActions moves through a run and selects vertices. It knows no rule of the game. */
export class StepperActions {
  /**
   * @param {import("./stepper-state.js").StepperStore} store
   * @param {import("./stage.js").Stage} stage
   * @param {RunSource} source
   */
  constructor(store, stage, source) {
    this.store = store;
    this.stage = stage;
    this.source = source;
  }

  /**
   * Go to a step, or to the nearest known one.
   * @param {number} step
   */
  seek(step) {
    this.store.update(seeking(this.store.state, step));
  }

  /**
   * Make a move of the transport. Going back from a question only closes the question.
   * @param {import("./transport.js").Move} move
   */
  move(move) {
    const { step, overlay } = this.store.state;
    const back = overlay?.isQuestion ? step : step - 1;
    const targets = { first: 0, back, forward: step + 1, last: Infinity };
    this.seek(typeof move === "number" ? move : targets[move]);
  }

  /**
   * Go to a step, and leave the current place on the trail for `goBack`.
   * @param {number} target
   * @param {number[]} newSelection
   */
  seekWithTrail(target, newSelection = this.store.state.selected) {
    const { state } = this.store;
    const trail = [...state.trail, { step: state.step, selected: state.selected }];
    this.store.update({ ...seeking(state, target), trail, selected: newSelection });
  }

  /** Return to the last place on the trail. */
  goBack() {
    const { state } = this.store;
    const place = state.trail.at(-1);
    if (!place) return;
    this.store.update({ ...seeking(state, place.step), trail: state.trail.slice(0, -1) });
    void this.select(place.selected);
  }

  /** Go to the next lift of the selected vertex. */
  async goToNextLift() {
    const { selected, step } = this.store.state;
    if (!selected.length) return;
    const found = await this.source.findLift(selected[0], step, true);
    if (found) this.seek(found);
  }

  /** Go to the lift that wrote the measure which the panel is about. */
  async goToSource() {
    const { state } = this.store;
    const vertex = sourceVertex(state);
    if (vertex === null) return;
    // A selected vertex may have been written by this very step; what a lift read was not.
    const before = state.overlay ? state.step + 1 : state.step;
    const found = await this.source.findLift(vertex, before, false);
    if (found) this.seekWithTrail(found, []);
  }

  /**
   * Select vertices, and show the report on the last of them when it arrives.
   * @param {number[]} vertices
   */
  async select(vertices) {
    this.store.update({ selected: vertices, overlay: null });
    if (!vertices.length) return;
    const { step } = this.store.state;
    const report = await this.source.reportOn(vertices[vertices.length - 1], step);
    const now = this.store.state;
    if (!report || now.selected !== vertices || now.step !== step || now.overlay) return;
    const { panel, featured, source } = report;
    this.store.update({ overlay: { step, panel, featured, source } });
  }

  /**
   * Select the vertex in a slot, or with null select none.
   * @param {number | null} slot
   * @param {boolean} keepsOthers whether the vertex joins the selection, or leaves it if it is in
   */
  pick(slot, keepsOthers = false) {
    const { scene, selected } = this.store.state;
    const vertex = slot === null ? undefined : scene?.nodes[slot]?.vertex;
    if (vertex === undefined) return this.select([]);
    if (!keepsOthers) return this.select([vertex]);
    if (selected.includes(vertex)) return this.select(selected.filter((other) => other !== vertex));
    return this.select([...selected, vertex]);
  }

  /**
   * Pick the vertex after or before the selected one, in the order of the scene.
   * @param {1 | -1} direction
   * @param {boolean} keepsOthers
   */
  pickAdjacent(direction, keepsOthers = false) {
    const { scene, selected } = this.store.state;
    const count = scene?.nodes.length ?? 0;
    const slot = slotOf(scene, selected.at(-1));
    return this.pick(slot < 0 ? 0 : (slot + direction + count) % count, keepsOthers);
  }

  /** Open the card on the measure of the selected vertex, or else of the lifted one. */
  showMeaning() {
    const { scene, selected, frame } = this.store.state;
    const slot = slotOf(scene, selected.at(-1));
    void this.stage.card.openFor(slot < 0 ? (frame?.changed[0] ?? 0) : slot);
  }

  /**
   * Find out what a measure means, for the card.
   * @param {string} text
   * @param {number | undefined} vertex that holds it, if the card knows one
   */
  meaningOf(text, vertex) {
    return this.source.meaningOf(text, vertex ?? this.holderOf(text));
  }

  /** Close the card, or else clear the selection, or else end Present. */
  dismiss() {
    if (this.stage.card.isOpen) this.stage.card.close();
    else if (this.store.state.selected.length) void this.select([]);
    else this.stage.present(false);
  }

  /**
   * Return a vertex in view that holds a measure, by preference a selected or a changed one.
   * @private
   * @param {string} text
   */
  holderOf(text) {
    const { scene, selected, frame } = this.store.state;
    if (!scene || !frame) return undefined;
    const candidates = [...slotsOf(scene, selected), ...frame.changed, ...frame.measures.keys()];
    const holder = candidates.find((slot) => frame.measures[slot] === text);
    return holder === undefined ? undefined : scene.nodes[holder].vertex;
  }
}
