// Written from the Python types by `python -m tests.support.messages`. Do not edit.

type ConventionRequest = {
  is_answered?: boolean;
};

type ParityRequest = {
  on: boolean;
};

type ExportRequest = {
  extension: string;
  /** Whether to picture only what is in view. */
  part?: boolean;
  /** Whether to picture the scale in place of the graph. */
  scale?: boolean;
};

/** A StepperPosition says where Explore stands, as it steps without asking Python. */
type StepperPosition = {
  /** The revision of the run that it stands in. */
  revision: number;
  step: number;
  selected: number | null;
  /** The vertices that the canvas shows, or none if it shows its whole scene. */
  inView: number[];
  isPredicting: boolean;
};

/** A CallMessage is the body of every call. */
type CallMessage = {
  /** The revision that the page showed. If the visit has another, the call changes nothing. */
  revision: number;
  request: unknown;
  /** Left out unless it has changed. */
  position?: StepperPosition;
};

/** A PageAddress is what the address bar is to show. */
type PageAddress = {
  page: string;
  link: string | null;
};

/** A TabMemory is what a tab stores, so that a new session can go on where the last one was. */
type TabMemory = {
  token: string;
  /** The fingerprint of the file that the server was started with. */
  launch: string;
  /** The game and the run. */
  link: string | null;
  places: Record<string, unknown[]>;
  isPredicting: boolean;
  drawing: string | null;
};

/** An Envelope holds the fields that any answer may have beside its own. */
type Envelope = {
  /** The visit's revision after the call. */
  revision?: number;
  notices?: string[];
  /** Why the call failed. It then has no fields of its own. */
  error?: string;
  /** The call named another revision, and was not made. */
  isStale?: boolean;
  /** The server does not know the session, as after a restart. */
  isLost?: boolean;
  address?: PageAddress;
  memory?: TabMemory;
  /** The answer is a file, to be saved under this name. */
  fileName?: string;
};

/** A Panel is an answer that only fills a box. */
type Panel = {
  panel: Block[];
};

/** A TextItem takes the menu bar's spare room, so the items after it stand on the right. */
type TextItem = {
  text: string;
  isAside?: boolean;
};

/** An UndoItem is the menu bar's pair of buttons for Undo and Redo. */
type UndoItem = {
  /** A description of what Undo brings back, if there is anything. */
  undo: string | null;
  redo: string | null;
  /** A warning that Undo would bring back lifts by hand, or "". */
  loss: string;
};

/** A MenuItem is a button that opens a panel. The action of each control in it names a call. */
type MenuItem = {
  label: string;
  panel: Block[];
  isDisabled: boolean;
  /** The call that gives the panel afresh each time that the menu is opened. */
  opens?: string;
};

/** One part of a menu bar. */
type MenuBarItem =
  | TextItem
  | UndoItem
  | MenuItem;

/** A MenuBar is the answer to a page's call `menu_bar`. Its items never change their kinds. */
type MenuBar = {
  items: MenuBarItem[];
};

/** This is the type of a request or an answer that has no fields. */
type Empty = {
};

type ActRequest = {
  action: Action;
  /** The key of the scene that the browser has, which need not be sent again. */
  scene: number;
};

/** A PageChange is the answer to an action that leads to another page. */
type PageChange = {
  page: string;
};

type ScreenMeaningRequest = {
  /** The measure that the user asks about. */
  text: string;
  /** The vertex that holds it, if the user has pointed at one. */
  vertex?: number;
};

type ShareRequest = {
  /** The URL at which the browser has reached the server. */
  base: string;
  /** The one of the server's addresses that the user has just chosen. */
  text?: string;
};

type ReopenRequest = {
  serial: number;
};

type WebCalls = {
  act: { request: ActRequest; answer: View | PageChange };
  convention: { request: ConventionRequest; answer: Panel };
  export: { request: ExportRequest; answer: Empty };
  meaning: { request: ScreenMeaningRequest; answer: Meaning };
  menu_bar: { request: Empty; answer: MenuBar };
  note: { request: Empty; answer: Empty };
  recent_games: { request: Empty; answer: Panel };
  redo: { request: Empty; answer: Empty };
  reopen: { request: ReopenRequest; answer: Empty };
  set_parity: { request: ParityRequest; answer: Empty };
  share: { request: ShareRequest; answer: Panel };
  undo: { request: Empty; answer: Empty };
};
