import { renderBlocks } from "../../render/static/blocks.js";
import { Client } from "./client.js";

/** This app shows the question of explorer/web/convention.py above the page. */
export default class Question {
  /** @param {Host} host */
  constructor(host) {
    const { root } = host;
    root.classList.add("question");
    root.role = "status";
    /** @type {(answer: Partial<Panel>) => void} */
    const show = ({ panel = [] }) => root.replaceChildren(...renderBlocks(panel, act));
    /** @param {Action} action */
    const act = async (action) => {
      const answer = await this.client.perform(action);
      if (answer) show(answer);
    };
    /** @type {Client<WebCalls, Partial<Panel>>} */
    this.client = new Client(host, { load: (call) => call("convention"), show, say: () => {} });
  }

  close() {
    this.client.close();
  }
}
