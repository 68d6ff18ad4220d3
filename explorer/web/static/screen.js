import { showBlocks } from "../../render/static/blocks.js";
import { Client } from "./client.js";
import { element } from "../../render/static/dom.js";
import { offerKeys } from "../../render/static/key-list.js";
import { listenForKeys } from "../../render/static/keys.js";
import { Stage } from "../../render/static/stage.js";
import { STEP_KEYS, Transport } from "../../render/static/transport.js";

/** Shows the views of a `Screen`, and tells Python of every click. */
export default class Screen {
  head = element("div", "tabs");
  panel = element("div", "panel step-panel");
  controls = element("div");
  sheet = element("div", "panel sheet");
  /** @type {Record<string, Action>} */
  keys = {};
  /** @type {import("../../render/static/key-list.js").KeyList} */
  keyHelp = [];
  /** @type {number | null} only the latest position of the scrubber is worth a call */
  wantedStep = null;

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    const stage = (this.stage = new Stage(host.root));
    const client = (this.client = new Client(host, {
      load: (call) => this.send(call, { do: "show" }),
      show: (view) => this.show(view),
      say: stage.say,
    }));
    this.transport = new Transport((move) => {
      if (typeof move !== "number") return this.act({ do: move });
      this.wantedStep = move;
      this.act({ do: "step", step: move }, () => move === this.wantedStep);
    });
    /** @type {(action: Action, isWanted?: () => boolean) => void} */
    this.act = (action, isWanted = () => true) => {
      const { revision } = client;
      const job = async (/** @type {Call} */ call) => {
        if (isWanted()) this.show(await this.send(call, action));
      };
      void client.inOrder(job, () => revision);
    };
    this.panel.ariaLive = "polite";
    this.controls.className = "controls";
    stage.under.classList.add("panel");
    this.sheet.hidden = true;
    stage.canvas.before(this.sheet);
    stage.side.append(this.head, this.panel);
    stage.bar.append(
      ...this.transport.controls,
      this.controls,
      stage.presentButton,
      stage.keysButton,
    );
    stage.card.ask = (text, vertex) => client.call("meaning", { text, vertex });
    offerKeys(stage.closing.signal, () => [
      ...(this.transport.counter.hidden ? [] : STEP_KEYS),
      ...this.keyHelp,
      ["F", "Present: full screen, in large type"],
    ]);
    this.showTransport(null);
    stage.graph.onClick = (slot) => {
      if (slot !== null) this.act({ do: "vertex", vertex: stage.graph.scene.nodes[slot].vertex });
    };
    listenForKeys(stage.closing.signal, (name) => {
      if (name === "Escape" && stage.card.isOpen) return () => stage.card.close();
      if (name === "f" || name === "Escape")
        return () => stage.present(name === "f" ? undefined : false);
      if (this.keys[name])
        return () => {
          this.transport.pause();
          this.act(this.keys[name]);
        };
      return this.transport.counter.hidden ? undefined : this.transport.keys[name];
    });
  }

  repaint() {
    const { graph } = this.stage;
    graph.show(graph.looks, graph.edgeLooks, graph.picked);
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
    const { stage } = this;
    if (!view) return this.transport.pause();
    if (view.page) {
      this.client.close();
      return this.host.goTo(view.page);
    }
    this.keys = view.keys;
    this.keyHelp = view.keyHelp;
    stage.card.glossary = view.glossary;
    stage.card.close();
    stage.hint.textContent = view.hint;
    stage.setLegend(view.legend);
    this.sheet.hidden = !view.sheet.length;
    stage.canvas.hidden = stage.legend.hidden = !this.sheet.hidden;
    showBlocks(this.sheet, view.sheet, this.act);
    showBlocks(this.head, view.head, this.act);
    showBlocks(stage.under, view.under, this.act);
    showBlocks(this.controls, view.controls, this.act);
    showBlocks(this.panel, view.panel, this.act);
    this.showTransport(view.transport);
    if (view.scene) stage.graph.setScene(view.scene, false);
    stage.graph.show(view.looks, view.edges, { featured: view.featured });
  }

  /**
   * @private
   * @param {{step: number, total: number, isComplete: boolean, waits: boolean} | null} state
   */
  showTransport(state) {
    for (const control of this.transport.controls) control.hidden = !state;
    if (state) this.transport.show(state.step, state.total, state.isComplete);
    if (!state || state.waits) this.transport.pause();
  }
}
