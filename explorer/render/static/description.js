import { debounced, element } from "./dom.js";

/** A Description is a graph in words, for a screen reader: a line for each vertex. */
export class Description {
  list = Object.assign(element("ul", "unseen"), { ariaLabel: "Vertices" });
  /** Rewrite the list after a pause, so that quick steps do not pay for it. */
  update = debounced(150, () => this.write());

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /** @private */
  write() {
    const { list } = this;
    const lines = describeGraph(this.graph);
    while (list.children.length > lines.length) list.lastElementChild?.remove();
    for (const [slot, line] of lines.entries()) {
      const listItem = list.children[slot] ?? list.appendChild(element("li"));
      if (listItem.textContent !== line) listItem.textContent = line;
    }
  }
}

/**
 * Return a line for each vertex, with its measure and its edges.
 * @param {{scene: Scene, looks: Look[], edgeLooks: EdgeLooks}} graph
 */
function describeGraph({ scene, looks, edgeLooks }) {
  /** @type {string[][]} */
  const edgesBySlot = scene.nodes.map(() => []);
  for (const edge of scene.edges)
    edgesBySlot[edge.source].push(describeEdge(scene, edge, edgeLooks[edge.id]));
  return scene.nodes.map((node) => {
    const vertex = describeVertex(scene, node, looks[node.id]);
    const edges = edgesBySlot[node.id];
    return edges.length ? `${vertex}. Edges to ${edges.join(", ")}.` : `${vertex}.`;
  });
}

/**
 * @param {Scene} scene
 * @param {SceneNode} node
 * @param {Look | undefined} look
 */
function describeVertex(scene, node, look) {
  const facts = [look?.caption || node.label, scene.owners[node.owner], look?.text];
  if (look?.isThick) facts.push("current");
  if (look?.isDashed) facts.push("can be chosen");
  for (const badge of look?.badges ?? []) facts.push(badge.text);
  return facts.filter(Boolean).join(", ");
}

/**
 * @param {Scene} scene
 * @param {SceneEdge} edge
 * @param {EdgeLook | undefined} look
 */
function describeEdge(scene, { target, condition }, look) {
  const words = [scene.nodes[target].name];
  if (condition) words.push(`on ${condition.text}`);
  if (look?.label) words.push(`by way of ${look.label}`);
  if (look?.isThick) words.push("marked");
  return words.join(" ");
}
