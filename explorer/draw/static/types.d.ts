// A drawing, as the editor stores it and explorer/draw/draft.py reads it.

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
