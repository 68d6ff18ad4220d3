import { showBlocks } from "./blocks.js";
import { element } from "./dom.js";
import { Graph } from "./graph.js";

/** Views of one scene side by side, which zoom and move as one. */
export class Panes {
  box = Object.assign(element("div", "panes"), { hidden: true });
  /** @type {{head: HTMLElement, graph: Graph, panel: HTMLElement}[]} */
  panes = [];

  /**
   * @param {Pane[]} views
   * @param {Scene} scene
   * @param {Act} act
   */
  show(views, scene, act) {
    this.box.hidden = !views.length;
    views.forEach((view, place) => {
      const { head, graph, panel } = (this.panes[place] ??= this.add());
      showBlocks(head, view.head, act);
      showBlocks(panel, view.panel, act);
      if (graph.scene.key !== scene.key) graph.setScene(scene, false);
      graph.network.setOptions({ interaction: { dragNodes: false } });
      graph.show(view.looks, view.edges, { featured: view.featured });
    });
  }

  repaint() {
    for (const { graph } of this.panes) graph.show(graph.looks, graph.edgeLooks, graph.picked);
  }

  close() {
    for (const { graph } of this.panes) graph.close();
  }

  /** @private */
  add() {
    const [head, canvas, panel] = ["pane-head", "canvas", "panel"].map((own) =>
      element("div", own),
    );
    this.box.append(element("div", "pane", head, canvas, panel));
    const graph = new Graph(canvas);
    graph.camera.follows = false;
    const lead = () => {
      const { network, camera } = graph;
      const view = { position: network.getViewPosition(), scale: network.getScale() };
      for (const other of this.panes.filter((own) => own.graph !== graph)) {
        other.graph.camera.isFitted = camera.isFitted;
        other.graph.network.moveTo(view);
      }
    };
    for (const name of ["zoom", "dragging", "dragEnd"]) graph.network.on(name, lead);
    canvas.addEventListener("click", lead);
    return { head, graph, panel };
  }
}
