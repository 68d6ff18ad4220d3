import { element } from "../../render/static/dom.js";

// In pixels, as in editor.css.
const LINE_HEIGHT = 22;
const PADDING = 6;

/**
 * Make the box for the game in PGSolver's format, with line numbers and any mistake's line marked.
 * @param {import("./state.js").EditorStore} store
 * @param {(text: string) => void} onInput
 */
export function textView(store, onInput) {
  const input = Object.assign(element("textarea"), {
    spellcheck: false,
    ariaLabel: "The game as text",
    placeholder: '0 2 0 1 "request";\n1 1 1 0,1 "wait";',
  });
  const numbers = element("pre");
  const marker = element("div", "mistake");
  const mistakeLine = () => store.state.answer?.mistake?.line ?? null;

  function numberLines() {
    const lines = input.value.split("\n").map((_, index) => index + 1);
    // Spare lines let the numbers scroll as far as the text does.
    numbers.textContent = `${lines.join("\n")}\n\n\n`;
    followScrolling();
  }

  function followScrolling() {
    numbers.scrollTop = input.scrollTop;
    const linesAbove = (mistakeLine() ?? 1) - 1;
    marker.style.top = `${PADDING + LINE_HEIGHT * linesAbove - input.scrollTop}px`;
  }

  input.addEventListener("input", () => {
    numberLines();
    onInput(input.value);
  });
  input.addEventListener("scroll", followScrolling);
  input.addEventListener("keydown", ({ key }) => key === "Escape" && input.blur());
  store.showWhen(marker, () => mistakeLine() !== null);
  store.watch(["answer"], ({ answer }) => {
    // Setting the same value again would move the caret.
    if (answer && input.value !== answer.draft.text) input.value = answer.draft.text;
    numberLines();
  });
  return element("div", "source", marker, numbers, input);
}
