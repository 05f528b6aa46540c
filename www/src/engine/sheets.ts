// Turns the API's graphs and trees into figures for the graph component.
import type { Graph, GraphNode, Position, Span, States, ThreadPosition, Tree } from "../api/zipper";
import type { Figure, Mark } from "../graph";
import { edgeLabel, nodeWords } from "./labels";

/** A figure, with what ties its nodes to the source. */
export interface Sheet {
  figure: Figure;
  thread: string;
  /** For each node: its id, its text in the source, and the numbers of the statements that it stands for. */
  anchors: { node: number; span: Span; statements: number[] }[];
  /** The number of nodes that there are, shown or not. */
  total: number;
}

export function toneOf({ name, status }: ThreadPosition, position: Position): Mark["tone"] {
  const deadlocked = status === "blocked" && position.outcome === "deadlock";
  if (status === "stuck" || status === "failed" || deadlocked) return "fault";
  return name === position.thread ? "active" : "idle";
}

/** Beside threads, the set-up takes room only while it runs, and the final part only once it does. */
export function isOffStage({ name, status, empty }: ThreadPosition, { threads }: Position): boolean {
  if (threads.length === 1) return false;
  return name === "main" ? empty === true || status === "finished" : name === "final" && status === "waiting";
}

/** Returns "2" for p[2]. */
export function memberLabel({ name }: ThreadPosition): string {
  return name.slice(name.indexOf("[") + 1, -1);
}

/** Leaves out the exit of a thread's `while true`, and an end that only it leads to. They would double the width. */
export function withoutImpossibleExits(graph: Graph): Graph {
  if (graph.view !== "flow" || graph.thread === "main") return graph;
  const edges = graph.edges
    .filter(({ rule, guard }) => rule !== "SWhileF" || guard !== "not true")
    .map((edge) => (edge.rule === "SWhileT" && edge.guard === "true" ? { ...edge, branch: false } : edge));
  const isKept = ({ id, final, cut }: GraphNode) =>
    !final || cut || id === graph.initial || edges.some(({ to }) => to === id);
  return { ...graph, nodes: graph.nodes.filter(isKept), edges };
}

/** The edges whose ids are in cycle are marked as repeating for ever. */
export function automatonSheet(graph: Graph, id: number, title: string, cycle: string[] = []): Sheet {
  const delays = new Set(graph.nodes.filter(({ invariant }) => invariant).map((node) => node.id));
  const figure: Figure = {
    id,
    title,
    tier: ["main", "final"].includes(graph.thread) ? graph.thread : "threads",
    shape: "automaton",
    initial: graph.initial,
    nodes: graph.nodes.map((node) => ({
      id: node.id,
      name: node.name,
      ...nodeWords(node, graph),
      quiet: graph.view === "zipper" && node.id % 2 === 1,
      final: node.final,
      cut: node.cut,
    })),
    edges: graph.edges.map((edge) => ({
      from: edge.from,
      to: edge.to,
      label: edgeLabel(edge, graph, delays.has(edge.from)),
      hint: graph.view === "zipper" ? edge.rule : "",
      silent: edge.action === undefined,
      rare: edge.rule === "SForF" || undefined,
      cycle: cycle.includes(edge.id) || undefined,
    })),
  };
  const anchors = graph.nodes.map(({ id, span, members = [id] }) => ({
    node: id,
    span,
    statements: members.map((member) => member >> 1),
  }));
  return { figure, thread: graph.thread, anchors, total: graph.total };
}

/** The state diagram, with a mark on the current state. Its nodes have no anchors: a click goes to the state. */
export function statesSheet({ nodes, edges, initial, current }: States): { sheet: Sheet; marks: Mark[] } {
  const figure: Figure = {
    id: 0,
    title: "",
    shape: "automaton",
    initial,
    nodes: nodes.map(({ id, lines, final, cut, lit, fault }) => ({
      id,
      name: "",
      text: [...lines, fault ?? ""].join("\n").trim(),
      lines,
      final,
      cut,
      lit,
      fault: fault !== undefined,
    })),
    edges: edges.map(({ from, to, thread, label, lit, cycle }) => ({
      from,
      to,
      // The state that an edge leaves has the statement already.
      label: thread || label,
      hint: "",
      silent: thread === "",
      lit,
      cycle,
    })),
  };
  const taken = edges.findIndex(({ last }) => last);
  const tone = nodes.find(({ id }) => id === current)?.fault === undefined ? "active" : "fault";
  return {
    sheet: { figure, thread: "", anchors: [], total: nodes.length },
    marks: [{ figure: 0, node: current, tone, edge: taken < 0 ? undefined : taken }],
  };
}

/** Also returns the edges from the focus to the root, each with its constructor in the path. */
export function treeSheet(
  tree: Tree,
  id: number,
  title: string,
): { sheet: Sheet; reversed: Mark["reversed"] } {
  const shown = new Set(tree.nodes.map(({ number }) => number));
  const children = tree.nodes.filter(({ parent }) => shown.has(parent));
  const figure: Figure = {
    id,
    title,
    shape: "tree",
    nodes: tree.nodes.map((node) => ({
      id: node.number,
      name: String(node.number),
      text: node.constructor === "Seq" ? ";" : node.text,
      detail: node.constructor,
      cut: node.cut,
    })),
    edges: children.map(({ parent, number }) => ({
      from: parent,
      to: number,
      label: "",
      hint: "",
      silent: false,
    })),
  };
  const reversed = tree.path
    .map((frame, index) => {
      const child = tree.path[index - 1]?.number ?? tree.focus;
      return { edge: children.findIndex(({ number }) => number === child), hint: frame.constructor };
    })
    .filter(({ edge }) => edge >= 0);
  const anchors = tree.nodes.map(({ number, span }) => ({ node: number, span, statements: [number] }));
  return { sheet: { figure, thread: tree.thread, anchors, total: tree.total }, reversed };
}
