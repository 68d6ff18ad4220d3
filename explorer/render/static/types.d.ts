// Types that only the JavaScript has. What Python sends is in messages.d.ts.
// A slot is a vertex's place in the scene; a vertex is its index in the game.

type Point = { x: number; y: number };
type Act = (action: Action) => void;
type SpanRenderer = (spans: Span[]) => (Node | string)[];

/** The looks of the edges that are not plain, by their ids. */
type EdgeLooks = Record<string, EdgeLook>;

/** What the user has picked in the browser, which is drawn on top of the looks. */
type Picked = { slots?: number[]; edge?: string; featured?: number[] };

/** A Frame is all that is shown of one step. frames.js unpacks it from a PackedFrame. */
type Frame = FrameFacts & {
  looks: Look[];
  edges: EdgeLooks;
  /** Their texts, or "" where a vertex has none. */
  measures: string[];
  liftable: boolean[];
  scale: Scale;
};

type Context = CanvasRenderingContext2D;
/** A Pen has a CSS colour, and the width of its line. */
type Pen = { colour: string; width: number };
type EdgePen = Pen & { opacity: number; isDashed: boolean };
