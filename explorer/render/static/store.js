/**
 * A Store holds an app's one state object. `update` is the only way to change it, and runs at once
 * those watchers whose part of the state has changed, in the order in which they were added.
 * Values are compared with ===, so replace an array or an object in the state, and never edit it.
 * @template {object} State
 */
export class Store {
  #state;
  #settle;
  /** @type {(() => void)[]} */
  #watchers = [];
  isClosed = false;

  /**
   * @param {State} state
   * @param {(state: State) => State} [settle] sets, at each update, the fields that follow from others
   */
  constructor(state, settle = (unchanged) => unchanged) {
    this.#state = state;
    this.#settle = settle;
  }

  /** @returns {Readonly<State>} */
  get state() {
    return this.#state;
  }

  /**
   * Change some fields of the state, and tell the watchers.
   * @param {Partial<State>} changes
   */
  update(changes) {
    if (this.isClosed) return;
    this.#state = this.#settle({ ...this.#state, ...changes });
    for (const watcher of this.#watchers) watcher();
  }

  /**
   * Call a function now, and whenever one of the named fields changes. tsc lets it read no others.
   * @template {keyof State} Field
   * @param {Field[]} fields
   * @param {(state: Pick<State, Field>) => unknown} onChange
   */
  watch(fields, onChange) {
    this.watchValue(
      (state) => fields.map((field) => state[field]),
      () => onChange(this.#state),
    );
  }

  /**
   * Call a function now, and whenever a value that is computed from the state changes.
   * An array has changed only if its elements have.
   * @template Value
   * @param {(state: State) => Value} compute runs at every update, so it must be quick
   * @param {(value: Value) => unknown} onChange
   */
  watchValue(compute, onChange) {
    let value = compute(this.#state);
    this.#watchers.push(() => {
      const former = value;
      value = compute(this.#state);
      if (!isSame(value, former)) onChange(value);
    });
    onChange(value);
  }

  /**
   * Hide an element whenever a condition is false.
   * @param {HTMLElement} element
   * @param {(state: State) => boolean} condition
   */
  showWhen(element, condition) {
    this.watchValue(condition, (isShown) => (element.hidden = !isShown));
  }

  /** Ignore all later updates, such as those of answers that are still on their way. */
  close() {
    this.isClosed = true;
  }
}

/**
 * Tell whether two values are the same, or are arrays of the same elements.
 * @param {unknown} first
 * @param {unknown} second
 */
function isSame(first, second) {
  if (!Array.isArray(first) || !Array.isArray(second)) return first === second;
  return first.length === second.length && first.every((part, i) => part === second[i]);
}
