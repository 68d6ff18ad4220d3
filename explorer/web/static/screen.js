import { Client } from "./client.js";
import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { STEP_KEYS } from "../../render/static/transport.js";
import { offerSteps, stepsChanged } from "./undo.js";
import { Views } from "../../render/static/views.js";

/** A view that has an action for this key has a step of its own to undo. */
const UNDO_KEY = "Ctrl+z";

/** Shows the views of a `Screen`, and tells Python of every click. */
export default class Screen extends Views {
  /** @type {Record<string, Action>} */
  keys = {};
  /** @type {import("../../render/static/key-list.js").KeyList} */
  keyHelp = [];
  /** @type {number | null} only the latest position of the scrubber is worth a call */
  wantedStep = null;

  /** @param {Host} host */
  constructor(host) {
    super(host.root);
    this.host = host;
    const { stage } = this;
    const client = (this.client = new Client(host, {
      load: (call) => this.send(call, { do: "show" }),
      show: (view) => this.show(view),
      say: stage.say,
    }));
    /** @type {(action: Action, isWanted?: () => boolean) => void} */
    this.act = (action, isWanted = () => true) => {
      const { revision } = client;
      const job = async (/** @type {Call} */ call) => {
        if (isWanted()) this.show(await this.send(call, action));
      };
      void client.inOrder(job, () => revision);
    };
    stage.card.ask = (text, vertex) => client.call("meaning", { text, vertex });
    offerKeys(stage.closing.signal, () => [
      ...(this.transport.counter.hidden ? [] : STEP_KEYS),
      ...this.keyHelp,
      ["F", "Present: full screen, in large type"],
    ]);
    offerSteps(stage.closing.signal, {
      has: (direction) => direction === "undo" && UNDO_KEY in this.keys,
      take: () => this.act(this.keys[UNDO_KEY]),
    });
    stage.graph.onClick = (slot) => {
      if (slot !== null) this.act({ do: "vertex", vertex: stage.graph.scene.nodes[slot].vertex });
    };
    listenForKeys(stage.closing.signal, (name) => this.actionFor(name), client.whenCurrent);
  }

  /**
   * @private
   * @param {string} name of a key
   */
  actionFor(name) {
    const { stage } = this;
    if (name === "Escape" && stage.card.isOpen) return () => stage.card.close();
    if (name === "f" || name === "Escape")
      return () => stage.present(name === "f" ? undefined : false);
    if (this.keys[name] && name !== UNDO_KEY)
      return () => {
        this.transport.pause();
        this.act(this.keys[name]);
      };
    return this.transport.counter.hidden ? undefined : this.transport.keys[name];
  }

  /** @type {Views["move"]} */
  move(move) {
    if (typeof move !== "number") return this.act({ do: move });
    this.wantedStep = move;
    this.act({ do: "step", step: move }, () => move === this.wantedStep);
  }

  repaint() {
    const { graph } = this.stage;
    graph.show(graph.looks, graph.edgeLooks, graph.picked);
    this.panes.repaint();
  }

  close() {
    this.client.close();
    this.transport.pause();
    this.stage.close();
  }

  /**
   * @private
   * @param {Call} call
   * @param {Action} action
   */
  async send(call, action) {
    const { root, graph } = this.stage;
    const waiting = setTimeout(() => root.classList.add("busy"), 300);
    const view = await call("act", { action, scene: graph.scene.key });
    clearTimeout(waiting);
    root.classList.remove("busy");
    return view;
  }

  /**
   * @private
   * @param {any} view
   */
  show(view) {
    if (!view) return this.transport.pause();
    if (view.page) {
      this.client.close();
      return this.host.goTo(view.page);
    }
    this.keys = view.keys;
    this.keyHelp = view.keyHelp;
    stepsChanged();
    this.draw(view, this.act);
  }
}
