import { showBlocks } from "./blocks.js";
import { element } from "./dom.js";
import { Panes } from "./panes.js";
import { Stage } from "./stage.js";
import { Transport } from "./transport.js";

/** A Views shows the views that Python has drawn, one at a time, on a stage of its own. */
export class Views {
  head = element("div", "tabs");
  panel = element("div", "panel step-panel");
  controls = element("div", "controls essential");
  article = element("div", "panel article");
  panes = new Panes();

  /**
   * @param {HTMLElement} root
   * @param {(move: import("./transport.js").Move) => void} onMove is told of the transport's moves
   */
  constructor(root, onMove) {
    this.transport = new Transport(onMove);
    const stage = (this.stage = new Stage(root));
    this.panel.ariaLive = "polite";
    stage.under.classList.add("panel");
    this.article.hidden = true;
    stage.canvas.before(this.article, this.panes.box);
    stage.closing.signal.addEventListener("abort", () => this.panes.close());
    stage.side.append(this.head, this.panel);
    stage.bar.append(...this.transport.controls, this.controls, ...stage.lastButtons);
    this.showTransport(null);
  }

  /**
   * Show a view in place of the last one.
   * @param {View} view
   * @param {Act} act
   */
  draw(view, act) {
    const { stage } = this;
    stage.card.glossary = view.glossary;
    stage.card.close();
    stage.hint.textContent = view.hint;
    stage.setLegend(view.legend);
    this.article.hidden = !view.article.length;
    stage.legend.hidden = !this.article.hidden;
    stage.canvas.hidden = !this.article.hidden || view.panes.length > 0;
    stage.root.classList.toggle("sideless", !view.panel.length && view.panes.length > 0);
    showBlocks(this.article, view.article, act);
    showBlocks(this.head, view.head, act);
    showBlocks(stage.under, view.under, act);
    showBlocks(this.controls, view.controls, act);
    showBlocks(this.panel, view.panel, act);
    // On a phone the verdict on an answer must not be out of view.
    this.stage.root
      .querySelector(".panel > :is(.good, .bad)")
      ?.scrollIntoView({ block: "nearest" });
    this.showTransport(view.transport);
    if (view.scene) stage.graph.setScene(view.scene, false);
    stage.graph.show(view.looks, view.edges, { featured: view.featured });
    this.panes.show(view.panes, stage.graph.scene, act);
  }

  /**
   * Show the transport at a step, or with null hide it.
   * @private
   * @param {TransportState | null} state
   */
  showTransport(state) {
    for (const control of this.transport.controls) control.hidden = !state;
    if (state) this.transport.show(state.step, state.total, state.isComplete);
    if (!state || state.waits) this.transport.pause();
  }
}
