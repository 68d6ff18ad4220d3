// Explore is the stepper with Python behind it: any step of a run, lifts by hand, and Predict.
//
//   state.js     the one state object
//   actions.js   what the user can do: each action calls Python if it must, and updates the state
//   controls.js  the table of buttons and keys, which run the actions
//   view.js      draws the state
//   ../calls.py  what the actions can ask of Python
//
// A new control needs a few lines in each of those five, and none here. This file joins them, and
// gives them each new run. The other files hold one larger feature each, such as Predict.

import { debounced } from "../../render/static/dom.js";
import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { Stage } from "../../render/static/stage.js";
import { Store } from "../../render/static/store.js";
import { Transport } from "../../render/static/transport.js";
import { Client } from "../../web/static/client.js";
import { Actions } from "./actions.js";
import { makeControls } from "./controls.js";
import { keepHistoryLoaded } from "./history.js";
import { keepRemarksLoaded } from "./remarks.js";
import { INITIAL_STATE, settle, startOf } from "./state.js";
import { renderExplore } from "./view.js";

const NOTE_MILLISECONDS = 100;

/** Explore is the app that the page of that name mounts. */
export default class Explore {
  store = new Store(INITIAL_STATE, settle);

  /** @param {Host} host */
  constructor(host) {
    const { store } = this;
    this.connection = host.connection;
    const stage = (this.stage = new Stage(host.root));
    /** @type {Client<ExploreCalls, RunData>} */
    const client = new Client(host, {
      load: (call) => call("show"),
      show: (run) => this.openRun(run),
      say: stage.say,
    });
    this.client = client;
    const { call } = client;
    /** @type {Transport} */
    const transport = (this.transport = new Transport((move) => actions.move(move)));
    const actions = (this.actions = new Actions({ store, stage, transport, call, host }));
    const controls = makeControls(actions);
    renderExplore(actions, controls);
    offerKeys(stage.closing.signal, () => controls.keyList());
    listenForKeys(stage.closing.signal, (key) => controls.actionFor(key), client.whenCurrent);

    // These come after the view, because every call reports which vertices the canvas shows.
    actions.loader.keepFramesLoaded();
    actions.table.keepLoaded();
    keepHistoryLoaded(store, call);
    keepRemarksLoaded(store, call, transport);
    this.keepPositionNoted();
  }

  /**
   * Return where the user is. Every call carries this to Python, for links and exports.
   * @returns {StepperPosition}
   */
  locate = () => {
    const { step, selected, isPredicting } = this.store.state;
    return {
      revision: this.client.revision,
      step,
      selected: selected[0] ?? null,
      inView: this.verticesInSight(),
      isPredicting,
    };
  };

  /** Draw the graph again, in the colours of a new theme. */
  repaint() {
    const { graph } = this.stage;
    graph.repaint();
  }

  /** Tell Python the last position, and stop all work. */
  close() {
    void this.connection.note();
    if (this.connection.getPosition === this.locate) this.connection.getPosition = null;
    this.client.close();
    this.store.close();
    this.transport.pause();
    this.stage.close();
  }

  /**
   * Show a run in place of the current one. The client calls this whenever the revision has risen.
   * @private
   * @param {RunData} run
   */
  openRun(run) {
    const { store, actions, connection } = this;
    const former = store.state;
    // Presses made while Python was changing the run go on from the step that it took.
    const isSameGame = run.opening === former.run?.opening;
    const stepsAhead = isSameGame ? former.step - (connection.sentPosition?.step ?? 0) : 0;
    this.transport.pause();
    actions.search.stop();
    store.update(startOf(run, former));
    connection.getPosition = this.locate;
    connection.sentPosition = this.locate();

    const { isPredicting, selected, total } = store.state;
    if (stepsAhead) actions.stepper.seek(run.step + stepsAhead);
    else if (!former.run && isPredicting && run.step < total) void actions.predict.ask();
    else if (run.step === 0 && selected.length) void actions.stepper.select(selected);
    void actions.loader.compute();
  }

  /**
   * Tell Python the position whenever the user has come to rest somewhere else.
   * @private
   */
  keepPositionNoted() {
    const noteSoon = debounced(NOTE_MILLISECONDS, () => void this.connection.note());
    this.store.watch(["run", "scene", "step", "selected", "pinned", "isPredicting"], ({ run }) => {
      if (run) noteSoon();
    });
  }

  /**
   * Return the vertices that can be seen if the user has zoomed or panned, and otherwise none.
   * @private
   */
  verticesInSight() {
    const { camera, scene, painter } = this.stage.graph;
    if (camera.isFitted) return [];
    return scene.nodes
      .filter(({ id }) => camera.sees(id) || painter.callouts.has(id))
      .map(({ vertex }) => vertex);
  }
}
