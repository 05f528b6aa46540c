import type { Figure, FigureEdge, FigureNode } from "./figure";
import type { Outline, Size } from "./geometry";

// These agree with the font sizes in graph.css.
const TEXT_SIZE = 14;
const LABEL_SIZE = 13;
const HINT_SIZE = 11;

export const LINE_HEIGHT = 17;
export const HINT_HEIGHT = 13;
export const NODE_PADDING = { x: 10, y: 6 };
export const LABEL_INDENT = 7;
const NAME_GAP = 8;
const COLUMNS = 24;
const MAX_LINES = 3;

export interface Lines extends Size {
  lines: string[];
}

/** Breaks text, after a statement or at spaces, into a few short lines, and ends in "…" if more is left. */
export function wrap(text: string): string[] {
  const lines: string[] = [];
  let rest = [
    ...text
      .slice(0, 4 * COLUMNS * MAX_LINES)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  while (rest.length > COLUMNS && lines.length < MAX_LINES - 1) {
    const afterStatement = rest.lastIndexOf(";", COLUMNS - 1) + 1;
    const space =
      afterStatement > 0 && rest[afterStatement] === " " ? afterStatement : rest.lastIndexOf(" ", COLUMNS);
    lines.push(rest.slice(0, space > 0 ? space : COLUMNS).join(""));
    rest = rest.slice(space > 0 ? space + 1 : COLUMNS);
  }
  if (rest.length > COLUMNS) rest = [...rest.slice(0, COLUMNS - 1), "…"];
  return rest.length > 0 ? [...lines, rest.join("")] : lines;
}

/** Measures the text of nodes and edges in the font that will show it. */
export class Typesetter {
  private readonly canvas = document.createElement("canvas").getContext("2d");

  constructor(private readonly fontFamily: string) {}

  width(text: string, size = TEXT_SIZE): number {
    if (!this.canvas) return text.length * size * 0.6;
    this.canvas.font = `${size}px ${this.fontFamily}`;
    return Math.ceil(this.canvas.measureText(text).width);
  }

  /** The text starts at indent, to the right of the name. */
  node({ name, text, detail = "" }: FigureNode): Lines & { indent: number } {
    const lines = wrap(text);
    const gap = name && lines.length > 0 ? NAME_GAP : 0;
    const indent = NODE_PADDING.x + this.width(name) + gap;
    const widest = Math.max(0, ...lines.map((line) => this.width(line)));
    return {
      lines,
      indent,
      width: Math.max(indent + widest, NODE_PADDING.x + this.width(detail, HINT_SIZE)) + NODE_PADDING.x,
      height: Math.max(1, lines.length) * LINE_HEIGHT + (detail ? HINT_HEIGHT : 0) + 2 * NODE_PADDING.y,
    };
  }

  edge({ label, hint }: FigureEdge): Lines {
    const lines = wrap(label);
    const widths = lines.map((line) => this.width(line, LABEL_SIZE));
    return {
      lines,
      width: Math.max(this.width(hint, HINT_SIZE), ...widths) + 2 * LABEL_INDENT,
      height: lines.length * LINE_HEIGHT + (hint ? HINT_HEIGHT : 0),
    };
  }

  outline(figure: Figure): Outline {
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
      edges: figure.edges.map((edge) => ({
        from: index(edge.from),
        to: index(edge.to),
        label: !tree && (edge.label || edge.hint) ? sizeOf(this.edge(edge)) : null,
      })),
    };
  }
}
