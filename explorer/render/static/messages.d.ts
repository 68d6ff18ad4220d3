// Written from the Python types by `python -m tests.support.messages`. Do not edit.

type SceneNode = {
  /** Its slot, which is its place in the scene. */
  id: number;
  /** Its index in the game. */
  vertex: number;
  name: string;
  /** Its name, shortened, and its colour. */
  label: string;
  /** 0 is Even, and round; 1 is Odd, and has corners; 2 is no player's. */
  owner: number;
  x: number;
  y: number;
  box: Box;
};

/** A Loop is the circle of a self-loop. Its centre is relative to its vertex. */
type Loop = {
  x: number;
  y: number;
  radius: number;
};

/** A Condition is the label of an edge of a specification. */
type Condition = {
  text: string;
  /** Where it stands, from 0 at the source to 1 at the target. */
  along: number;
  /** With `y`, where a self-loop's label stands, relative to its vertex. Otherwise 0. */
  x: number;
  y: number;
};

type SceneEdge = {
  id: string;
  /** A slot, as is `target`. */
  source: number;
  target: number;
  loop?: Loop;
  condition?: Condition;
};

/** A PyvisGraph is a scene as pyvis describes it to vis-network. Only network.js reads it. */
type PyvisGraph = {
  nodes: Record<string, unknown>[];
  edges: Record<string, unknown>[];
  options: Record<string, unknown>;
};

/** A scene says which vertices and edges are shown, and where. */
type Scene = {
  /** Tells it from every other scene. */
  key: number;
  nodes: SceneNode[];
  edges: SceneEdge[];
  graph: PyvisGraph;
  /** The size of most vertices. */
  box: Box;
  /** What to call the vertices of Even and of Odd. */
  owners: string[];
};

type LegendEntry = {
  /** A class of style.css. */
  swatch: string;
  text: string;
};

/** A pane is a graph with a head above it and a panel below it. */
type Pane = {
  /** The look of each slot. */
  looks: Look[];
  /** The looks of the edges that are not plain, by their ids. */
  edges: Record<string, EdgeLook>;
  /** The slots that must be readable at any zoom. */
  featured: number[];
  head: Block[];
  panel: Block[];
};

/** A view is all that a screen shows at one time. */
type View = {
  looks: Look[];
  edges: Record<string, EdgeLook>;
  featured: number[];
  head: Block[];
  panel: Block[];
  /** None if the browser has it already. Any panes share it. */
  scene: Scene | null;
  /** Shown side by side in place of the graph. */
  panes: Pane[];
  /** Shown in place of the graph. */
  article: Block[];
  under: Block[];
  controls: Block[];
  hint: string;
  legend: LegendEntry[];
  keys: Record<string, Action>;
  /** Pairs of some keys and what they do. */
  keyHelp: [string, string][];
  transport: TransportState | null;
  glossary: Record<string, string>;
};

/** Goals are what a run can be searched for. */
type Goals = {
  /** Pairs of a kind of goal and its words, as in `ofAny`. */
  ofVertex: [string, string][];
  ofAny: [string, string][];
  rules: string[];
};

/** KnownMeanings hold from the step `first` on, until the measures start again. */
type KnownMeanings = {
  first: number;
  /** By a measure's text, or by that text, a space, and a vertex that holds the measure. */
  answers: Record<string, Meaning>;
};

type RunData = {
  /** Changes when the game does. */
  opening: number;
  step: number;
  selected: number | null;
  hint: string;
  takesChoices: boolean;
  /** Empty if the run has no measures. */
  measureName: string;
  legend: LegendEntry[];
  glossary: Record<string, string>;
  vertexCount: number;
  /** Whether the canvas holds only a neighbourhood. */
  isPartial: boolean;
  chart: RunChart;
  window: FrameWindow;
  /** Only an exported run has these, and only a server sends the fields that follow. */
  meanings?: KnownMeanings[];
  /** What step 0 says besides its usual words. */
  welcome?: Block[];
  canBePredicted?: boolean;
  /** A run that proves longer than this has a remark about it. */
  hopelessSteps?: number;
  /** The vertices of the neighbourhood, if it stays put. */
  pinned?: number[] | null;
  isPredicting?: boolean;
  isCertificate?: boolean;
  goals?: Goals;
};

