// The stepper's two bars: what can be done with the selection, and with a neighbourhood.

import { button, clamp, element, setPressed } from "./dom.js";

const [FEWEST_IN_VIEW, MOST_IN_VIEW] = [6, 300];

/** @typedef {import("./stepper.js").default} Stepper */

/**
 * @param {Stepper} stepper
 * @param {number[]} slots
 * @param {Frame} frame
 */
export function showSelection(stepper, slots, frame) {
  const { isLive, selected, selection } = stepper;
  const names = slots.map((slot) => stepper.stage.graph.scene.nodes[slot].name).join(", ");
  const isOne = selected.length === 1;
  const lift = button(isOne ? "Lift" : "Lift together", "Enter", () => stepper.lift(selected));
  lift.disabled = !slots.every((slot) => frame.liftable[slot]);
  const explain = button("Why?", "Explain who wins this vertex (W)", () => stepper.explain());
  const next = button("Next lift", "The next lift of this vertex (N)", () =>
    stepper.goToNextLift(),
  );
  selection.hidden = !slots.length;
  selection.replaceChildren(
    element("b", "", `Selected: ${names}`),
    ...(isLive && stepper.data.takesChoices ? [lift] : []),
    ...(isOne ? [next] : []),
    ...(isOne && isLive ? [explain] : []),
    button("✕", "Clear the selection (Esc)", () => stepper.pick(null)),
  );
}

/** @param {Stepper} stepper */
export function showHint(stepper) {
  const { data, playhead, stage, table } = stepper;
  const { viewSize, pinned } = playhead;
  if (viewSize === null)
    return stage.hint.replaceChildren(
      stepper.isPredicting ? "Predict each lift before it is shown." : data.hint,
    );
  const { nodes } = stage.graph.scene;
  const resize = (/** @type {number} */ factor) => () =>
    playhead.setView(pinned, clamp(Math.round(viewSize * factor), FEWEST_IN_VIEW, MOST_IN_VIEW));
  const here = stepper.selected[0] ?? nodes[0].vertex;
  const pin = button("Stay here", "Keep the view on this vertex", () => playhead.setView(here));
  pin.hidden = here === pinned;
  const follow = button("Follow the lifts", "", () => playhead.setView(null));
  follow.hidden = pinned === null;
  const list = button("All vertices", "A table that you can search", () => {
    table.setOpen(!table.isOpen);
    stepper.render();
  });
  setPressed(list, table.isOpen);
  const share = `${nodes.length} of ${data.vertexCount.toLocaleString("en")} vertices`;
  stage.hint.replaceChildren(
    element("span", "", `The neighbourhood of ${nodes[0].name}: ${share}.`),
    button("More", "Show more vertices", resize(2)),
    button("Fewer", "Show fewer vertices", resize(0.5)),
    pin,
    follow,
    list,
  );
}
