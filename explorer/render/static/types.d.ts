// What Python sends. A slot is a vertex's place in the scene; a vertex is its index in the game.

type Point = { x: number; y: number };
type Box = { width: number; height: number };
type Action = { do: string; [argument: string]: any };
type Act = (action: Action) => void;
/** Calls a Python function by name. Resolves to null once an error has been shown. */
type Call = (name: string, request?: object) => Promise<any>;

type Span = string | { kind: string; text: string; mark?: number; on?: boolean; action?: Action };
/** One of the blocks of explorer/view/blocks.py. */
type Block = { kind: string; [field: string]: any };

interface SceneNode extends Point {
  id: number;
  vertex: number;
  label: string;
  name: string;
  colour: string;
  owner: number;
  is_start: boolean;
  hidden_edges: number;
}

interface SceneEdge {
  id: string;
  from: number;
  to: number;
  /** A self-loop's centre, relative to its vertex, and its radius. */
  loop?: [number, number, number];
}

interface Scene {
  key: number;
  nodes: SceneNode[];
  edges: SceneEdge[];
  options: object;
  box: Box;
}

interface Look {
  caption?: string;
  text?: string;
  /** A place in the order from 0 to 1, or a player's region. */
  fill?: number | "even" | "odd";
  ring?: "current" | "dashed" | "error";
  place?: string;
  flag?: string;
  verdict?: string;
  isAlarm?: boolean;
  dim?: boolean;
  selected?: boolean;
}

interface EdgeLook {
  kind?: "current" | "even" | "odd" | "error" | "dim" | "selected";
  label?: string;
}

type EdgeLooks = Record<string, EdgeLook>;

/** `witness` and `move` are -1 for none, and `winner` is -1 while undecided. */
type Change = [
  slot: number,
  witness: number,
  liftable: boolean,
  winner: number,
  move: number,
  phaseColour: string,
];

interface FrameWindow {
  first: number;
  /** Sorted by ⊑. */
  witnesses: string[];
  frames: { changes: Change[]; lifted: number[]; causes: string[]; panel: Block[] }[];
  total: number;
  complete: boolean;
  scene?: Scene;
}

interface Cell {
  rank: number;
  text: string;
  liftable: boolean;
  winner: number;
  move: number;
  phaseColour: string;
}

interface Frame {
  cells: Cell[];
  /** For each slot, 1 + how many witnesses are below its own; 0 if it has none. */
  places: number[];
  lifted: number[];
  causes: string[];
  panel: Block[];
}

interface PlayerData {
  revision: number;
  gameRevision: number;
  step: number;
  selected: number | null;
  hint: string;
  isPlain: boolean;
  vertexCount: number;
  /** How many vertices a neighbourhood holds, or null if the whole game is shown. */
  viewSize: number | null;
  /** Only in an exported file, which has no server. */
  recording?: FrameWindow;
}

interface DraftVertex extends Point {
  /** Strings, as JavaScript's numbers are exact only to 2^53. */
  id: string;
  colour: string;
  owner: number;
  name: string;
  successors: string[];
}

interface Draft {
  title: string;
  note: string;
  minParity: boolean;
  start: string | null;
  /** Null for a game too large for the canvas, which has only its text. */
  vertices: DraftVertex[] | null;
  text: string;
  /** Whether the text has a mistake, and so does not describe the vertices. */
  isTextWrong: boolean;
  /** Which side was changed last, until Python has brought the other into step. */
  leads?: "text" | "drawing";
}

interface App {
  update(data: any): void;
  close(): void;
}

/** What an app gets from the page around it. */
interface Host {
  root: HTMLElement;
  token: string;
  goTo(page: string): void;
  /** Reruns the page, which gives a restarted server this tab's game again. */
  reconnect(): void;
}

declare const vis: any;
