// Turns the API's graphs and trees into figures for the graph component.
import type { Graph, GraphNode, Position, Span, ThreadPosition, Tree } from "../api/zipper";
import type { Figure, Mark } from "../graph";

const MEMBERS_NAMED = 7;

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

export function automatonSheet(graph: Graph, id: number, title: string): Sheet {
  const figure: Figure = {
    id,
    title,
    tier: ["main", "final"].includes(graph.thread) ? graph.thread : "threads",
    shape: "automaton",
    initial: graph.initial,
    nodes: graph.nodes.map((node) => ({
      id: node.id,
      name: node.name,
      text: node.text,
      detail: closureOf(node),
      quiet: graph.view === "zipper" && node.id % 2 === 1,
      final: node.final,
      cut: node.cut,
    })),
    edges: graph.edges.map(({ from, to, rule, action, guard }) => ({
      from,
      to,
      // A flow node with one way out says what its edge does, and saying it twice only crowds the picture.
      label:
        graph.view === "flow" && !/^S(Cond|While)/.test(rule) ? "" : (action ?? (guard ? `[${guard}]` : "")),
      hint: graph.view === "zipper" ? rule : "",
      silent: action === undefined,
    })),
  };
  const anchors = graph.nodes.map(({ id, span, members = [id] }) => ({
    node: id,
    span,
    statements: members.map((member) => member >> 1),
  }));
  return { figure, thread: graph.thread, anchors, total: graph.total };
}

function closureOf({ members, moreMembers }: GraphNode): string | undefined {
  if (!members) return undefined;
  const names = members.slice(0, MEMBERS_NAMED).map((id) => `${id % 2 ? "↑" : "↓"}${id >> 1}`);
  if (moreMembers || members.length > MEMBERS_NAMED) names.push("…");
  return `{${names.join(" ")}}`;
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
