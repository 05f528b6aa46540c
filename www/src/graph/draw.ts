import type { Figure, FigureEdge, FigureNode } from "./figure";
import type { Box, Layout, Point, Route, Size } from "./geometry";
import { svg } from "./svg";
import type { TokenRow } from "./tokens";
import { HINT_HEIGHT, LABEL_INDENT, LINE_HEIGHT, NODE_PADDING, type Typesetter } from "./typeset";

const TITLE_HEIGHT = 20;
const START_ARROW = 19;
/** The left one has room for the title, turned on its side. */
const MARGIN = { left: 22, right: 12, bottom: 12 };
const BASELINE = 13;

/** A figure's elements. The boxes of its nodes count from its own top left corner. */
export interface Drawing {
  figure: Figure;
  element: SVGGElement;
  size: Size;
  /** The title again, in the margin, for when the figure's top is out of sight. */
  sideTitle?: SVGTextElement;
  tokenRow: TokenRow;
  nodes: Map<number, DrawnNode>;
  edges: SVGGElement[];
}

export interface DrawnNode {
  element: SVGGElement;
  box: Box;
  /** Holds a tree's ↓ or ↑. */
  arrow: SVGTextElement;
  tokens: SVGGElement;
}

export function draw(figure: Figure, layout: Layout, type: Typesetter): Drawing {
  const inner = Math.max(layout.width, type.width(figure.title));
  const width = MARGIN.left + inner + MARGIN.right;
  const origin = {
    x: MARGIN.left + (inner - layout.width) / 2,
    y: (figure.title ? TITLE_HEIGHT : 0) + START_ARROW + 6,
  };
  const size = { width, height: origin.y + layout.height + MARGIN.bottom };
  const body = svg("g", { transform: `translate(${origin.x} ${origin.y})` });

  const edges = figure.edges.map((edge, index) => drawEdge(edge, layout.edges[index], type));
  body.append(...edges);
  const nodes = new Map<number, DrawnNode>();
  figure.nodes.forEach((node, index) => {
    const at = layout.nodes[index];
    if (!at) return;
    const drawn = drawNode(node, at, type);
    if (node.id === figure.initial) body.append(drawStart(at));
    body.append(drawn.element);
    nodes.set(node.id, { ...drawn, box: { ...at, x: origin.x + at.x, y: origin.y + at.y } });
  });

  const element = svg("g", {
    class: `zg-figure zg-${figure.shape}`,
    role: "group",
    "aria-label": figure.title || figure.shape,
    "data-figure": figure.id,
  });
  const drawing: Drawing = { figure, element, size, nodes, edges, tokenRow: type.tokenRow };
  element.append(body);
  if (figure.title) {
    drawing.sideTitle = svg("text", { class: "zg-side-title", "aria-hidden": "true" }, figure.title);
    element.prepend(svg("rect", { class: "zg-lane", ...size, rx: 12 }));
    element.append(
      svg("text", { class: "zg-title", x: MARGIN.left, y: 19 }, figure.title),
      drawing.sideTitle,
    );
  }
  return drawing;
}

