import { Card } from "./card.js";
import { button, element, setPressed } from "./dom.js";
import { Graph } from "./graph.js";
import { showKeyList } from "./key-list.js";
import { isPresenting, setPresenting } from "./present.js";
import { Toast } from "./toast.js";

/** A Stage is every app's layout: a graph, a side column, a strip below, and a bar of controls. */
export class Stage {
  hint = element("div", "hint");
  legend = element("div", "legend");
  /** @type {LegendEntry[]} */
  legendEntries = [];
  side = element("div", "side");
  under = element("div", "under");
  bar = element("div", "bar");
  toast = new Toast();
  say = this.toast.say;
  /** Its signal ends the listeners of whatever is on the stage. */
  closing = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
    this.canvas = element("div", "canvas");
    root.classList.add("stage");
    const main = element("div", "main", this.hint, this.canvas, this.legend, this.toast.box);
    root.replaceChildren(main, this.side, this.under, this.bar);
    this.graph = new Graph(this.canvas);
    this.graph.onScene = () => this.setLegend(this.legendEntries);
    this.presentButton = button("Present", "Full screen, in large type (F)", () => this.present());
    this.keysButton = button("?", "List the keys (?)", showKeyList);
    this.presentButton.className = "present";
    this.keysButton.className = "keys";
    // On a phone the bar has only what is marked essential, and the rest is behind this.
    /** @type {HTMLButtonElement} */
    this.moreButton = button("More", "More controls, and the legend", () =>
      setPressed(this.moreButton, root.classList.toggle("expanded")),
    );
    this.moreButton.className = "more essential";
    this.lastButtons = [this.presentButton, this.keysButton, this.moreButton];
    this.card = new Card(this);
  }

  close() {
    this.closing.abort();
    this.graph.close();
  }

  /**
   * Show a legend, after the shapes of the two players' vertices.
   * @param {LegendEntry[]} entries
   */
  setLegend(entries) {
    this.legendEntries = entries;
    const owners = this.graph.scene.owners.map((name, owner) => ({
      swatch: owner ? "square" : "round",
      text: name,
    }));
    const items = [...owners, ...entries].map(({ swatch, text }) =>
      element("span", "", element("i", swatch), text),
    );
    this.legend.replaceChildren(...items);
  }

  /** Turn Present on or off; by default, switch it. */
  present(isOn = !isPresenting()) {
    if (isOn) this.graph.camera.isFitted = true;
    this.root.classList.remove("expanded");
    setPressed(this.moreButton, false);
    setPresenting(isOn);
  }
}
