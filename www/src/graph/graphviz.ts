import type { Viz } from "@viz-js/viz";
import type { Layout, Outline, Point, Route, Size } from "./geometry";

const POINTS_PER_INCH = 72;

/** What we read of Graphviz's json0 format. */
interface Output {
  bb: string;
  objects?: { name: string; pos: string }[];
  edges?: { id: string; pos?: string; lp?: string }[];
}

/** Lays an outline out with dot. One of its points is one pixel. */
export function layOut(viz: Viz, outline: Outline): Layout {
  const output: Output = JSON.parse(viz.renderString(toDot(outline), { format: "json0" }));
  const [, , width = 0, height = 0] = output.bb.split(",").map(Number);
  const point = (text = ""): Point => {
    const [x = 0, y = 0] = text.split(",").slice(-2).map(Number);
    return { x, y: height - y };
  };
  const centres = new Map(output.objects?.map((node) => [Number(node.name), point(node.pos)]));
  const routes = new Map(output.edges?.map((edge) => [Number(edge.id), edge]));
  return {
    width,
    height,
    nodes: outline.nodes.map((size, index) => {
      const centre = centres.get(index) ?? { x: 0, y: 0 };
      return { ...size, x: centre.x - size.width / 2, y: centre.y - size.height / 2 };
    }),
    edges: outline.edges.map((_, index): Route => {
      const edge = routes.get(index);
      const parts = edge?.pos?.split(" ") ?? [];
      const optional = (text: string | undefined) => (text ? point(text) : null);
      return {
        spline: parts.filter((part) => !/^[es],/.test(part)).map(point),
        head: optional(parts.find((part) => part.startsWith("e,"))),
        tail: optional(parts.find((part) => part.startsWith("s,"))),
        label: optional(edge?.lp),
      };
    }),
  };
}

function toDot({ tree, nodes, start, edges }: Outline): string {
  const inches = (pixels: number) => (pixels / POINTS_PER_INCH).toFixed(4);
  // dot gives labels a rank of their own, and halves the gap between ranks to make up for it.
  const gap = edges.some((edge) => edge.label) ? 16 : 20;
  // A heavy edge is drawn straight.
  const isOnly = (end: "from" | "to", node: number) =>
    edges.filter((edge) => edge[end] === node && !edge.rare).length === 1;
  const weight = (from: number, to: number) =>
    !tree && to > 0 && isOnly("to", to) ? (isOnly("from", from) ? 16 : 4) : 1;
  return [
    "digraph {",
    tree
      ? `graph [ordering=out splines=line nodesep=${inches(28)} ranksep=${inches(44)}] edge [dir=both]`
      : `graph [nodesep=${inches(18)} ranksep=${inches(gap)}]`,
    'node [shape=box fixedsize=true label=""] edge [arrowsize=0.7]',
    // dot decides which edges lead back by a search from the first node that it reads.
    ...(start > 0 ? [String(start)] : []),
    ...nodes.map((size, index) => `${index} [width=${inches(size.width)} height=${inches(size.height)}]`),
    ...edges.map(
      (edge, index) =>
        `${edge.from} -> ${edge.to} [id=${index} weight=${edge.rare ? 0 : weight(edge.from, edge.to)} ${labelOfSize(edge.label)}]`,
    ),
    "}",
  ].join("\n");
}

function labelOfSize(size: Size | null): string {
  if (!size) return "";
  const cell = `<td fixedsize="true" width="${Math.ceil(size.width)}" height="${Math.ceil(size.height)}"></td>`;
  return `label=<<table border="0" cellspacing="0" cellpadding="0"><tr>${cell}</tr></table>>`;
}
