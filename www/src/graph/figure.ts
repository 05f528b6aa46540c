/** One drawing: an automaton, a syntax tree or a state diagram. Every string in it is shown as plain text. */
export interface Figure {
  /** Tells this figure from the others on show, in marks and in callbacks. */
  id: number;
  /** Stands above the figure, unless empty. */
  title: string;
  /** Neighbours of the same tier stand side by side. A new tier starts a new row, if there is room. */
  tier?: string;
  /** A tree keeps its children in order, and only a {@link Mark} puts text on its edges. */
  shape: "automaton" | "tree";
  /** The node that gets the start arrow, if it is among the nodes. */
  initial?: number;
  /** For a family drawn once: the label of each member's {@link Mark}. Every node leaves room for them. */
  markers?: string[];
  nodes: FigureNode[];
  edges: FigureEdge[];
}

export interface FigureNode {
  id: number;
  /** Short, such as "↓3". */
  name: string;
  /** The source text. A long one is wrapped, then cut. */
  text: string;
  /** Shown as they are, in the place of the text. */
  lines?: string[];
  /** One line of small print under the text. */
  detail?: string;
  /** Drawn quieter than the rest, as suits a node after its statement. */
  quiet?: boolean;
  /** Drawn with a double outline. */
  final?: boolean;
  /** The node has neighbours that the figure leaves out. */
  cut?: boolean;
  /** Drawn red, whether or not a mark is on it. */
  fault?: boolean;
  /** It lies on the run. */
  lit?: boolean;
}

export interface FigureEdge {
  from: number;
  to: number;
  /** An action or a guard. May be empty. */
  label: string;
  /** Small print under the label, such as a rule's name. May be empty. */
  hint: string;
  /** Drawn dashed. */
  silent: boolean;
  /** Few runs take it, so it goes round the rest and does not pull a node aside. */
  rare?: boolean;
  /** It lies on the run, or on the part of the run that repeats for ever. */
  lit?: boolean;
  cycle?: boolean;
}

/** A node of one figure, both by id. */
export interface Place {
  figure: number;
  node: number;
}

/** Where one thread stands. */
export interface Mark extends Place {
  /** The view follows the first "fault" mark, or else the "active" one. */
  tone: "active" | "idle" | "fault";
  /** One of the figure's markers. */
  label?: string;
  /** The edge just taken, as an index into the figure's edges. */
  edge?: number;
  /** In a tree: the edges that point back to the root, as indices, each with a word to show on it. */
  reversed?: { edge: number; hint: string }[];
  /** In a tree: ↓ or ↑, shown beside the node. */
  arrow?: string;
}
