// Streamlit's page stays blank without the v flag of regular expressions (Safari 17) and without
// Iterator.prototype.toArray (Safari 18.4). This classic script runs before it, and supplies as
// much of both as it uses.

{
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
  if (!iteratorPrototype.toArray) {
    Object.defineProperty(iteratorPrototype, "toArray", {
      configurable: true,
      writable: true,
      value() {
        return [...this];
      },
    });
  }

  // Streamlit's patterns mean the same under the u flag, except for these differences of sets.
  const REWRITTEN = new Map([
    ["[[\\p{Diacritic}--\\p{ASCII}]--\\u{338}]", "(?![\\p{ASCII}\\u{338}])\\p{Diacritic}"],
    ["[\\p{Dash_Punctuation}--\\-]", "(?!-)\\p{Dash_Punctuation}"],
  ]);

  /** @param {any[]} given the arguments of RegExp */
  const withoutVFlag = (given) => {
    const [pattern, flags] = given;
    if (typeof flags !== "string" || !flags.includes("v")) return given;
    return [REWRITTEN.get(pattern) ?? pattern, flags.replace("v", "u")];
  };

  if (!("unicodeSets" in RegExp.prototype)) {
    window.RegExp = new Proxy(RegExp, {
      apply: (target, self, given) => Reflect.apply(target, self, withoutVFlag(given)),
      construct: (target, given, kind) => Reflect.construct(target, withoutVFlag(given), kind),
    });
  }
}
