import { debounced } from "../../render/static/dom.js";
import { hasRoomForRemarks, isPartial, remarksTopic, sceneVertices } from "./state.js";

const REST_MILLISECONDS = 200;

/**
 * Fetch the remarks and the whereabouts whenever the user rests on a step.
 * They take Python too long to come with every frame.
 * @param {import("./state.js").ExploreStore} store
 * @param {Call<ExploreCalls>} call
 * @param {import("../../render/static/transport.js").Transport} transport
 */
export function keepRemarksLoaded(store, call, transport) {
  const loadSoon = debounced(REST_MILLISECONDS, () => void load());

  async function load() {
    const { state } = store;
    if (store.isClosed || !state.run) return;
    if (!state.frame || transport.isPlaying) return loadSoon();
    const topic = remarksTopic(state);
    const vertices = isPartial(state) ? sceneVertices(state) : [];
    const answer = await call("remarks", { step: state.step, vertices });
    if (!answer || store.state.run !== state.run || remarksTopic(store.state) !== topic) return;
    store.update({
      whereabouts: answer.where,
      remarks: hasRoomForRemarks(state) ? { topic, panel: answer.panel } : null,
    });
  }

  store.watchValue((state) => [state.run, remarksTopic(state)], loadSoon);
}
