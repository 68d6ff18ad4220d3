// Draws the stepper's state. Each part is drawn again only when the fields that it names change.
// While the frame of a step is on its way, the parts that need one stay as they are.

import { renderSpans, showBlocks } from "./blocks.js";
import { button, element } from "./dom.js";
import { renderScale, replaceScale } from "./scale.js";
import { slotOf, slotsOf, sourceVertex } from "./stepper-state.js";
import { Timeline } from "./timeline.js";

/** @typedef {import("./stepper-actions.js").StepperActions} StepperActions */
/** @typedef {import("./stepper-state.js").StepperState} StepperState */
/** @typedef {import("./stepper-state.js").StepperStore} StepperStore */
/** @typedef {import("./stage.js").Stage} Stage */
/** @typedef {import("./transport.js").Transport} Transport */

/**
 * Draw the stepper on its stage from now on, and pass clicks on vertices to its actions.
 * Return the boxes of the side column, for the app to place among its own.
 * @param {StepperActions} stepper
 * @param {object} options
 * @param {Transport} options.transport
 * @param {HTMLElement[]} options.barButtons
 * @param {HTMLElement[]} options.selectionButtons
 * @param {Act} options.onLink is told of a click on a link in the panel
 * @param {() => boolean} [options.isPanelShown] false while the app shows something in its place
 */
export function renderStepper(stepper, options) {
  const { store, stage } = stepper;
  const { transport, barButtons, selectionButtons, onLink, isPanelShown = () => true } = options;
  stage.root.classList.add("stepper");
  stage.bar.append(...transport.controls, ...barButtons, ...stage.lastButtons);
  listenToVertices(stepper);

  renderRun(store, stage);
  renderScene(store, stage);
  renderTransport(store, transport);
  const panel = renderPanel(store, onLink, isPanelShown);
  renderMeasureScale(store, stage);
  const timeline = renderTimeline(stepper);
  renderGraph(store, stage);
  const trail = renderTrail(stepper, isPanelShown);
  const selection = renderSelection(stepper, selectionButtons);
  return { selection, panel, trail, timeline };
}

/**
 * Have a click pick a vertex, on the graph or on the scale, and have the card ask for meanings.
 * @param {StepperActions} stepper
 */
function listenToVertices(stepper) {
  const { store, stage } = stepper;
  stage.graph.onClick = (slot, keepsOthers) => stepper.pick(slot, keepsOthers);
  stage.under.addEventListener("click", ({ target, shiftKey }) => {
    const vertex = Number(/** @type {HTMLElement} */ (target).dataset.vertex);
    const slot = slotOf(store.state.scene, vertex);
    if (slot >= 0) void stepper.pick(slot, shiftKey);
  });
  stage.card.ask = (text, vertex) => stepper.meaningOf(text, vertex);
}

/**
 * Draw what stays the same throughout a run.
 * @param {StepperStore} store
 * @param {Stage} stage
 */
function renderRun(store, stage) {
  store.watch(["run"], ({ run }) => {
    if (!run) return;
    stage.setLegend(run.legend);
    stage.card.glossary = run.glossary;
  });
  store.showWhen(stage.under, ({ run }) => run?.measureName !== "");
}

/**
 * Place the vertices. The camera stays where it is if they are the same game's, at the same size.
 * @param {StepperStore} store
 * @param {Stage} stage
 */
function renderScene(store, { graph }) {
  /** @type {number | undefined} */
  let drawnOpening;
  store.watch(["run", "scene"], ({ run, scene }) => {
    if (!run || !scene) return;
    const isSameGame = run.opening === drawnOpening;
    const needsFitting = graph.camera.isFitted && scene.box.width !== graph.scene.box.width;
    graph.setScene(scene, isSameGame && !run.isPartial && !needsFitting);
    drawnOpening = run.opening;
  });
}

/**
 * Draw the step counter, the scrubber, and the chart behind the scrubber.
 * @param {StepperStore} store
 * @param {Transport} transport
 */
function renderTransport(store, transport) {
  store.watch(["frame", "step", "total", "isComplete"], ({ frame, step, total, isComplete }) => {
    if (frame) transport.show(step, total, isComplete);
  });
  store.watch(["chart", "isPredicting"], ({ chart, isPredicting }) =>
    transport.chart.show(isPredicting ? null : chart),
  );
}

/**
 * Return the panel, which holds the words about the step or those of the overlay.
 * @param {StepperStore} store
 * @param {Act} onLink
 * @param {() => boolean} isShown
 */
