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

/** First, back, forward, last, play and the scrubber, with their keys. */
export class Transport {
  step = 0;
  total = 0;
  isComplete = true;
  timer = 0;

  /** @param {(move: Move) => void} onMove */
  constructor(onMove) {
    this.onMove = onMove;
    /** @type {(move: keyof typeof ICONS) => () => void} */
    const by = (move) => () => {
      this.pause();
      onMove(move);
    };
    /** @type {Record<string, () => void>} */
    this.keys = {
      ...{ Home: by("first"), ArrowLeft: by("back"), PageUp: by("back") },
      ...{ End: by("last"), ArrowRight: by("forward"), PageDown: by("forward") },
      " ": () => this.togglePlay(),
    };
    this.playButton = button("Play", "Play or pause (Space)", () => this.togglePlay());
    this.playButton.className = "play";
    this.speed = element("select", "", ...SPEEDS.map((s) => new Option(`${s}/s`, String(s))));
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
    this.controls = [
      iconButton("first", "First step (Home)", by("first")),
      iconButton("back", "Back (←)", by("back")),
      iconButton("forward", "Forward (→)", by("forward")),
      iconButton("last", "Last step (End)", by("last")),
      ...[this.playButton, this.speed, this.chart.box, this.counter],
    ];
    for (const own of [...this.controls.slice(1, 3), this.counter]) own.classList.add("essential");
  }

  /**
   * @param {number} step
   * @param {number} total
   * @param {boolean} isComplete
   */
  show(step, total, isComplete) {
    this.step = step;
    this.total = total;
    this.isComplete = isComplete;
    this.counter.textContent = `Step ${step} of ${total}${isComplete ? "" : "+"}`;
    this.counter.style.minWidth = `${9 + 2 * String(total).length}ch`;
    Object.assign(this.scrubber, { max: String(total), value: String(step) });
  }

  get isPlaying() {
    return this.timer !== 0;
  }

  togglePlay() {
    if (this.isPlaying) return this.pause();
    const tick = (/** @type {"first" | "forward"} */ move) => {
      this.timer = window.setTimeout(
        () => (this.step >= this.total && this.isComplete ? this.pause() : tick("forward")),
        1000 / Number(this.speed.value),
      );
      this.onMove(move);
    };
    this.playButton.textContent = "Pause";
    setPressed(this.playButton, true);
    tick(this.step >= this.total && this.isComplete ? "first" : "forward");
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
    setPressed(this.playButton, false);
  }
}

/**
 * @param {keyof typeof ICONS} icon
 * @param {string} title
 * @param {() => void} onClick
 */
function iconButton(icon, title, onClick) {
  const built = button("", title, onClick);
  const shape = element("i", "icon");
  shape.style.clipPath = `path("${ICONS[icon]}")`;
  built.ariaLabel = title;
  built.append(shape);
  return built;
}