/** Pools hold each distinct value of a window once. Frames name a value by its index here. */
type Pools = {
  looks: Look[];
  edgeLooks: EdgeLook[];
  texts: string[];
  cells: Cell[];
  stacks: Token[][];
  arrows: Arrow[];
};

type VertexChange = {
  slot: number;
  /** An index into the pool `looks`. */
  look: number;
  /** Its text, or "" if the vertex has none. */
  measure: string;
  isLiftable: boolean;
};

/** A Splice turns one list into another: it replaces the part from `start` up to `stop`. */
type Splice = {
  start: number;
  stop: number;
  replacement: number[];
};

/** A PooledScale is a Scale with indices into the pools. Its texts are in the pool `texts`. */
type PooledScale = {
  caption: Span[];
  columns: number[];
  rowNames: number[];
  cells: number[];
  stacks: number[];
  arrows: number[];
  /** How they differ from those of the frame before. There can be hundreds. */
  items: Splice;
};

/** FrameFacts are the fields that every frame has in full. */
type FrameFacts = {
  panel: Block[];
  /** The slots that the step changes. */
  changed: number[];
  /** The slots that must be readable at any zoom, the main one first. */
  featured: number[];
  /** Whether the scene holds the vertices that the step is about. */
  holdsFocus: boolean;
  /** The vertex whose measure the step read, if an earlier step wrote that. */
  source: number | null;
  /** Whether the measures have started again, in another space. */
  isFresh: boolean;
};

type PackedFrame = {
  panel: Block[];
  changed: number[];
  featured: number[];
  holdsFocus: boolean;
  source: number | null;
  isFresh: boolean;
  /** Those that differ from the frame before. */
  vertices: VertexChange[];
  /** Likewise, by id: an index into the pool `edgeLooks`, or none for an edge that is plain. */
  edges: Record<string, number | null>;
  scale: PooledScale;
};

type PackedFrames = {
  /** The step of the first frame. */
  first: number;
  frames: PackedFrame[];
  pools: Pools;
  /** The measures that occur, lowest first. */
  levels: string[];
  /** Those that the timeline shows even if no vertex holds them. */
  fixedLevels: string[];
};

/** Progress says how much of a run has been computed. */
type Progress = {
  total: number;
  complete: boolean;
};

type FrameWindow = {
  first: number;
  frames: PackedFrame[];
  pools: Pools;
  levels: string[];
  fixedLevels: string[];
  total: number;
  complete: boolean;
  /** None if the browser has it already. */
  scene: Scene | null;
};

/** The CSS classes of a button. A "choice" is large. */
type ButtonKind =
  | "button"
  | "primary"
  | "choice"
  | "answer"
  | "signal"
  | "link"
  | "link signal";

/** A callout is "good" or "bad" for an answer, and "even" or "odd" for who has won. */
type Tone =
  | "plain"
  | "good"
  | "bad"
  | "even"
  | "odd";

/** A StyledSpan is text in bold, in small type, or in a player's colour. */
type StyledSpan = {
  kind: "strong" | "small" | "even" | "odd";
  text: string;
};

/** An EntrySpan is one entry of a measure, or a colour of the game, in a tinted box. */
type EntrySpan = {
  kind: "entry";
  text: string;
  fill: string;
};

/** A TermSpan is text that the glossary explains. */
type TermSpan = {
  kind: "term";
  text: string;
  term: string;
};

/** A WitnessSpan is a witness or another measure, whose meaning the user can ask for. */
type WitnessSpan = {
  kind: "witness";
  text: string;
  /** The entry to highlight, counted from the left. */
  mark?: number;
};

type ButtonSpan = {
  kind: ButtonKind;
  text: string;
  isOn: boolean;
  action: Action;
};

/** A SelectSpan is a drop-down list. Its action gets the key of the choice as `text`. */
type SelectSpan = {
  kind: "select";
  label: string;
  /** The title of each choice, by its key. */
  choices: Record<string, string>;
  chosen: string;
  action: Action;
};

type Span =
  | string
  | StyledSpan
  | EntrySpan
  | TermSpan
  | WitnessSpan
  | ButtonSpan
  | SelectSpan;