function renderPanel(store, onLink, isShown) {
  const panel = element("div", "panel step-panel");
  panel.ariaLive = "polite";
  store.showWhen(panel, isShown);
  store.watchValue(panelBlocks, (blocks) => {
    if (!blocks) return;
    showBlocks(panel, blocks, onLink);
    panel.scrollTop = 0;
  });
  return panel;
}

/**
 * Return the blocks of the panel, or null while the frame is on its way.
 * @param {StepperState} state
 */
function panelBlocks({ run, frame, overlay, step }) {
  if (!frame) return null;
  if (overlay) return overlay.panel;
  return step === 0 ? [...frame.panel, ...(run?.welcome ?? [])] : frame.panel;
}

/**
 * Return the frame to draw: the overlay's if it has one, and otherwise the step's.
 * @param {Pick<StepperState, "frame" | "overlay">} state
 */
function drawnFrame({ frame, overlay }) {
  return frame && (overlay?.frame ?? frame);
}

/**
 * Draw the scale of measures under the graph.
 * @param {StepperStore} store
 * @param {Stage} stage
 */
function renderMeasureScale(store, stage) {
  store.watchValue(
    (state) => /** @type {const} */ ([drawnFrame(state), state.selected]),
    ([frame, selected]) => {
      if (!frame) return;
      // An open card is about what was on the screen before.
      stage.card.close();
      replaceScale(stage.under, renderScale(frame.scale, renderSpans, { selected }));
    },
  );
}

/**
 * Return the timeline, which plots the measures over the steps near by.
 * @param {StepperActions} stepper
 */
function renderTimeline(stepper) {
  const timeline = new Timeline((step) => stepper.seek(step));
  stepper.store.watch(
    ["run", "scene", "frames", "frame", "step", "selected", "isPredicting"],
    ({ run, scene, frames, frame, step, selected, isPredicting }) => {
      if (!run || !scene || !frame) return;
      const slots = slotsOf(scene, selected);
      timeline.show(frames, step, scene.nodes, {
        title: run.measureName === "witness" ? "Witnesses only rise" : "Measures only rise",
        featured: slots.length ? slots : frame.changed,
        hidesFuture: isPredicting,
      });
    },
  );
  return timeline.box;
}

/**
 * Draw the looks of the vertices and edges, and keep in sight those that the panel is about.
 * @param {StepperStore} store
 * @param {Stage} stage
 */
function renderGraph(store, { graph }) {
  store.watch(["scene", "frame", "overlay", "selected"], ({ scene, frame, overlay, selected }) => {
    const drawn = drawnFrame({ frame, overlay });
    if (!drawn) return;
    const slots = slotsOf(scene, selected);
    const alsoSelected = slots.filter((slot) => !drawn.featured.includes(slot)).slice(-1);
    const featured = overlay?.featured
      ? slotsOf(scene, overlay.featured)
      : [...drawn.featured, ...alsoSelected];
    graph.show(drawn.looks, drawn.edges, { slots, featured });
  });
}

/**
 * Return the box with the link that follows a measure back to its lift, and the Back button.
 * @param {StepperActions} stepper
 * @param {() => boolean} isShown
 */
function renderTrail(stepper, isShown) {
  const { store } = stepper;
  const link = button("", "Go to the lift that wrote it (S)", () => stepper.goToSource());
  const back = button("Back", "Return to where you were (Backspace)", () => stepper.goBack());
  const box = element("div", "trail", link, back);
  link.className = "link";
  store.watch(["run"], ({ run }) => {
    if (run) link.textContent = `Where did this ${run.measureName} come from?`;
  });

  let hasLink = false;
  store.watch(["frame", "overlay"], (state) => {
    if (state.frame) hasLink = sourceVertex(state) !== null;
  });
  store.showWhen(link, () => hasLink);
  store.showWhen(back, ({ trail }) => trail.length > 0);
  store.showWhen(box, ({ trail }) => isShown() && (hasLink || trail.length > 0));
  return box;
}

/**
 * Return the box that names the selected vertices in view, with the buttons that act on them.
 * @param {StepperActions} stepper
 * @param {HTMLElement[]} buttons
 */
function renderSelection(stepper, buttons) {
  const { store } = stepper;
  const names = element("b");
  const clear = button("✕", "Clear the selection (Esc)", () => stepper.select([]));
  const box = element("div", "selection", names, ...buttons, clear);
  store.watch(["scene", "selected"], ({ scene, selected }) => {
    const slots = slotsOf(scene, selected);
    names.textContent = slots.map((slot) => scene?.nodes[slot].name).join(", ");
  });
  store.showWhen(box, ({ scene, selected }) => slotsOf(scene, selected).length > 0);
  return box;
}
