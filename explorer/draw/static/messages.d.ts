// Written from the Python types by `python -m tests.support.messages`. Do not edit.

/** A DraftVertex has its numbers as strings, as JavaScript's are exact only to 2^53. */
type DraftVertex = {
  id: string;
  colour: string;
  owner: number;
  name: string;
  successors: string[];
  x: number;
  y: number;
};

/** A draft is a game as it is being edited, both as vertices and as text. */
type Draft = {
  title: string;
  note: string;
  minParity: boolean;
  start: string | null;
  /** None for a game too large for the canvas, which has only its text. */
  vertices: DraftVertex[] | null;
  text: string;
  /** Whether the text has a mistake, and so does not describe the vertices. */
  isTextWrong: boolean;
  /** The side that was changed last, until Python has brought the other into step. */
  leads?: "text" | "drawing";
};

/** A CurrentDraft is the current game, for the editor to open. */
type CurrentDraft = {
  /** The id of the stored drawing that the game comes from, which the editor prefers. */
  drawing: string | null;
  draft: Draft | null;
  /** Why there is no draft. */
  refusal?: string;
};

type EditRequest = {
  draft: Draft;
  /** Earlier vertices by id, which give what the text cannot hold. */
  former: Record<string, DraftVertex>;
  /** The id under which the browser has stored the draft. */
  drawing: string | null;
  layout?: string;
  showsWinners: boolean;
  /** Whether the user has just turned to this drawing, which Undo can take back. */
  isAnotherDrawing: boolean;
};

type TextMistake = {
  line: number | null;
  cause: string;
};

type EditAnswer = {
  /** The draft with both sides in step. */
  draft: Draft;
  /** None if the game is too large for the canvas. */
  view: View | null;
  mistake: TextMistake | null;
  warning: string | null;
  /** The ids of the first vertices that have no way out. */
  deadEnds: string[];
};

type DrawCalls = {
  edit: { request: EditRequest; answer: EditAnswer };
  menu_bar: { request: Empty; answer: MenuBar };
  show: { request: Empty; answer: CurrentDraft };
};
