const PLAYERS = /** @type {const} */ (["even", "odd"]);

/**
 * How a frame is drawn.
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {Frame | undefined} before
 * @param {number[]} selected slots
 */
export function looksOf(scene, frame, before, selected) {
  const [lifted, ranked] = [new Set(frame.lifted), frame.places.filter(Boolean).length];
  /** @type {EdgeLooks} */
  const edges = {};
  /** @type {Look[]} */
  const looks = frame.cells.map((cell, slot) => {
    const [place, winner] = [frame.places[slot], PLAYERS[cell.winner]];
    const rise = place && before?.places[slot] ? place - before.places[slot] : 0;
    const isRisen = lifted.has(slot) && place > 0 && !winner;
    if (cell.move >= 0) edges[`${slot}>${cell.move}`] = { kind: winner };
    const { label } = scene.nodes[slot];
    return {
      caption: cell.phaseColour ? `${label.slice(0, -1)}→${cell.phaseColour})` : label,
      text: cell.text,
      fill: winner ?? (cell.text === "won" ? "even" : Math.max(place - 1, 0) / (ranked - 1 || 1)),
      ring: lifted.has(slot) ? "current" : cell.liftable ? "dashed" : undefined,
      place: place ? `#${place}` : "",
      flag: isRisen ? `▲${rise > 0 ? rise : ""}` : "",
      verdict: winner ? `${winner === "even" ? "Even" : "Odd"} wins` : "",
      dim: !winner && !place && ranked > 0,
      selected: selected.includes(slot),
    };
  });
  for (const id of frame.causes) edges[id] ??= { kind: "current" };
  return { looks, edges };
}