/** A ParagraphBlock is a line of spans. A "presented" one shows only in Present mode. */
type ParagraphBlock = {
  kind: "heading" | "text" | "aside" | "large" | "row" | "presented";
  spans: Span[];
};

/** A CalloutBlock is a paragraph in a tinted box. */
type CalloutBlock = {
  kind: "callout";
  tone: Tone;
  spans: Span[];
};

type TableBlock = {
  kind: "table";
  head: string[];
  /** A row is a list of cells, and a cell is a list of spans. */
  rows: Span[][][];
  /** The row to highlight. */
  chosen: number | null;
};

/** A FieldBlock is a text box with a button. Its action gets what was typed as `text`. */
type FieldBlock = {
  kind: "field";
  label: string;
  /** The text of the button. */
  submit: string;
  value: string;
  takesFocus: boolean;
  action: Action;
};

type OptionBlock = {
  kind: "radio" | "switch";
  label: string;
  caption: string;
  isOn: boolean;
  action: Action;
};

/** An AddressBlock is a link with a button that copies it. */
type AddressBlock = {
  kind: "address";
  label: string;
  url: string;
};

type QrCodeBlock = {
  kind: "code";
  /** Each has "1" for a black square and "0" for a white one. */
  rows: string[];
};

type CounterCell = {
  entry: EntrySpan;
  caption: string;
  isMarked: boolean;
};

/** A CounterBlock is a witness as a row of large cells. */
type CounterBlock = {
  kind: "counter";
  cells: CounterCell[];
  witness: string;
};

type ChainCell = {
  entry: EntrySpan;
  /** Whether it differs from the entry above it. */
  isChanged: boolean;
};

type ChainRow = {
  words: Span[];
  witness: string;
  /** Empty for the top measure, which has no entries. */
  cells: ChainCell[];
};

/** A ChainBlock is measures under each other, with their entries in columns. */
type ChainBlock = {
  kind: "chain";
  /** The heading of each column. */
  names: string[];
  /** The glossary's term that explains the names. */
  term: string;
  rows: ChainRow[];
  topFill: string;
  /** Whether blank columns on the left are left out. */
  isCut: boolean;
};

type DotsRow = {
  words: Span[];
  fill: string;
  /** The columns that have a dot, in order. */
  dots: number[];
  note: string;
};

/** A DotsBlock has a column for each colour read, and a row of dots for each group. */
type DotsBlock = {
  kind: "dots";
  /** The vertex of each column. The list may be empty. */
  names: string[];
  colours: Span[];
  rows: DotsRow[];
};

type Signal = {
  name: string;
  /** Its value in each round, or none where it does not matter. */
  values: (boolean | null)[];
};

type SignalGroup = {
  player: string;
  signals: Signal[];
};

type RoundRange = {
  start: number;
  /** The round after the last. */
  stop: number;
};

/** A TimingBlock has a column for each round of a play, and a row for each signal. */
type TimingBlock = {
  kind: "timing";
  /** The state in which each round begins. */
  states: string[];
  groups: SignalGroup[];
  loop: RoundRange | null;
  current: number | null;
  note: string;
};

/** A Cell is a box in the scale's tree. Row 0 is the last entry, on which the vertices stand. */
type Cell = {
  row: number;
  height: number;
  column: number;
  width: number;
  text: string;
  /** Empty for a gap. */
  fill: string;
  /** In row 0, the entries before this one, if there is room for them. */
  prefix: string;
};

/** A vertex has just been "lifted". Its "former" place is shown, and the vertices it "passed". */
type TokenState =
  | ""
  | "lifted"
  | "former"
  | "passed";

/** A Token stands on a column of the scale, for one vertex or for a count of several. */
type Token = {
  label: string;
  shape: "round" | "square" | "count";
  state: TokenState;
  vertex: number | null;
};

/** An Arrow leads from one column of the scale to another. */
type Arrow = {
  source: number;
  target: number;
  label: string;
  colour: string;
  isDashed: boolean;
};

/** A Scale has a column for each measure shown, in order, with the vertices that hold it. */
type Scale = {
  caption: Span[];
  /** The text of each measure, or "" for a gap. */
  columns: string[];
  rowNames: string[];
  cells: Cell[];
  /** The tokens on each column. */
  stacks: Token[][];
  arrows: Arrow[];
  /** The same in words, for a screen reader: a line for every measure that is held. */
  items: string[];
};

