/** The default export of a module that `show_app` mounts. `styles` may name its style sheet. */
interface App {
  /** The theme has changed. */
  repaint?(): void;
  close(): void;
}

/** What an app gets from the page around it. */
interface Host {
  root: HTMLElement;
  page: string;
  connection: import("./connection.js").Connection;
  goTo(page: string): void;
}