function drawNode(node: FigureNode, { x, y, width, height }: Box, type: Typesetter) {
  const { lines, indent } = type.node(node);
  const baseline = NODE_PADDING.y + BASELINE;
  const arrow = svg("text", { class: "zg-arrow", x: -5, y: baseline + 2 });
  const tokens = svg("g", { transform: `translate(${width - type.tokenRow.width - 2} ${height / 2})` });
  const element = svg(
    "g",
    {
      class: "zg-node",
      transform: `translate(${x} ${y})`,
      role: "button",
      tabindex: -1,
      "aria-label": `${node.name} ${node.text}`,
      "data-node": node.id,
    },
    svg("title", {}, `${node.name} ${node.text}`),
    svg("rect", { class: "zg-halo", x: -5, y: -5, width: width + 10, height: height + 10, rx: 12 }),
  );
  element.classList.toggle("zg-quiet", node.quiet === true);
  element.classList.toggle("zg-lit", node.lit === true);
  element.classList.toggle("zg-faulty", node.fault === true);
  if (node.final) {
    element.append(
      svg("rect", { class: "zg-ring", x: -3, y: -3, width: width + 6, height: height + 6, rx: 10 }),
    );
  }
  if (node.cut) element.append(svg("text", { class: "zg-cut", x: width + 5, y: baseline }, "⋯"));
  element.append(
    svg("rect", { class: "zg-box", width, height, rx: 7 }),
    svg("text", { class: "zg-name", x: NODE_PADDING.x, y: baseline }, node.name),
    ...drawLines("zg-text", lines, { x: indent, y: NODE_PADDING.y }),
    arrow,
    tokens,
  );
  if (node.detail) {
    const y = height - NODE_PADDING.y - 2;
    element.append(svg("text", { class: "zg-detail", x: NODE_PADDING.x, y }, node.detail));
  }
  return { element, arrow, tokens };
}

function drawLines(className: string, lines: string[], { x, y }: Point): SVGTextElement[] {
  return lines.map((line, row) =>
    svg("text", { class: className, x, y: y + BASELINE + row * LINE_HEIGHT }, line),
  );
}

function drawStart({ x, y, width }: Box): SVGGElement {
  // Off centre, to keep clear of an edge that comes straight down.
  const tip = { x: x + Math.min(18, width / 4), y: y - 1 };
  const base = { x: tip.x, y: tip.y - 7 };
  return svg(
    "g",
    { class: "zg-start" },
    svg("circle", { class: "zg-head", cx: tip.x, cy: y - START_ARROW + 3, r: 3.5 }),
    svg("path", { class: "zg-line", d: `M${tip.x} ${y - START_ARROW + 3}V${base.y}` }),
    drawArrowhead("zg-head", base, tip),
  );
}

function drawEdge(edge: FigureEdge, route: Route | undefined, type: Typesetter): SVGGElement {
  const element = svg("g", { class: "zg-edge", "data-from": edge.from, "data-to": edge.to });
  element.classList.toggle("zg-silent", edge.silent);
  element.classList.toggle("zg-lit", edge.lit === true);
  element.classList.toggle("zg-cycle", edge.cycle === true);
  const [first, ...rest] = route?.spline ?? [];
  const last = rest.at(-1);
  if (!route || !first || !last) return element;

  const curve = rest.map(({ x, y }) => `${x} ${y}`).join(" ");
  element.append(svg("path", { class: "zg-line", d: `M${first.x} ${first.y}C${curve}` }));
  if (route.head) element.append(drawArrowhead("zg-head", last, route.head));
  if (route.tail) {
    const middle = { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 + 4 };
    element.append(
      drawArrowhead("zg-tail", first, route.tail),
      svg("text", { class: "zg-hint zg-across", ...middle }),
    );
    return element;
  }

  const { lines, width, height } = type.edge(edge);
  const centre = route.label ?? { x: (first.x + last.x) / 2, y: (first.y + last.y) / 2 };
  const corner = { x: centre.x - width / 2 + LABEL_INDENT, y: centre.y - height / 2 };
  element.append(...drawLines("zg-label", lines, corner));
  if (edge.hint) {
    const y = corner.y + lines.length * LINE_HEIGHT + HINT_HEIGHT - 3;
    element.append(svg("text", { class: "zg-hint", x: corner.x, y }, edge.hint));
  }
  return element;
}

function drawArrowhead(className: string, base: Point, tip: Point): SVGPolygonElement {
  const across = { x: (tip.y - base.y) * 0.45, y: (base.x - tip.x) * 0.45 };
  const corners = [tip.x, tip.y, base.x + across.x, base.y + across.y, base.x - across.x, base.y - across.y];
  return svg("polygon", { class: className, points: corners.map((n) => n.toFixed(2)).join(" ") });
}
