import { element } from "../../render/static/dom.js";

const [LINE_HEIGHT, PADDING] = [22, 6];

/** The game in PGSolver's format, with line numbers and the line of a mistake marked. */
export class TextView {
  input = element("textarea");
  numbers = element("pre");
  marker = element("div", "mistake");
  box = element("div", "source", this.marker, this.numbers, this.input);
  /** @type {number | null} */
  mistakeLine = null;

  /** @param {(text: string) => void} onInput */
  constructor(onInput) {
    Object.assign(this.input, { spellcheck: false, ariaLabel: "The game as text" });
    this.input.placeholder = '0 2 0 1 "request";\n1 1 1 0,1 "wait";';
    this.input.addEventListener("input", () => {
      this.number();
      onInput(this.input.value);
    });
    this.input.addEventListener("scroll", () => this.align());
    this.input.addEventListener("keydown", ({ key }) => key === "Escape" && this.input.blur());
  }

  /**
   * @param {string} text
   * @param {number | null} mistakeLine
   */
  show(text, mistakeLine) {
    if (this.input.value !== text) this.input.value = text;
    this.mistakeLine = mistakeLine;
    this.number();
  }

  /** @private */
  number() {
    const count = this.input.value.split("\n").length;
    // Spare lines let the numbers scroll as far as the text does.
    this.numbers.textContent = `${Array.from({ length: count }, (_, i) => i + 1).join("\n")}\n\n\n`;
    this.align();
  }

  /** @private */
  align() {
    const { scrollTop } = this.input;
    this.numbers.scrollTop = scrollTop;
    this.marker.hidden = this.mistakeLine === null;
    this.marker.style.top = `${PADDING + LINE_HEIGHT * ((this.mistakeLine ?? 1) - 1) - scrollTop}px`;
  }
}
