// What Python sends. A slot is a vertex's place in the scene; a vertex is its index in the game.

type Point = { x: number; y: number };
type Box = { width: number; height: number };
type Action = { do: string; [argument: string]: any };
type Act = (action: Action) => void;
/** Calls a Python function by name. Resolves to null if it was stale, or its error has been shown. */
type Call = (name: string, request?: object) => Promise<any>;

type Span = string | { kind: string; text: string; mark?: number; on?: boolean; action?: Action };
/** One of the blocks of explorer/view/blocks.py. */
type Block = { kind: string; [field: string]: any };

interface SceneNode extends Point {
  id: number;
  vertex: number;
  label: string;
  name: string;
  owner: number;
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

/** `Look` of explorer/view/looks.py. Colours are names in the palette. */
type Look = [
  caption: string,
  text: string,
  fill: string,
  strength: number,
  outline: string,
  isThick: boolean,
  isDashed: boolean,
  isDim: boolean,
  isSelected: boolean,
  badges: [text: string, colour: string][],
];
type EdgeLook = [
  colour: string,
  isThick: boolean,
  isDashed: boolean,
  isDim: boolean,
  label: string,
];
/** By id, for the edges that are not plain. */
type EdgeLooks = Record<string, EdgeLook>;
type Legend = [swatch: string, text: string][];

/** What the user has picked in the browser, which is drawn on top of the looks. */
type Picked = { slots?: number[]; edge?: string };

/** `StepView` of explorer/view/steps.py. */
interface Frame {
  looks: Look[];
  edges: EdgeLooks;
  places: number[];
  liftable: boolean[];
  changed: number[];
  passed: number[];
  story: string;
  hasItsEdge: boolean;
  panel: Block[];
}

interface FrameWindow {
  first: number;
  looks: Look[];
  /** `cells` and `edges` hold only what differs from the frame before. */
  frames: (Omit<Frame, "looks" | "edges" | "places" | "liftable"> & {
    cells: [slot: number, look: number, place: number, liftable: boolean][];
    edges: Record<string, EdgeLook | null>;
  })[];
  total: number;
  complete: boolean;
  scene?: Scene;
}

interface RunData {
  /** Changes when the game does. */
  opening: number;
  step: number;
  selected: number | null;
  hint: string;
  takesChoices: boolean;
  legend: Legend;
  vertexCount: number;
  /** How many vertices a neighbourhood holds, or null if the whole game is shown. */
  viewSize: number | null;
  window: FrameWindow;
}

declare const vis: any;
