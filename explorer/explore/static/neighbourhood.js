import { isPartial, sceneVertices } from "./state.js";

/** NeighbourhoodActions chooses which vertices are in view of a game too large to be shown whole. */
export class NeighbourhoodActions {
  /**
   * @param {import("./actions.js").Context} context
   * @param {import("./loader.js").RunLoader} loader
   */
  constructor({ store, call }, loader) {
    this.store = store;
    this.call = call;
    this.loader = loader;
  }

  /** Pin the vertices that are in view, or if they are pinned, follow the lifts again. */
  toggleFollowing() {
    const { state } = this.store;
    this.store.update({ pinned: state.pinned ? null : sceneVertices(state) });
  }

  /** Show more neighbours of the selected vertex. */
  async unfold() {
    const { store } = this;
    const vertex = store.state.selected.at(-1);
    if (!isPartial(store.state) || vertex === undefined) return;
    const vertices = sceneVertices(store.state);
    const answer = await this.call("unfold", { vertices, vertex });
    if (!answer) return;
    const unfolded = new Map(store.state.unfolded);
    unfolded.set(vertex, [
      ...(unfolded.get(vertex) ?? []),
      ...answer.pinned.slice(vertices.length),
    ]);
    store.update({ pinned: answer.pinned, unfolded });
  }

  /** Hide what unfolding the selected vertex has added, or if that is nothing, its neighbours. */
  async fold() {
    const { store } = this;
    const vertex = store.state.selected.at(-1);
    if (!isPartial(store.state) || vertex === undefined) return;
    const vertices = sceneVertices(store.state);
    const unfolded = new Map(store.state.unfolded);
    const added = unfolded.get(vertex) ?? [];
    unfolded.delete(vertex);
    const rest = vertices.filter((other) => !added.includes(other));
    if (rest.length < vertices.length) return store.update({ pinned: rest, unfolded });
    const answer = await this.call("fold", { vertices, vertex });
    if (answer) store.update({ pinned: answer.pinned, unfolded });
  }

  /**
   * Show the neighbourhood of some vertices, and resolve once it is drawn.
   * @param {number[]} vertices
   */
  async bringIntoView(vertices) {
    if (!isPartial(this.store.state)) return;
    const answer = await this.call("around", { vertices });
    if (!answer) return;
    this.store.update({ pinned: answer.pinned, unfolded: new Map() });
    await this.loader.loadFrames();
  }
}
