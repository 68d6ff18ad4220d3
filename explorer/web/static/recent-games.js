import { renderBlocks } from "../../render/static/blocks.js";
import { element } from "../../render/static/dom.js";
import { Client } from "./client.js";
import { closeOpenForm } from "./streamlit.js";

/** This app is the Game menu's list of the games that the tab has left, from explorer/web/undo.py. */
export default class RecentGames {
  /** @param {Host} host */
  constructor(host) {
    const { root } = host;
    root.classList.add("recent-games");
    /** @param {Action} action */
    const reopen = async (action) => {
      if (await this.client.perform(action)) closeOpenForm();
    };
    /** @type {Client<WebCalls, Panel>} */
    this.client = new Client(host, {
      load: (call) => call("recent_games"),
      show: ({ panel }) => root.replaceChildren(...renderBlocks(panel, reopen)),
      say: (message) => root.append(element("p", "callout bad", message)),
    });
  }

  close() {
    this.client.close();
  }
}
