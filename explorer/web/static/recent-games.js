import { renderBlocks } from "../../render/static/blocks.js";
import { element } from "../../render/static/dom.js";
import { Client } from "./client.js";
import { closeOpenForm } from "./streamlit.js";

/** The Game menu's list of the games that this tab has left, from explorer/web/undo.py. */
export default class RecentGames {
  /** @param {Host} host */
  constructor(host) {
    const { root } = host;
    root.classList.add("recent-games");
    this.client = new Client(host, {
      load: (call) => call("recent_games"),
      show: ({ panel }) => root.replaceChildren(...renderBlocks(panel, reopen)),
      say: (message) => root.append(element("p", "callout bad", message)),
    });
    const reopen = async (/** @type {Action} */ action) => {
      const job = (/** @type {Call} */ call) => call(action.do, action);
      if (await this.client.inOrder(job, () => host.connection.revision)) closeOpenForm();
    };
  }

  close() {
    this.client.close();
  }
}
