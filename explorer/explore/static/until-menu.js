// The menu "Run until…", which offers what the run can be searched for.

import { button, element } from "../../render/static/dom.js";
import { Popup } from "../../render/static/popup.js";
import { slotOf } from "../../render/static/stepper-state.js";

const MARGIN_PIXELS = 8;
const WIDEST_PIXELS = 360;

/** @typedef {import("./search.js").Goal} Goal */
/** @typedef {import("./state.js").State} State */
/** @typedef {(goal: Goal, isForward: boolean) => void} OnChoose */

/**
 * Return the menu, which is filled from the state each time that it opens.
 * @param {import("./state.js").ExploreStore} store
 * @param {import("./search.js").SearchActions} search
 */
export function makeUntilMenu(store, search) {
  const ruleList = Object.assign(element("select"), { ariaLabel: "Rule" });
  /** @type {OnChoose} */
  const onChoose = (goal, isForward) => {
    menu.close();
    void search.runUntil(goal, isForward);
  };
  const menu = new Popup("until", () => {
    menu.box.replaceChildren(...renderRows(store.state, ruleList, onChoose));
    placeAbove(menu.box, menu.opener);
  });
  menu.opener.textContent = "Run until…";
  menu.opener.title = "Search the run (R; then . and , search on)";
  Object.assign(menu.box, { role: "group", ariaLabel: "Run until" });
  return menu;
}

/**
 * Return a row for each goal: first those about any vertex, then the rules, then one vertex's.
 * @param {State} state
 * @param {HTMLSelectElement} ruleList keeps its choice from one opening to the next
 * @param {OnChoose} onChoose
 */
function renderRows({ run, scene, selected, frame }, ruleList, onChoose) {
  const { ofVertex = [], ofAny = [], rules = [] } = run?.goals ?? {};
  const rows = ofAny.map(([kind, words]) =>
    renderRow([words], () => ({ kind, vertex: null, words }), onChoose),
  );
  if (rules.length) {
    const chosen = ruleList.value;
    ruleList.replaceChildren(
      ...rules.map((rule) => new Option(rule, rule, false, rule === chosen)),
    );
    const goal = () => ({
      kind: ruleList.value,
      vertex: null,
      words: `the ${ruleList.value} rule fires`,
    });
    rows.push(renderRow(["the rule ", ruleList, " fires"], goal, onChoose));
  }
  const slot = selected.length ? slotOf(scene, selected.at(-1)) : frame?.featured[0];
  const node = scene?.nodes[slot ?? -1];
  if (node) {
    for (const [kind, happens] of ofVertex) {
      const words = `vertex ${node.name} ${happens}`;
      rows.push(renderRow([words], () => ({ kind, vertex: node.vertex, words }), onChoose));
    }
  }
  const advice = "Select a vertex to search for that one. The keys . and , search on.";
  return [...rows, element("p", "aside", advice)];
}

/**
 * Return a row with a label, and a button for each direction.
 * @param {(Node | string)[]} label
 * @param {() => Goal} currentGoal
 * @param {OnChoose} onChoose
 */
function renderRow(label, currentGoal, onChoose) {
  const buttons = [false, true].map((isForward) => {
    const title = `${isForward ? "Forwards" : "Backwards"} until ${currentGoal().words}`;
    const arrow = button(isForward ? "▶" : "◀", title, () => onChoose(currentGoal(), isForward));
    return Object.assign(arrow, { ariaLabel: title });
  });
  return element("p", "", element("span", "", ...label), ...buttons);
}

/**
 * Put a box just above a button, and within the window.
 * @param {HTMLElement} box
 * @param {HTMLElement} opener
 */
function placeAbove(box, opener) {
  const { right, top } = opener.getBoundingClientRect();
  const fromRight = Math.min(innerWidth - right, innerWidth - WIDEST_PIXELS);
  box.style.right = `${Math.max(MARGIN_PIXELS, fromRight)}px`;
  box.style.bottom = `${innerHeight - top + 6}px`;
}
