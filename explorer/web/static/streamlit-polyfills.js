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

  /**
   * Return the arguments of RegExp, with the u flag in place of the v flag.
   * @param {any[]} args
   */
  const withoutVFlag = (args) => {
    const [pattern, flags] = args;
    if (typeof flags !== "string" || !flags.includes("v")) return args;
    return [REWRITTEN.get(pattern) ?? pattern, flags.replace("v", "u")];
  };

  if (!("unicodeSets" in RegExp.prototype)) {
    window.RegExp = new Proxy(RegExp, {
      apply: (target, self, args) => Reflect.apply(target, self, withoutVFlag(args)),
      construct: (target, args, newTarget) =>
        Reflect.construct(target, withoutVFlag(args), newTarget),
    });
  }
}
