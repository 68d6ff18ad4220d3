import { button, clamp, element, setPressed } from "../../render/static/dom.js";

const [FEWEST_IN_VIEW, MOST_IN_VIEW] = [6, 300];

/**
 * What stands above a game that is shown only in part.
 * @param {import("./explore.js").default} explore
 * @param {number} viewSize
 */
export function neighbourhoodControls(explore, viewSize) {
  const { run, playhead, stage, table } = explore;
  const [{ pinned }, { nodes }] = [playhead, stage.graph.scene];
  const resize = (/** @type {number} */ factor) => () =>
    playhead.setView(pinned, clamp(Math.round(viewSize * factor), FEWEST_IN_VIEW, MOST_IN_VIEW));
  const here = explore.selected[0] ?? nodes[0].vertex;
  const pin = button("Stay here", "Keep the view on this vertex", () => playhead.setView(here));
  pin.hidden = here === pinned;
  const follow = button("Follow the lifts", "", () => playhead.setView(null));
  follow.hidden = pinned === null;
  const list = button("All vertices", "A table that you can search", () => {
    table.setOpen(!table.isOpen);
    explore.render();
  });
  setPressed(list, table.isOpen);
  const share = `${nodes.length} of ${run?.vertexCount.toLocaleString("en")} vertices`;
  return [
    element("span", "", `The neighbourhood of ${nodes[0].name}: ${share}.`),
    button("More", "Show more vertices", resize(2)),
    button("Fewer", "Show fewer vertices", resize(0.5)),
    pin,
    follow,
    list,
  ];
}
