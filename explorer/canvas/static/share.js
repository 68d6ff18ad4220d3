import { connect } from "./calls.js";
import { button, element, textInput } from "./dom.js";

/**
 * The link to what is on the page. It is asked for when the menu opens, as the step lives here.
 * @param {HTMLElement} container
 * @param {Pick<Host, "token" | "reconnect">} host
 */
export async function showLink(container, host) {
  const root = element("div", "qpt share");
  container.replaceChildren(root);
  const answer = await connect(host, (message) => root.append(message))("note");
  if (!answer) return root;
  if (!answer.memory.link) {
    root.append("This game is too large for a link. Export it as JSON instead.");
    return root;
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
  return root;
}
