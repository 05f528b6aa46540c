/** On a projector the page's text is larger than usual, and pictures keep up with it. */
export function textScale(): number {
  return Math.max(1, Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16);
}

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A rectangle, by its top left corner. */
export interface Box extends Point, Size {}

export function around(boxes: Box[]): Box {
  const [x, y] = [Math.min(...boxes.map(({ x }) => x)), Math.min(...boxes.map(({ y }) => y))];
  return {
    x,
    y,
    width: Math.max(...boxes.map((box) => box.x + box.width)) - x,
    height: Math.max(...boxes.map((box) => box.y + box.height)) - y,
  };
}

/** A figure as the layout sees it. It holds sizes and no text, so no text can be misread as DOT. */
export interface Outline {
  tree: boolean;
  nodes: Size[];
  /** The index of the node that belongs at the top. */
  start: number;
  /** The ends are indices into nodes. */
  edges: { from: number; to: number; label: Size | null; rare?: boolean }[];
}

/** Where the nodes and edges of an {@link Outline} go, in its order. */
export interface Layout extends Size {
  nodes: Box[];
  edges: Route[];
}

export interface Route {
  /** A cubic Bézier spline: one point, then three for each piece. */
  spline: Point[];
  /** Where the arrowheads end, beyond the spline. Only a tree's edges have a tail. */
  head: Point | null;
  tail: Point | null;
  /** The label's centre. */
  label: Point | null;
}
