import type { Figure, FigureEdge, FigureNode } from "./figure";
import type { Outline, Size } from "./geometry";
import { type TokenRow, tokenRow } from "./tokens";
import { wrap } from "./wrap";

// These agree with the font sizes in graph.css.
export const TEXT_SIZE = 14;
const SMALL_SIZE = 12;

export const LINE_HEIGHT = 17;
export const HINT_HEIGHT = 14;
export const NODE_PADDING = { x: 8, y: 5 };
export const LABEL_INDENT = 7;
const NAME_GAP = 7;

export interface Lines extends Size {
  lines: string[];
}

export interface Print {
  fontFamily: string;
  /** Small print is as large as the rest. */
  isLarge: boolean;
  /** How many characters a line should have at most. */
  columns: number;
}

/** Measures the text of one figure in the font that will show it. */
export class Typesetter {
  private readonly canvas = document.createElement("canvas").getContext("2d");
  private readonly smallSize: number;
  readonly tokenRow: TokenRow;

  constructor(
    private readonly figure: Figure,
    private readonly print: Print,
  ) {
    this.smallSize = print.isLarge ? TEXT_SIZE : SMALL_SIZE;
    this.tokenRow = tokenRow(figure.markers ?? [], (label) => this.width(label));
  }

  width(text: string, size = TEXT_SIZE): number {
    if (!this.canvas) return text.length * size * 0.6;
    this.canvas.font = `${size}px ${this.print.fontFamily}`;
    return Math.ceil(this.canvas.measureText(text).width);
  }

  /** The text starts at indent, to the right of the name. */
  node({ name, text, lines: given, detail = "" }: FigureNode): Lines & { indent: number } {
    const lines = given ?? wrap(text, this.print.columns);
    const gap = name && lines.length > 0 ? NAME_GAP : 0;
    const indent = NODE_PADDING.x + this.width(name) + gap;
    const widest = Math.max(0, ...lines.map((line) => this.width(line)));
    const right = Math.max(indent + widest, NODE_PADDING.x + this.width(detail, this.smallSize));
    return {
      lines,
      indent,
      width: right + NODE_PADDING.x + this.tokenRow.width,
      height: Math.max(1, lines.length) * LINE_HEIGHT + (detail ? HINT_HEIGHT : 0) + 2 * NODE_PADDING.y,
    };
  }

  edge({ label, hint }: FigureEdge): Lines {
    const lines = wrap(label, this.print.columns);
    const widths = lines.map((line) => this.width(line));
    return {
      lines,
      width: Math.max(this.width(hint, this.smallSize), ...widths) + 2 * LABEL_INDENT,
      height: lines.length * LINE_HEIGHT + (hint ? HINT_HEIGHT : 0),
    };
  }

  outline(): Outline {
    const { figure } = this;
    const tree = figure.shape === "tree";
    const indexOf = new Map(figure.nodes.map((node, index) => [node.id, index]));
    const sizeOf = ({ width, height }: Size) => ({ width, height });
    const index = (id: number) => {
      const found = indexOf.get(id);
      if (found === undefined) throw new Error(`an edge ends at node ${id}, which the figure lacks`);
      return found;
    };
    return {
      tree,
      nodes: figure.nodes.map((node) => sizeOf(this.node(node))),
      start: indexOf.get(figure.initial ?? Number.NaN) ?? 0,
      edges: figure.edges.map((edge) => ({
        from: index(edge.from),
        to: index(edge.to),
        rare: edge.rare,
        label: !tree && (edge.label || edge.hint) ? sizeOf(this.edge(edge)) : null,
      })),
    };
  }
}
