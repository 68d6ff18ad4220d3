// What Python sends. A slot is a vertex's place in the scene; a vertex is its index in the game.

type Point = { x: number; y: number };
type Box = { width: number; height: number };
type Action = { do: string; [argument: string]: any };
type Act = (action: Action) => void;
/** Calls a Python function by name. Resolves to null if it was stale, or its error has been shown. */
type Call = (name: string, request?: object) => Promise<any>;

type Span =
  | string
  | {
      kind: string;
      text: string;
      mark?: number;
      term?: string;
      on?: boolean;
      action?: Action;
      choices?: Record<string, string>;
      chosen?: string;
    };
/** One of the blocks of explorer/view/blocks.py. */
type Block = { kind: string; [field: string]: any };

interface SceneNode extends Point {
  id: number;
  vertex: number;
  label: string;
  name: string;
  /** 0 is round, 1 has corners, and 2 is no player's. */
  owner: number;
  box: Box;
}

interface SceneEdge {
  /** Its label, and where: along the edge from 0 to 1, or for a loop from the vertex. */
  condition?: [text: string, along: number, x: number, y: number];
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
  /** What to call the vertices of Even and of Odd. */
  owners: string[];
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
type Picked = { slots?: number[]; edge?: string; featured?: number[] };

type ScaleCell = [
  row: number,
  height: number,
  column: number,
  width: number,
  text: string,
  fill: string,
  prefix: string,
];
type ScaleToken = [label: string, shape: string, state: string, vertex: number | null];
type ScaleArrow = [
  source: number,
  target: number,
  label: string,
  colour: string,
  isDashed: boolean,
];
/** `Scale` of explorer/view/scale.py. */
type Scale = [
  caption: Span[],
  columns: string[],
  rowNames: string[],
  cells: ScaleCell[],
  stacks: ScaleToken[][],
  arrows: ScaleArrow[],
  items: string[],
];

type Axis = [
  title: string,
  ticks: [at: number, text: string, isHidden?: boolean][],
  holdsWitnesses: boolean,
];
type Series = [label: string, points: number[][], colour: string, style: string];
type Plot = { x: Axis; y: Axis; series: Series[]; marker: number | null };

/** `StepView` of explorer/view/steps.py. */
interface Frame {
  looks: Look[];
  edges: EdgeLooks;
  /** Their texts, or "" where a vertex has none. */
  measures: string[];
  liftable: boolean[];
  changed: number[];
  scale: Scale;
  featured: number[];
  holdsFocus: boolean;
  /** The vertex whose measure the step read. */
  source: number | null;
  isFresh: boolean;
  panel: Block[];
}

interface FrameWindow {
  first: number;
  /** Looks and the parts of scales, which go by their numbers here. */
  pool: any[];
  /** The measures that occur, lowest first. */
  levels: string[];
  /** Those that the timeline shows even if nobody holds them. */
  fixedLevels: string[];
  /** `cells` and `edges` hold only what differs from the frame before. */
  frames: (Pick<Frame, "changed" | "featured" | "holdsFocus" | "source" | "isFresh" | "panel"> & {
    cells: [slot: number, look: number, measure: string, liftable: boolean][];
    edges: Record<string, EdgeLook | null>;
    scale: [Span[], ...number[][]];
  })[];
  total: number;
  complete: boolean;
  scene?: Scene;
}

/** What a run can be searched for. */
interface Goals {
  ofVertex: [kind: string, words: string][];
  ofAny: [kind: string, words: string][];
  rules: string[];
}

interface RunChart {
  last: number;
  vertices: number;
  /** How many vertices each has reached, at even distances from step 0 to `last`. */
  areas: [name: string, colour: string, counts: number[], standsOnNext: boolean][];
  /** By those distances. */
  phases: [first: number, last: number, colour: string][];
}

interface RunData {
  /** Changes when the game does. */
  opening: number;
  step: number;
  selected: number | null;
  hint: string;
  /** What step 0 says besides its own words. */
  welcome?: Block[];
  takesChoices: boolean;
  canBePredicted?: boolean;
  /** Empty if the run has no measures. */
  measureName: string;
  legend: Legend;
  glossary: Record<string, string>;
  /** In an exported run: from a step on, by a measure's text, or by that and its holder. */
  meanings?: { first: number; answers: Record<string, import("./card.js").Meaning> }[];
  vertexCount: number;
  /** A run that proves longer than this has a remark about it. */
  hopelessSteps?: number;
  /** Whether the canvas holds only a neighbourhood, and if that stays put, its vertices. */
  isPartial: boolean;
  pinned?: number[] | null;
  isPredicting?: boolean;
  isCertificate?: boolean;
  goals?: Goals;
  chart: RunChart;
  window: FrameWindow;
}

declare const vis: any;
