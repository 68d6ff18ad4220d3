import { element, textInput } from "../../render/static/dom.js";
import { isColour } from "./drafting.js";

/**
 * Show boxes for a name and a colour on top of a vertex. Enter or a click elsewhere keeps them.
 * @param {import("../../render/static/stage.js").Stage} stage
 * @param {DraftVertex} vertex
 * @param {(typed: {name: string, colour: string}) => void} onChange
 */
export function showVertexForm(stage, vertex, onChange) {
  const name = textInput("Name", vertex.name);
  const colour = textInput("Colour", vertex.colour);
  const labels = [element("label", "", "Name", name), element("label", "", "Colour", colour)];
  const form = element("form", "in-place", ...labels, element("button", "", "OK"));
  const { x, y } = stage.graph.network.canvasToDOM(vertex);
  form.style.left = `clamp(9.5em, ${x}px, 100% - 9.5em)`;
  form.style.top = `clamp(3em, ${y}px, 100% - 3em)`;
  let isDone = false;

  /**
   * Close the form, unless its colour is to be kept and is no number.
   * @param {boolean} keeps whether what was typed counts
   */
  function finish(keeps) {
    if (isDone) return;
    const typed = { name: name.value.trim(), colour: colour.value.trim() };
    if (keeps && !isColour(typed.colour)) return stage.say("A colour is a whole number from 0 up.");
    isDone = true;
    form.remove();
    if (keeps && (typed.name !== vertex.name || typed.colour !== vertex.colour)) onChange(typed);
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    finish(true);
  });
  form.addEventListener("keydown", ({ key }) => key === "Escape" && finish(false));
  form.addEventListener("focusout", ({ relatedTarget }) => {
    if (!(relatedTarget instanceof Node && form.contains(relatedTarget))) finish(true);
  });
  stage.canvas.append(form);
  name.select();
}
