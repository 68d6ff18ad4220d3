import { button, element } from "../../render/static/dom.js";

/**
 * Return a button that shows a large game's parts as a strip, and marks the part in view.
 * @param {import("./state.js").ExploreStore} store
 * @param {() => void} onClick
 */
export function renderPartsMap(store, onClick) {
  const map = button("", "", onClick);
  map.className = "parts";
  map.ariaLabel = "Where this is in the overview";
  store.watch(["whereabouts"], ({ whereabouts }) => {
    if (!whereabouts) return;
    const { parts, inView, lifted } = whereabouts;
    const pieces = parts.map(({ title, size, colour }, number) => {
      const piece = element("i", number === inView ? "in-view" : "", number === lifted ? "●" : "");
      Object.assign(piece.style, { flexGrow: Math.log2(size + 1), background: `var(--${colour})` });
      piece.title = `${title}. Click for the overview.`;
      return piece;
    });
    map.replaceChildren(parts[inView].title, element("span", "", ...pieces));
  });
  return map;
}
