import { showBlocks } from "../../render/static/blocks.js";
import { connect, oneAtATime } from "./calls.js";
import { element } from "../../render/static/dom.js";
import { listenForKeys } from "../../render/static/keys.js";
import { Stage } from "../../render/static/stage.js";
import { Transport } from "../../render/static/transport.js";

/** Shows the views of a `Screen`, and tells Python of every click. */
export default class Screen {
  head = element("div", "tabs");
  panel = element("div", "panel step-panel");
  controls = element("div");
  sheet = element("div", "panel sheet");
  queue = oneAtATime();
  /** @type {Record<string, Action>} */
  keys = {};
  /** @type {number | null} only the latest position of the scrubber is worth a call */
  wantedStep = null;
  isClosed = false;

  /**
   * @param {Host} host
   * @param {{revision: string}} data
   */
  constructor(host, data) {
    this.host = host;
    this.data = data;
    const stage = (this.stage = new Stage(host.root));
    this.call = connect(host, stage.say);
    this.transport = new Transport((move) => {
      if (typeof move !== "number") return this.act({ do: move });
      this.wantedStep = move;
      void this.queue(
        async () => move === this.wantedStep && this.send({ do: "step", step: move }),
      );
    });
    this.panel.ariaLive = "polite";
    this.controls.style.marginLeft = "auto";
    stage.under.classList.add("panel");
    this.sheet.hidden = true;
    stage.canvas.before(this.sheet);
    stage.side.append(this.head, this.panel);
    stage.bar.append(...this.transport.controls, this.controls, stage.presentButton);
    this.showTransport(null);
    stage.graph.onClick = (slot) => {
      if (slot !== null) this.act({ do: "vertex", vertex: stage.graph.scene.nodes[slot].vertex });
    };
    listenForKeys(stage.closing.signal, (name) => {
      if (name === "f" || name === "Escape")
        return () => stage.present(name === "f" ? undefined : false);
      if (this.keys[name]) return () => this.act(this.keys[name]);
      return this.transport.counter.hidden ? undefined : this.transport.keys[name];
    });
    this.act({ do: "show" });
  }

  /** @param {{revision: string}} data */
  update(data) {
    const { graph } = this.stage;
    if (data.revision === this.data.revision) graph.show(graph.looks, graph.edgeLooks);
    else this.act({ do: "show" });
    this.data = data;
  }

  close() {
    this.isClosed = true;
    this.transport.pause();
    this.stage.close();
  }

  /** @type {Act} */
  act = (action) => void this.queue(() => this.send(action));

  /**
   * @private
   * @param {Action} action
   */
  async send(action) {
    const { stage } = this;
    const request = { action, scene: stage.graph.scene.key };
    const waiting = setTimeout(() => stage.root.classList.add("busy"), 300);
    const view = await this.call("act", request);
    clearTimeout(waiting);
    stage.root.classList.remove("busy");
    if (!view || this.isClosed) return this.transport.pause();
    if (view.page) return this.host.goTo(view.page);
    this.keys = view.keys;
    stage.hint.textContent = view.hint;
    stage.setLegend(view.legend);
    this.sheet.hidden = !view.sheet.length;
    stage.canvas.hidden = stage.legend.hidden = !this.sheet.hidden;
    showBlocks(this.sheet, view.sheet, this.act);
    if (view.scene) stage.graph.setScene(view.scene, false);
    stage.graph.show(view.looks, view.edges);
    showBlocks(this.head, view.head, this.act);
    showBlocks(stage.under, view.under, this.act);
    showBlocks(this.controls, view.controls, this.act);
    showBlocks(this.panel, view.panel, this.act);
    this.showTransport(view.transport);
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
