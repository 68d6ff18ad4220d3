import { button, element } from "./dom.js";

/** Following a witness back from lift to lift, and returning. */
export class Trail {
  /** @type {{step: number, selected: number[]}[]} */
  places = [];
  ask = button("", "Go to the lift that wrote it (S)", () => this.goToSource());
  back = button("Back", "Return to where you were (Backspace)", () => this.goBack());
  box = element("div", "trail", this.ask, this.back);
  /** @type {number | null} the vertex whose witness the panel is about */
  source = null;

  /** @param {import("./stepper.js").Stepper} stepper */
  constructor(stepper) {
    this.stepper = stepper;
    this.ask.className = "link";
  }

  /** @param {string} measureName */
  clear(measureName) {
    this.ask.textContent = `Where did this ${measureName} come from?`;
    this.places = [];
  }

  /** @param {Frame} frame */
  show(frame) {
    const { overlay } = this.stepper;
    this.source = overlay ? (overlay.source ?? null) : frame.source;
    this.ask.hidden = this.source === null;
    this.back.hidden = !this.places.length;
    this.box.hidden = this.ask.hidden && this.back.hidden;
  }

  async goToSource() {
    const { playhead, overlay } = this.stepper;
    if (this.source === null) return;
    // A selected vertex may have been written by this very step; what a lift read was not.
    const before = playhead.step + (overlay ? 1 : 0);
    const found = await this.stepper.findLift(this.source, before, false);
    if (!found) return;
    this.remember();
    this.stepper.selected = [];
    this.stepper.move(found);
  }

  /** Before a jump, so that Back can undo it. */
  remember() {
    this.places.push({ step: this.stepper.playhead.step, selected: this.stepper.selected });
  }

  goBack() {
    const place = this.places.pop();
    if (!place) return;
    this.stepper.move(place.step);
    this.stepper.select(place.selected);
  }
}
