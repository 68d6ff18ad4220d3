/** An App is the default export of a module that `show_app` mounts. `styles` may name its style sheet. */
interface App {
  /** Paint again, as the theme may have changed. */
  repaint?(): void;
  close(): void;
}

/** A Host is what an app gets from the page around it. */
interface Host {
  root: HTMLElement;
  page: string;
  connection: import("./connection.js").Connection;
  goTo(page: string): void;
}

/** A Reply is what comes back from a call: Python's envelope, and what connection.js adds to it. */
type Reply = Envelope & { isDown?: true; file?: Blob };

/** A table of calls by name, such as DrawCalls in a messages.d.ts. */
type CallTable = Record<string, { request: object; answer: object }>;
/** Call a Python function by name. It resolves to null if it was stale, or its error has been shown. */
type Call<Calls extends CallTable> = <Name extends keyof Calls & string>(
  name: Name,
  ...request: {} extends Calls[Name]["request"]
    ? [request?: Calls[Name]["request"]]
    : [request: Calls[Name]["request"]]
) => Promise<(Calls[Name]["answer"] & Envelope) | null>;
