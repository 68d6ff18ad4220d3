import { Client } from "../../web/static/client.js";

/** This app shows the current game's title, which Undo changes without a rerun of the page. */
export default class GameTitle {
  /** @param {Host} host */
  constructor(host) {
    /** @type {Client<CompareCalls, TextItem>} */
    this.client = new Client(host, {
      load: (call) => call("current_game"),
      show: ({ text }) => (host.root.textContent = text),
      say: () => {},
    });
  }

  close() {
    this.client.close();
  }
}
