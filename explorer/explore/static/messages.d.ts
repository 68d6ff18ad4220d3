// Written from the Python types by `python -m tests.support.messages`. Do not edit.

/** A ReportAnswer takes the place of the step's panel while a vertex is selected. */
type ReportAnswer = {
  panel: Block[];
  /** The vertex, and those of its successors that the words are about. */
  featured: number[];
  /** The vertex, if some lift has written its measure. */
  source: number | null;
};

/** A MeaningRequest names a measure by its text. */
type MeaningRequest = {
  step: number;
  text: string;
  /** A vertex that holds the measure. */
  vertex?: number | null;
};

/** A MoveRequest says where a vertex has been dragged to. */
type MoveRequest = {
  vertex: number;
  position: [number, number];
};

/** A MoveAnswer has the scene again, since loops and labels make room for the moved vertex. */
type MoveAnswer = {
  scene: Scene;
};

/** A TableRequest asks for one page of the table of vertices, counted from 0. */
type TableRequest = {
  step: number;
  text: string;
  page: number;
};

/** A TableAnswer is one page of the table of vertices. */
type TableAnswer = {
  panel: Block[];
  /** Whether another page follows. */
  more: boolean;
  /** The vertex in the first row. */
  first: number | null;
};

/** An AroundRequest names the vertices that are to come into view. */
type AroundRequest = {
  vertices: number[];
};

/** A PinnedAnswer names the vertices to show from now on. */
type PinnedAnswer = {
  pinned: number[];
};

/** A FoldRequest names the vertex whose neighbours are to be shown or hidden. */
type FoldRequest = {
  vertex: number;
  /** Those that are in view now. */
  vertices: number[];
};

/** A FramesRequest asks for the frames around a step, which may not be known yet. */
type FramesRequest = {
  step: number;
  /** The vertices to show of a large game, or none for those around the step's lift. */
  pinned: number[] | null;
  /** The key of the scene that the browser has. */
  scene: number | null;
};

/** A ComputeRequest asks for more steps of the run. */
type ComputeRequest = {
  /** Whether the user has granted a new time budget. */
  resume: boolean;
};

/** A ComputeAnswer says how far the run has got, and whether to ask again. */
type ComputeAnswer = {
  total: number;
  complete: boolean;
  chart: RunChart;
  /** Whether the time budget is used up. */
  paused: boolean;
  /** Whether no core was free, so that the browser should wait before it asks again. */
  waits: boolean;
};

/** An OrderRequest names one of ORDERS. */
type OrderRequest = {
  order: string;
};

/** A SeedRequest has the seed as the user typed it. */
type SeedRequest = {
  text: string;
};

/** A RunRequest names one of RUNS. */
type RunRequest = {
  run: string;
};

/** A ReducedRequest says whether the reductions are to be used. */
type ReducedRequest = {
  on: boolean;
};

/** A QuestionAnswer shows the next lift without its result. */
type QuestionAnswer = {
  /** A window of one frame, or none if the next step is no lift. */
  window: PackedFrames | null;
};

/** A GuessRequest has the user's guess at what the lift after a step writes. */
type GuessRequest = {
  step: number;
  text: string;
};

/** A GuessAnswer has the verdict on a guess. */
type GuessAnswer = {
  panel: Block[];
};

/** A RemarksAnswer has what is shown below the panel, and above a large game. */
type RemarksAnswer = {
  panel: Block[];
  /** Where the vertices in view lie, if the request has named any. */
  where: Whereabouts | null;
};

/** A StepRequest asks about one step of the run. */
type StepRequest = {
  step: number;
};

/** A VertexRequest asks about one vertex, by its index, after one step. */
type VertexRequest = {
  step: number;
  vertex: number;
};

/** A VerticesRequest asks about some vertices, by their indices, after one step. */
type VerticesRequest = {
  step: number;
  vertices: number[];
};

/** A SearchRequest asks for the nearest step, after or before its own, that meets a goal. */
type SearchRequest = {
  step: number;
  goal: string;
  /** The vertex that must meet the goal, or none if any will do. */
  vertex: number | null;
  isForward: boolean;
};

/** A SearchAnswer says how far one slice of a search has got. */
type SearchAnswer = {
  total: number;
  complete: boolean;
  /** The step that was found, or else the one from which to go on. */
  step: number;
  isFound: boolean;
  isExhausted: boolean;
  /** Whether no core was free, so that the browser should wait before it asks again. */
  waits: boolean;
  /** Sent only if the search has computed more of the run. */
  chart: RunChart | null;
};

/** A HistoryAnswer lists some lifts of a vertex. */
type HistoryAnswer = {
  steps: number[];
  /** A table with a row for each of the steps. */
  panel: Block[];
};

type ExploreCalls = {
  around: { request: AroundRequest; answer: PinnedAnswer };
  back_to_whole: { request: Empty; answer: Empty };
  compute: { request: ComputeRequest; answer: ComputeAnswer };
  fold: { request: FoldRequest; answer: PinnedAnswer };
  frames: { request: FramesRequest; answer: FrameWindow };
  guess: { request: GuessRequest; answer: GuessAnswer };
  history: { request: VertexRequest; answer: HistoryAnswer };
  lift: { request: VerticesRequest; answer: Empty };
  meaning: { request: MeaningRequest; answer: Meaning };
  menu_bar: { request: Empty; answer: MenuBar };
  move: { request: MoveRequest; answer: MoveAnswer };
  question: { request: VerticesRequest; answer: QuestionAnswer };
  remarks: { request: VerticesRequest; answer: RemarksAnswer };
  search: { request: SearchRequest; answer: SearchAnswer };
  set_order: { request: OrderRequest; answer: Empty };
  set_reduced: { request: ReducedRequest; answer: Empty };
  set_run: { request: RunRequest; answer: Empty };
  set_seed: { request: SeedRequest; answer: Empty };
  show: { request: Empty; answer: RunData };
  start_over: { request: Empty; answer: Empty };
  table: { request: TableRequest; answer: TableAnswer };
  unfold: { request: FoldRequest; answer: PinnedAnswer };
  vertex_report: { request: VertexRequest; answer: ReportAnswer };
};
