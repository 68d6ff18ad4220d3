import { aWhile, button, element } from "../../render/static/dom.js";
import { Popup } from "../../render/static/popup.js";

/** @typedef {{goal: string, vertex: number | null, words: string}} Goal */

/** Runs forwards or backwards until something happens, with its progress and a way to stop. */
export class Until {
  popup = new Popup("until", () => this.fill());
  opener = this.popup.opener;
  menu = this.popup.box;
  progress = element("span");
  status = element(
    "div",
    "searching",
    this.progress,
    button("Stop", "Stop the search (Esc)", () => this.stop()),
  );
  rule = Object.assign(element("select"), { ariaLabel: "Rule" });
  /** @type {Goal | null} */
  last = null;
  /** Rises when the search that is under way is no longer wanted. */
  searches = 0;

  /** @param {import("./explore.js").default} explore */
  constructor(explore) {
    this.explore = explore;
    this.status.hidden = true;
    this.opener.textContent = "Run until…";
    this.opener.title = "Search the run (R; then . and , search on)";
    Object.assign(this.menu, { role: "group", ariaLabel: "Run until" });
  }

  get isSearching() {
    return !this.status.hidden;
  }

  stop() {
    this.searches++;
    this.status.hidden = true;
  }

  /**
   * @param {Goal} goal
   * @param {number} from
   * @param {boolean} isForward
   * @returns {Promise<number | null>} null if there is no such step, or it was stopped
   */
  async search({ goal, vertex, words }, from, isForward) {
    const [{ client, playhead, stage, transport }, search] = [this.explore, ++this.searches];
    transport.pause();
    for (let step = from; ;) {
      const answer = await client.call("search", { goal, vertex, step, isForward });
      if (search !== this.searches) return null;
      if (answer) playhead.learn(answer);
      if (!answer || answer.isFound || answer.isExhausted) {
        this.stop();
        if (answer?.isExhausted)
          stage.say(`There is no ${isForward ? "later" : "earlier"} step at which ${words}.`);
        return answer?.isFound ? answer.step : null;
      }
      step = answer.step;
      const reached = goal === "final" ? answer.total : step;
      this.progress.textContent = `Running until ${words}: step ${reached.toLocaleString("en")}`;
      this.status.hidden = false;
      if (answer.waits) await aWhile();
    }
  }

  /**
   * @param {boolean} isForward
   * @param {Goal | null} goal
   */
  async run(isForward, goal = this.last) {
    const { explore } = this;
    if (!goal) return this.popup.open();
    this.last = goal;
    this.popup.close();
    const found = await this.search(goal, explore.playhead.step, isForward);
    if (found === null) return;
    explore.trail.remember();
    explore.move(found);
  }

  /** @private */
  fill() {
    const { run, selected, playhead, stage } = this.explore;
    const { ofVertex = [], ofAny = [], rules = [] } = run?.goals ?? {};
    const slot = selected.length
      ? this.explore.slotOf(selected.at(-1))
      : playhead.frame?.featured[0];
    const { vertex, name } = stage.graph.scene.nodes[slot ?? -1] ?? {};
    const chosen = this.rule.value;
    this.rule.replaceChildren(
      ...rules.map((rule) => new Option(rule, rule, false, rule === chosen)),
    );
    const fires = () => ({
      goal: this.rule.value,
      vertex: null,
      words: `the ${this.rule.value} rule fires`,
    });
    this.menu.replaceChildren(
      ...ofAny.map(([goal, words]) => this.row([words], () => ({ goal, vertex: null, words }))),
      ...(rules.length ? [this.row(["the rule ", this.rule, " fires"], fires)] : []),
      ...(name === undefined ? [] : ofVertex).map(([goal, happens]) => {
        const words = `vertex ${name} ${happens}`;
        return this.row([words], () => ({ goal, vertex, words }));
      }),
      element("p", "aside", "Select a vertex to search for that one. The keys . and , search on."),
    );
    const { right, top } = this.opener.getBoundingClientRect();
    this.menu.style.right = `${Math.max(8, Math.min(innerWidth - right, innerWidth - 360))}px`;
    this.menu.style.bottom = `${innerHeight - top + 6}px`;
  }

  /**
   * @private
   * @param {(Node | string)[]} label
   * @param {() => Goal} goal
   */
  row(label, goal) {
    const ways = [false, true].map((isForward) => {
      const title = `${isForward ? "Forwards" : "Backwards"} until ${goal().words}`;
      const way = button(isForward ? "▶" : "◀", title, () => this.run(isForward, goal()));
      return Object.assign(way, { ariaLabel: title });
    });
    return element("p", "", element("span", "", ...label), ...ways);
  }
}
