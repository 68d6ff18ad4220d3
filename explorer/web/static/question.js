import { renderBlocks } from "../../render/static/blocks.js";
import { Client } from "./client.js";

/** The line of explorer/web/convention.py, above the page. Its buttons are calls. */
export default class Question {
  /** @param {Host} host */
  constructor(host) {
    const { root } = host;
    root.classList.add("question");
    root.role = "status";
    /** @param {{panel?: Block[]} | null} answer */
    const show = (answer) => {
      if (answer) root.replaceChildren(...renderBlocks(answer.panel ?? [], (own) => void act(own)));
    };
    const act = async (/** @type {Action} */ action) => {
      const job = (/** @type {Call} */ call) => call(action.do, action);
      show(await this.client.inOrder(job, () => host.connection.revision));
    };
    this.client = new Client(host, { load: (call) => call("convention"), show, say: () => {} });
  }

  close() {
    this.client.close();
  }
}
