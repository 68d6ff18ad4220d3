import { button, element, setPressed } from "./dom.js";
import { RunChartView } from "./run-chart.js";

/** @typedef {"first" | "back" | "forward" | "last" | number} Move a number is a step */

const SPEEDS = [0.5, 1, 2, 5, 20];
const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  back: "M12 3v10L4 8z",
  forward: "M4 3v10l8-5z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
};

/** @type {import("./key-list.js").KeyList} */
export const STEP_KEYS = [
  ["→ ←, PageDown PageUp", "one step forward or back"],
  ["Home, End", "the first step; the last"],
  ["Space", "play or pause"],
];

/**
 * A Transport is the row of first, back, forward, last, Play and the scrubber, with their keys.
 * It only asks for moves. Its owner makes them, and then calls `show`.
 */
export class Transport {
  step = 0;
  total = 0;
  isComplete = true;
  /** The timer of Play's next move, or 0 while it is paused. */
  timer = 0;

  /** @param {(move: Move) => void} onMove */
  constructor(onMove) {
    this.onMove = onMove;
    /** @type {(move: keyof typeof ICONS) => () => void} */
    const pauseAnd = (move) => () => {
      this.pause();
      onMove(move);
    };
    /** @type {Record<string, () => void>} */
    this.keys = {
      Home: pauseAnd("first"),
      ArrowLeft: pauseAnd("back"),
      PageUp: pauseAnd("back"),
      ArrowRight: pauseAnd("forward"),
      PageDown: pauseAnd("forward"),
      End: pauseAnd("last"),
      " ": () => this.togglePlay(),
    };
    this.playButton = button("Play", "Play or pause (Space)", () => this.togglePlay());
    this.playButton.className = "play";
    const speeds = SPEEDS.map((speed) => new Option(`${speed}/s`, String(speed)));
    this.speed = element("select", "", ...speeds);
    Object.assign(this.speed, { value: "2", ariaLabel: "Steps a second" });
    this.speed.addEventListener("change", () => this.speed.blur());
    this.scrubber = element("input");
    Object.assign(this.scrubber, { type: "range", min: "0", ariaLabel: "Step" });
    this.scrubber.addEventListener("input", () => {
      this.pause();
      onMove(Number(this.scrubber.value));
    });
    this.chart = new RunChartView(this.scrubber);
    this.counter = element("span", "step-counter");
    const back = iconButton("back", "Back (←)", pauseAnd("back"));
    const forward = iconButton("forward", "Forward (→)", pauseAnd("forward"));
    for (const control of [back, forward, this.counter]) control.classList.add("essential");
    this.controls = [
      iconButton("first", "First step (Home)", pauseAnd("first")),
      back,
      forward,
      iconButton("last", "Last step (End)", pauseAnd("last")),
      this.playButton,
      this.speed,
      this.chart.box,
      this.counter,
    ];
  }

  /**
   * Show a step on the counter and the scrubber.
   * @param {number} step
   * @param {number} total
   * @param {boolean} isComplete
   */
  show(step, total, isComplete) {
    this.step = step;
    this.total = total;
    this.isComplete = isComplete;
    this.counter.textContent = `Step ${step} of ${total}${isComplete ? "" : "+"}`;
    // With room for the longest text, the scrubber keeps its width from step to step.
    this.counter.style.minWidth = `${9 + 2 * String(total).length}ch`;
    Object.assign(this.scrubber, { max: String(total), value: String(step) });
  }

  get isPlaying() {
    return this.timer !== 0;
  }

  get isAtEnd() {
    return this.step >= this.total && this.isComplete;
  }

  /** Pause, or play on from this step. At the end, play from the start. */
  togglePlay() {
    if (this.isPlaying) return this.pause();
    const tick = (/** @type {"first" | "forward"} */ move) => {
      this.timer = window.setTimeout(
        () => (this.isAtEnd ? this.pause() : tick("forward")),
        1000 / Number(this.speed.value),
      );
      this.onMove(move);
    };
    this.playButton.textContent = "Pause";
    setPressed(this.playButton, true);
    tick(this.isAtEnd ? "first" : "forward");
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
    setPressed(this.playButton, false);
  }
}

/**
 * Return a button that shows an icon, and has its title as its name.
 * @param {keyof typeof ICONS} icon
 * @param {string} title
 * @param {() => void} onClick
 */
function iconButton(icon, title, onClick) {
  const control = button("", title, onClick);
  const shape = element("i", "icon");
  shape.style.clipPath = `path("${ICONS[icon]}")`;
  control.ariaLabel = title;
  control.append(shape);
  return control;
}
