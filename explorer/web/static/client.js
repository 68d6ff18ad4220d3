/**
 * A Listener is how a client reaches its app.
 * @template {CallTable} Calls
 * @template Content
 * @typedef {object} Listener
 * @property {(call: Call<Calls>) => Promise<(Content & Envelope) | null>} load asks for all that the app shows
 * @property {(content: Content) => void} show is given what `load` has brought
 * @property {(message: string) => void} say shows an error or a notice
 * @property {boolean} [leadsChanges] the app already shows whatever its own calls change
 */

/**
 * A Client makes one app's calls. The app shows one revision, and the client loads it again
 * whenever Python has another.
 * @template {CallTable} Calls the table of the app's calls, from a messages.d.ts
 * @template Content what the app loads
 */
export class Client {
  /** The revision that is on the screen. */
  revision = -1;
  #isClosed = false;
  /** @type {(() => unknown)[]} the actions that wait for the revision that is on its way */
  #waiting = [];
  #host;
  #listener;

  /**
   * @param {Host} host
   * @param {Listener<Calls, Content>} listener
   */
  constructor(host, listener) {
    this.#host = host;
    this.#listener = listener;
    host.connection.listeners.add(this.#refresh);
    this.#refresh();
  }

  close() {
    this.#isClosed = true;
    this.#host.connection.listeners.delete(this.#refresh);
  }

  /**
   * Make a call about what is on the screen now. It does nothing if that is replaced first.
   * @type {Call<Calls>}
   */
  call = (name, ...request) => {
    const { revision } = this;
    return this.inOrder(
      (call) => call(name, ...request),
      () => revision,
    );
  };

  /**
   * Make the call that a control from Python names. It acts on whatever this tab's earlier calls
   * have made, so that no quick click is lost.
   * @param {Action} action is also the request
   * @returns {Promise<(Reply & Partial<Panel>) | null>}
   */
  perform(action) {
    const { connection } = this.#host;
    return connection.enqueue((post) => this.#send(post, action.do, action, connection.revision));
  }

  /**
   * Run a job when all calls made so far have been answered.
   * @template Result
   * @param {(call: Call<Calls>) => Promise<Result>} job
   * @param {() => number} [revision] what its calls name: by default, what is on the screen by then
   */
  inOrder(job, revision = () => this.revision) {
    return this.#host.connection.enqueue((post) => {
      /** @type {(name: string, request?: object) => Promise<unknown>} */
      const call = (name, request = {}) => this.#send(post, name, request, revision());
      // tests/explorer/test_call_messages.py holds Python to the table.
      return job(/** @type {Call<Calls>} */ (call));
    });
  }

  /**
   * Act at once, or if what is on the screen is being replaced, on what takes its place.
   * @param {() => unknown} action
   */
  whenCurrent = (action) => {
    if (this.#host.root.ariaBusy) this.#waiting.push(action);
    else action();
  };

  /** Load the app again if it is behind, and mark it as busy meanwhile. */
  #refresh = () => {
    const { root, connection } = this.#host;
    let wanted = 0;
    if (this.revision !== connection.revision) root.ariaBusy = "true";
    const load = async (/** @type {Call<Calls>} */ call) => {
      wanted = connection.revision;
      if (this.#isClosed || this.revision === wanted) return;
      const content = await this.#listener.load(call);
      if (!content || this.#isClosed) return;
      this.revision = content.revision ?? wanted;
      this.#listener.show(content);
    };
    void this.inOrder(load, () => wanted).finally(() => {
      const isAnotherLoadDue = ![wanted, this.revision].includes(connection.revision);
      if (this.#isClosed || isAnotherLoadDue) return;
      root.ariaBusy = null;
      for (const action of this.#waiting.splice(0)) action();
    });
  };

  /**
   * Make one call and show its error or notice. Resolve to its answer, or to null if it has none.
   * @param {import("./connection.js").Post} post
   * @param {string} name
   * @param {object} request
   * @param {number} revision the one that the call names
   */
  async #send(post, name, request, revision) {
    const reply = await post(`${this.#host.page}/${name}`, request, revision);
    if (this.#isClosed) return null;
    if (reply.isStale) this.#refresh();
    else if (this.#listener.leadsChanges && revision === this.revision)
      this.revision = reply.revision ?? revision;
    const message = reply.error || reply.notices?.[0];
    if (message) this.#listener.say(message[0].toUpperCase() + message.slice(1));
    return reply.error || reply.isStale || reply.isDown ? null : reply;
  }
}
