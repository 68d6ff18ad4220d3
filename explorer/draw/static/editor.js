// The Draw page. Keys, buttons and gestures call actions.js, which changes the one state of
// state.js. The canvas, the bars and the side panel each watch that state and draw from it.

import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { Stage } from "../../render/static/stage.js";
import { Store } from "../../render/static/store.js";
import { Client } from "../../web/static/client.js";
import { offerSteps, stepsChanged } from "../../web/static/page-steps.js";
import { Actions } from "./actions.js";
import { DrawingSession } from "./drawing-session.js";
import { addBottomBar, addToolbar } from "./editor-bars.js";
import { drawLooks, gestureListener, keepCanvasDrawn } from "./editor-canvas.js";
import { editorKeys, KEY_LIST } from "./editor-keys.js";
import { addSidePanel } from "./editor-panel.js";
import { Gestures } from "./gestures.js";
import { initialState } from "./state.js";

/** This app is the editor. It puts the parts together. */
export default class Editor {
  static styles = "draw/static/editor.css";

  #store = new Store(initialState());
  #stage;
  /** @type {Client<DrawCalls, CurrentDraft>} */
  #client;

  /** @param {Host} host */
  constructor(host) {
    const store = this.#store;
    const stage = (this.#stage = new Stage(host.root));
    host.root.classList.add("editor");
    stage.graph.camera.largestZoom = 1;

    this.#client = new Client(host, {
      load: (call) => call("show"),
      show: (current) => session.load(current),
      say: stage.say,
      leadsChanges: true,
    });
    const session = new DrawingSession(store, this.#client, stage.say);
    /** @type {() => Point} */
    const pointer = () => gestures.pointer ?? stage.graph.network.getViewPosition();
    const actions = new Actions(store, session, stage, pointer);
    const gestures = new Gestures(stage, gestureListener(store, actions));

    keepCanvasDrawn(store, stage);
    addToolbar(store, stage, actions);
    addBottomBar(store, stage, actions, async () => {
      await session.send();
      host.goTo("explore");
    });
    addSidePanel(store, stage, actions);

    const { signal } = stage.closing;
    const keys = editorKeys(actions);
    listenForKeys(signal, (key) => keys[key]);
    offerKeys(signal, () => KEY_LIST);
    offerSteps(signal, {
      has: (direction) => store.state.steps[direction].length > 0,
      take: (direction) => session.travel(direction),
    });
    store.watch(["steps"], stepsChanged);
  }

  repaint() {
    drawLooks(this.#store.state, this.#stage.graph);
  }

  close() {
    // The store stays open, as an edit that is still queued must reach Python.
    this.#client.close();
    this.#stage.close();
  }
}
