import { showBlocks } from "./blocks.js";
import { element } from "./dom.js";
import { Graph } from "./graph.js";

/** Panes shows several views of one scene side by side, which zoom and move as one. */
export class Panes {
  box = Object.assign(element("div", "panes"), { hidden: true });
  /** @type {{head: HTMLElement, graph: Graph, panel: HTMLElement}[]} */
  panes = [];

  /**
   * Show each view in a pane, or with no views hide the panes.
   * @param {Pane[]} views
   * @param {Scene} scene
   * @param {Act} act
   */
  show(views, scene, act) {
    this.box.hidden = !views.length;
    views.forEach((view, number) => {
      const { head, graph, panel } = (this.panes[number] ??= this.addPane());
      showBlocks(head, view.head, act);
      showBlocks(panel, view.panel, act);
      if (graph.scene.key !== scene.key) graph.setScene(scene, false);
      graph.network.lockVertices();
      graph.show(view.looks, view.edges, { featured: view.featured });
    });
  }

  /** Draw the graphs again, in the colours of a new theme. */
  repaint() {
    for (const { graph } of this.panes) graph.repaint();
  }

  close() {
    for (const { graph } of this.panes) graph.close();
  }

  /**
   * Add an empty pane, whose zooming and panning the others follow.
   * @private
   */
  addPane() {
    const head = element("div", "pane-head");
    const canvas = element("div", "canvas");
    const panel = element("div", "panel");
    this.box.append(element("div", "pane", head, canvas, panel));
    const graph = new Graph(canvas);
    graph.camera.follows = false;
    const moveOthers = () => {
      const { network, camera } = graph;
      const view = { position: network.getViewPosition(), scale: network.getScale() };
      for (const other of this.panes.filter((pane) => pane.graph !== graph)) {
        other.graph.camera.isFitted = camera.isFitted;
        other.graph.network.moveTo(view);
      }
    };
    for (const name of /** @type {const} */ (["zoom", "dragging", "dragEnd"]))
      graph.network.on(name, moveOthers);
    canvas.addEventListener("click", moveOthers);
    return { head, graph, panel };
  }
}
