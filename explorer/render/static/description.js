import { debounced, element } from "./dom.js";

/** The graph in words, for a screen reader: each vertex with its measure and its edges. */
export class Description {
  list = Object.assign(element("ul", "unseen"), { ariaLabel: "Vertices" });
  /** After a pause, so that quick steps do not pay for it. */
  update = debounced(150, () => this.write());

  /** @param {import("./graph.js").Graph} graph */
  constructor(graph) {
    this.graph = graph;
  }

  /** @private */
  write() {
    const { scene, looks, edgeLooks } = this.graph;
    /** @type {string[][]} */
    const edges = scene.nodes.map(() => []);
    for (const { id, source, target, condition } of scene.edges) {
      const { isThick, label: fold } = edgeLooks[id] ?? {};
      const notes = [
        condition && `on ${condition.text}`,
        fold && `by way of ${fold}`,
        isThick && "marked",
      ];
      edges[source].push([scene.nodes[target].name, ...notes.filter(Boolean)].join(" "));
    }
    const lines = scene.nodes.map(({ id, label, owner }) => {
      const { caption, text, isThick, isDashed, badges = [] } = looks[id] ?? {};
      const facts = [
        caption || label,
        scene.owners[owner],
        text,
        isThick && "current",
        isDashed && "can be chosen",
      ];
      const own = [...facts, ...badges.map((badge) => badge.text)].filter(Boolean).join(", ");
      return `${own}. ${edges[id].length ? `Edges to ${edges[id].join(", ")}.` : ""}`.trim();
    });
    const { list } = this;
    while (list.children.length > lines.length) list.lastElementChild?.remove();
    lines.forEach((line, place) => {
      const item = list.children[place] ?? list.appendChild(element("li"));
      if (item.textContent !== line) item.textContent = line;
    });
  }
}