type ScaleBlock = {
  kind: "scale";
  scale: Scale;
  /** It gets the measure that was clicked as `text`. */
  action: Action | null;
};

type Block =
  | ParagraphBlock
  | CalloutBlock
  | TableBlock
  | FieldBlock
  | OptionBlock
  | AddressBlock
  | QrCodeBlock
  | CounterBlock
  | ChainBlock
  | DotsBlock
  | TimingBlock
  | ScaleBlock
  | PlotBlock;

/** A Meaning is the answer when the user asks what a measure means. */
type Meaning = {
  panel: Block[];
  /** The vertices of the play behind the measure, which the graph lights up. */
  play?: number[];
  /** The vertices of that play whose colours the measure counts. */
  dotted?: number[];
};

/** A Box is the size of a scene's vertices. Even's are fully rounded; Odd's have corners. */
type Box = {
  width: number;
  height: number;
};

/** A Badge is a short text on a corner of a vertex. */
type Badge = {
  text: string;
  colour: string;
};

/** A Look holds all that is needed to draw a vertex. Its colours are names in the palette. */
type Look = {
  /** Empty if the vertex shows its usual name and colour. */
  caption: string;
  /** The line under the caption. */
  text: string;
  fill: string;
  /** How opaque the fill is, over the colour `low`. */
  strength: number;
  outline: string;
  isThick: boolean;
  isDashed: boolean;
  isDim: boolean;
  isSelected: boolean;
  /** The most important comes first. */
  badges: Badge[];
};

/** An EdgeLook holds all that is needed to draw an edge. The defaults are a plain edge. */
type EdgeLook = {
  colour: string;
  isThick: boolean;
  isDashed: boolean;
  isDim: boolean;
  /** The vertices that it passes, if the edge stands for a path. */
  label: string;
};

/** What a click or a key asks for: "do" names it, and the other keys are its arguments. */
type Action = { do: string; [argument: string]: unknown };

/** A MapPart is one part of a game, as a piece of the small map. */
type MapPart = {
  title: string;
  size: number;
  colour: string;
};

/** Whereabouts are the small map of a game that is shown in part, and two places on it. */
type Whereabouts = {
  parts: MapPart[];
  /** The index of the part that is in view. */
  inView: number;
  /** The index of the part that holds the lifted vertex. */
  lifted: number | null;
};

/** A Series is one line of a plot. */
type Series = {
  label: string;
  /** Pairs of x and y. */
  points: [number, number][];
  /** A name in the palette. */
  colour: string;
  /** Any of these words: "thick", "faint", "dashed", "stepped", "dotted" for a dot at each point, and "unlisted" to leave it out of the legend. */
  style: string;
};

type Tick = {
  at: number;
  /** With no text, a tick has no label and no grid line. */
  text: string;
  isLabelHidden?: boolean;
};

type Axis = {
  title: string;
  /** In order. The first and the last are the ends of the axis. */
  ticks: Tick[];
  holdsWitnesses: boolean;
};

type PlotBlock = {
  kind: "plot";
  x: Axis;
  y: Axis;
  series: Series[];
  /** The x at which a vertical line is drawn. */
  marker: number | null;
  /** It gets the whole number nearest to a click as `x`. */
  action: Action | null;
};

type ChartArea = {
  name: string;
  colour: string;
  /** How many vertices it has reached by each column. */
  counts: number[];
  /** Whether it is stacked on the next area. */
  standsOnNext: boolean;
};

/** A ChartPhase is the stretch of columns in which one player's phase runs. */
type ChartPhase = {
  first: number;
  last: number;
  colour: string;
};

/** A RunChart has its columns at even distances from step 0 to the step `last`. */
type RunChart = {
  last: number;
  vertices: number;
  /** Each is drawn over those before it. */
  areas: ChartArea[];
  phases: ChartPhase[];
};

/** A TransportState is what the controls for stepping show. */
type TransportState = {
  step: number;
  total: number;
  /** Whether `total` is final. */
  isComplete: boolean;
  /** Whether playing pauses here, for the user to act. */
  waits: boolean;
};
