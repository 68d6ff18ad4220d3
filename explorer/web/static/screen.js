// The JavaScript half of explorer/web/screen.py.

import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { Store } from "../../render/static/store.js";
import { STEP_KEYS } from "../../render/static/transport.js";
import { Views } from "../../render/static/views.js";
import { Client } from "./client.js";
import { offerSteps, stepsChanged } from "./page-steps.js";

/** A view that has an action for this key has a step of its own to undo. */
const UNDO_KEY = "Ctrl+z";
const SLOW_MILLISECONDS = 300;

/**
 * @typedef {object} ScreenState
 * @property {View | null} view the last one that Python has sent
 * @property {boolean} isSlow whether the next view is taking long
 * @property {number | null} wantedStep the scrubber's latest step; earlier ones are not worth a call
 */

/** This app shows the views of a `Screen`, and tells Python of every click. */
export default class Screen {
  #store = new Store(/** @type {ScreenState} */ ({ view: null, isSlow: false, wantedStep: null }));
  #host;
  #views;
  /** @type {Client<WebCalls, View | PageChange>} */
  #client;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#views = new Views(host.root, (move) => this.#move(move));
    this.#client = new Client(host, {
      load: (call) => this.#send(call, { do: "show" }),
      show: (answer) => this.#take(answer),
      say: this.#views.stage.say,
    });
    this.#render();
    this.#listen();
  }

  repaint() {
    const { stage, panes } = this.#views;
    stage.graph.show(stage.graph.looks, stage.graph.edgeLooks, stage.graph.picked);
    panes.repaint();
  }

  close() {
    this.#client.close();
    this.#views.transport.pause();
    this.#views.stage.close();
  }

  /** Keep the page in step with the state. */
  #render() {
    this.#store.watch(["view"], ({ view }) => {
      stepsChanged();
      if (view) this.#views.draw(view, this.#act);
    });
    this.#store.watch(["isSlow"], ({ isSlow }) => this.#host.root.classList.toggle("busy", isSlow));
  }

  /** Turn keys, clicks on vertices and Undo into actions. */
  #listen() {
    const { graph, card, closing } = this.#views.stage;
    card.ask = (text, vertex) => this.#client.call("meaning", { text, vertex });
    graph.onClick = (slot) => {
      if (slot !== null) this.#act({ do: "vertex", vertex: graph.scene.nodes[slot].vertex });
    };
    listenForKeys(closing.signal, (key) => this.#handlerFor(key), this.#client.whenCurrent);
    offerKeys(closing.signal, () => {
      const { view } = this.#store.state;
      return [
        ...(view?.transport ? STEP_KEYS : []),
        ...(view?.keyHelp ?? []),
        ["F", "Present: full screen, in large type"],
      ];
    });
    offerSteps(closing.signal, {
      has: (direction) => direction === "undo" && UNDO_KEY in this.#keyActions,
      take: () => this.#act(this.#keyActions[UNDO_KEY]),
    });
  }

  get #keyActions() {
    return this.#store.state.view?.keys ?? {};
  }

  /**
   * Return what a key does now, if anything.
   * @param {string} key
   */
  #handlerFor(key) {
    const { stage, transport } = this.#views;
    if (key === "Escape" && stage.card.isOpen) return () => stage.card.close();
    if (key === "Escape") return () => stage.present(false);
    if (key === "f") return () => stage.present();
    const action = this.#keyActions[key];
    if (action && key !== UNDO_KEY) {
      return () => {
        transport.pause();
        this.#act(action);
      };
    }
    return this.#store.state.view?.transport ? transport.keys[key] : undefined;
  }

  /** @param {import("../../render/static/transport.js").Move} move */
  #move(move) {
    if (typeof move !== "number") return this.#act({ do: move });
    this.#store.update({ wantedStep: move });
    this.#act({ do: "step", step: move }, () => move === this.#store.state.wantedStep);
  }

  /**
   * Queue an action on the view that is on the screen now.
   * @type {(action: Action, isStillWanted?: () => boolean) => void}
   */
  #act = (action, isStillWanted = () => true) => {
    const { revision } = this.#client;
    const job = async (/** @type {Call<WebCalls>} */ call) => {
      if (!isStillWanted()) return;
      const answer = await this.#send(call, action);
      if (answer) this.#take(answer);
      else this.#views.transport.pause();
    };
    void this.#client.inOrder(job, () => revision);
  };

  /**
   * Send an action to Python, and resolve to its answer.
   * @param {Call<WebCalls>} call
   * @param {Action} action
   */
  async #send(call, action) {
    const timer = setTimeout(() => this.#store.update({ isSlow: true }), SLOW_MILLISECONDS);
    const answer = await call("act", { action, scene: this.#views.stage.graph.scene.key });
    clearTimeout(timer);
    this.#store.update({ isSlow: false });
    return answer;
  }

  /**
   * Show the next view, or leave for another page.
   * @param {View | PageChange} answer
   */
  #take(answer) {
    if ("page" in answer) {
      this.#client.close();
      this.#host.goTo(answer.page);
    } else {
      this.#store.update({ view: answer });
    }
  }
}
