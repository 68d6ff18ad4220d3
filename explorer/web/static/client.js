/**
 * @typedef {object} Listener
 * @property {(call: Call) => Promise<any>} load asks for all that the app shows
 * @property {(answer: any) => void} show
 * @property {(message: string) => void} say
 * @property {boolean} [leadsChanges] what its own calls change, it already shows
 */

/** One app's calls. It shows one revision, and is loaded again whenever Python has another. */
export class Client {
  /** The one that is on the screen. */
  revision = -1;
  isClosed = false;
  /** @type {(() => unknown)[]} what waits for the revision that is on its way */
  waiting = [];

  /**
   * @param {Host} host
   * @param {Listener} listener
   */
  constructor({ root, connection, page }, listener) {
    this.root = root;
    this.connection = connection;
    this.page = page;
    this.listener = listener;
    connection.listeners.add(this.refresh);
    this.refresh();
  }

  close() {
    this.isClosed = true;
    this.connection.listeners.delete(this.refresh);
  }

  /**
   * A call about what is on the screen now. It does nothing if that is replaced before its time.
   * @type {Call}
   */
  call = (name, request) => {
    const { revision } = this;
    return this.inOrder(
      (call) => call(name, request),
      () => revision,
    );
  };

  /**
   * Runs a job when all calls made so far have been answered.
   * @template Result
   * @param {(call: Call) => Promise<Result>} job
   * @param {() => number} [revision] what its calls name: by default, what is on the screen by then
   */
  inOrder(job, revision = () => this.revision) {
    return this.connection.enqueue((post) =>
      job(async (name, request = {}) => {
        const named = revision();
        return this.take(await post(`${this.page}/${name}`, request, named), named);
      }),
    );
  }

  /**
   * Acts at once, or if what is on the screen is being replaced, on what takes its place.
   * @param {() => unknown} action
   */
  whenCurrent = (action) => {
    if (this.root.ariaBusy) this.waiting.push(action);
    else action();
  };

  /** @private */
  refresh = () => {
    let wanted = 0;
    if (this.revision !== this.connection.revision) this.root.ariaBusy = "true";
    const job = async (/** @type {Call} */ call) => {
      wanted = this.connection.revision;
      if (this.isClosed || this.revision === wanted) return;
      const answer = await this.listener.load(call);
      if (!answer || this.isClosed) return;
      this.revision = answer.revision;
      this.listener.show(answer);
    };
    void this.inOrder(job, () => wanted).finally(() => {
      // If the revision has risen meanwhile, another load follows.
      if (this.isClosed || ![wanted, this.revision].includes(this.connection.revision)) return;
      this.root.ariaBusy = null;
      for (const action of this.waiting.splice(0)) action();
    });
  };

  /**
   * @private
   * @param {any} answer
   * @param {number} named the revision that the call named
   */
  take(answer, named) {
    if (this.isClosed) return null;
    if (answer.isStale) this.refresh();
    else if (this.listener.leadsChanges && named === this.revision)
      this.revision = answer.revision ?? named;
    const [message] = [answer.error, ...(answer.notices ?? [])].filter(Boolean);
    if (message) this.listener.say(message[0].toUpperCase() + message.slice(1));
    return answer.error || answer.isStale || answer.isDown ? null : answer;
  }
}
