// The words on the nodes and edges of an automaton.
import type { Graph, GraphEdge, GraphNode } from "../api/zipper";

const MEMBERS_NAMED = 7;

/** In the flow view a test stands in its node. Its guard on both edges would say it three times, at twice the width. */
const BRANCH_WORDS: Record<string, string> = {
  SCondT: "true",
  SCondF: "false",
  SWhileT: "true",
  SWhileF: "false",
  SForT: "",
  SForF: "empty",
  SNextT: "again",
  SNextF: "done",
};

/** Returns what an atomic does, without its keywords and without a statement that was cut short. */
export function atomicBody(text: string): string | undefined {
  const [, body, closer] = /^atomic do (.*)( end|…)$/.exec(text) ?? [];
  if (body === undefined || closer !== "…") return body;
  // "atomic do … end; …" is a sequence, and no atomic.
  if (body.endsWith(" end; ")) return undefined;
  const whole = [body.lastIndexOf(";") + 1, body.lastIndexOf(" ")].find((length) => length > 0);
  return `${body.slice(0, whole)} …`;
}

/** A node's text, and the small print under it. */
export function nodeWords(node: GraphNode, { view }: Graph): { text: string; detail?: string } {
  const body = view === "flow" ? atomicBody(node.text) : undefined;
  if (body !== undefined) return { text: body, detail: "atomic" };
  return { text: node.text, detail: closureOf(node) ?? node.invariant };
}

export function edgeLabel(edge: GraphEdge, { view }: Graph, leavesDelay: boolean): string {
  const { rule, guard, reset, branch } = edge;
  const action = edge.action && (atomicBody(edge.action) ?? edge.action);
  const condition = guard ? `[${guard}]` : "";
  if (reset || leavesDelay) return reset ?? condition;
  if (view === "flow") {
    // A node with one way out says what its edge does, and saying it twice only crowds the picture.
    if (!branch) return "";
    return BRANCH_WORDS[rule] ?? ((rule === "SSelect" && action) || condition || (action ?? ""));
  }
  // An atomic's text holds its guard already.
  return view === "zipper" && rule !== "SAtomic"
    ? `${condition} ${action ?? ""}`.trim()
    : (action ?? condition);
}

function closureOf({ members, moreMembers }: GraphNode): string | undefined {
  if (!members) return undefined;
  const names = members.slice(0, MEMBERS_NAMED).map((id) => `${id % 2 ? "↑" : "↓"}${id >> 1}`);
  if (moreMembers || members.length > MEMBERS_NAMED) names.push("…");
  return `{${names.join(" ")}}`;
}
