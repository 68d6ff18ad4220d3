import { button, element, setPressed } from "../../render/static/dom.js";

/**
 * @typedef {object} Whereabouts
 * @property {[title: string, size: number, colour: string][]} parts
 * @property {number} inView
 * @property {number | null} lifted
 */

/** What stands above a game that is shown only in part: where that is, and how to change it. */
export class Neighbourhood {
  words = element("span");
  /** @type {Map<number, number[]>} what unfolding each vertex has added, which Fold takes first */
  added = new Map();
  map = button("", "", () => this.explore.host.goTo("overview"));
  unfold = button("Unfold", "Show more neighbours of the selected vertex (U)", () =>
    this.change(true),
  );
  fold = button("Fold", "Hide the neighbours of the selected vertex (Y)", () => this.change(false));
  follow = button("Follow", "Keep the lifted vertex in sight", () => {
    const { playhead } = this.explore;
    void playhead.pin(playhead.pinned ? null : this.vertices);
  });

  /** @param {import("./explore.js").default} explore */
  constructor(explore) {
    this.explore = explore;
    this.map.className = "parts";
    this.map.ariaLabel = "Where this is in the overview";
  }

  get vertices() {
    return this.explore.stage.graph.scene.nodes.map(({ vertex }) => vertex);
  }

  controls() {
    const { run, playhead, stage, selected } = this.explore;
    const { nodes } = stage.graph.scene;
    const share = `${nodes.length} of ${run?.vertexCount.toLocaleString("en")} vertices`;
    this.words.textContent = `Around ${nodes[0].name}: ${share}.`;
    this.unfold.hidden = this.fold.hidden = !selected.length;
    setPressed(this.follow, !playhead.pinned);
    return [this.words, this.unfold, this.fold, this.map, this.follow];
  }

  /** @param {Whereabouts} where */
  showWhere({ parts, inView, lifted }) {
    const pieces = parts.map(([title, size, colour], place) => {
      const piece = element("i", place === inView ? "in-view" : "", place === lifted ? "●" : "");
      Object.assign(piece.style, { flexGrow: Math.log2(size + 1), background: `var(--${colour})` });
      return Object.assign(piece, { title: `${title}. Click for the overview.` });
    });
    this.map.replaceChildren(parts[inView][0], element("span", "", ...pieces));
  }

  /** @param {boolean} isUnfolding */
  async change(isUnfolding) {
    const { client, playhead, selected } = this.explore;
    if (!playhead.isPartial || !selected.length) return;
    const [{ vertices }, vertex] = [this, selected[selected.length - 1]];
    const added = this.added.get(vertex) ?? [];
    const rest = vertices.filter((own) => !added.includes(own));
    if (!isUnfolding) this.added.delete(vertex);
    if (!isUnfolding && rest.length < vertices.length) return playhead.pin(rest);
    const answer = await client.call("unfold", { vertices, vertex, on: isUnfolding });
    if (!answer) return;
    if (isUnfolding) this.added.set(vertex, [...added, ...answer.pinned.slice(vertices.length)]);
    await playhead.pin(answer.pinned);
  }

  /** @param {number[]} vertices */
  async bringIntoView(vertices) {
    const { client, playhead } = this.explore;
    const answer = playhead.isPartial && (await client.call("around", { vertices }));
    this.added.clear();
    if (answer) await playhead.pin(answer.pinned);
  }
}
