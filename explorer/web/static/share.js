import { connect } from "./calls.js";
import { button, element, textInput } from "../../render/static/dom.js";

/**
 * The link to what is on the page. It is asked for when the menu opens, as the step lives here.
 * @param {Host} host
 */
export async function showLink(host) {
  const { root } = host;
  const answer = await connect(host, (message) => root.replaceChildren(message))("note");
  if (!answer) return;
  if (!answer.memory.link) {
    root.append("This game is too large for a link. Export it as JSON instead.");
    return;
  }
  const input = textInput("Link", `${location.origin}/?link=${answer.memory.link}`);
  input.readOnly = true;
  const copy = button("Copy", "Copy the link", () => {
    input.select();
    // Unlike the clipboard API, this works over plain HTTP, as a class server is.
    if (document.execCommand("copy")) copy.textContent = "Copied";
  });
  const about = "This link holds the game, the options, your lifts and the step.";
  root.append(element("p", "", about), element("div", "field", input, copy));
}
