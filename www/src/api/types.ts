// The data that the API takes and returns. Later releases may add fields, and members to unions of strings.

/** What a variable can hold. A number is a 32-bit integer. */
export type Value = boolean | number | null;

/** Values for constants, and initial values for variables, by name: `N`, `x`, `a`, `a[0]`, `p[1].t`. */
export type Settings = Record<string, Value>;

/** The text `source.slice(start, end)`. Like every offset here, these are indices of the JavaScript string. */
export interface Span {
  start: number;
  end: number;
}

/** Puts `text` in the place of `span`. */
export interface Edit {
  span: Span;
  text: string;
}

export interface Diagnostic {
  span: Span;
  severity: "error" | "warning" | "information";
  /** `syntax`, `name`, `encoding`, `limit`, `setting`, `unassigned`, or the kind of a finding. */
  code: string;
  /** One line, with any source text in backticks. */
  message: string;
  /** The other statements involved. */
  related?: { span: Span; message: string }[];
  /** A fix that is not `certain` is a guess, and should not be applied unseen. */
  fixes?: (Edit & { title: string; certain: boolean })[];
}

export interface Hover {
  span: Span;
  /** Plain text. The lines are aligned for a font of fixed width. `source` marks lines of Zipper. */
  sections: { title: string; lines: string[]; source?: boolean }[];
}

export interface Completions {
  /** The word that an item replaces. */
  span: Span;
  items: Completion[];
  /** Some names are left out, so ask again as the word grows. */
  incomplete?: boolean;
}

export interface Completion {
  label: string;
  kind: "variable" | "array" | "constant" | "keyword" | "snippet";
  detail?: string;
  /** Has numbered fields, `${1:name}`, and indents by tabs. */
  snippet?: string;
}

/** A name that {@link Settings} can give a value to. */
export interface Parameter {
  name: string;
  kind: "constant" | "variable" | "array";
  /** The value in force, if there is one. For an array, that of its first cell. */
  value?: Value;
  /** No statement assigns this variable, so only a setting can. */
  input?: boolean;
  /** Where it is declared or first named. */
  span: Span;
}

/** A statement. Its nodes are `2 * number`, before it, and `2 * number + 1`, after it. */
export interface Statement {
  /** The threads that run it. */
  threads: string[];
  number: number;
  span: Span;
}

export type View = "zipper" | "closed" | "flow";

export interface GraphRequest {
  /** `main` by default. */
  thread?: string;
  /** `zipper` by default. */
  view?: View;
  /** Cuts a larger graph down to the nodes nearest to `around`. */
  maxNodes?: number;
  around?: number;
}

/** One thread's automaton, or a part of it. */
export interface Graph {
  thread: string;
  view: View;
  initial: number;
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** The number of nodes in the whole automaton. */
  total: number;
}

export interface GraphNode {
  id: number;
  /** `↓n` or `↑n`. */
  name: string;
  /** The statement on one line. */
  text: string;
  span: Span;
  final?: boolean;
  /** In the closed view, the nodes of the closure; `moreMembers` marks a list that is cut short. */
  members?: number[];
  moreMembers?: boolean;
  /** Some of its neighbours are left out. */
  cut?: boolean;
}

export interface GraphEdge {
  id: string;
  from: number;
  to: number;
  rule: string;
  /** Absent from a silent edge. It and `guard` are abridged when long. */
  action?: string;
  guard?: string;
}

export type Outcome = "finished" | "stuck" | "assertion" | "deadlock";

/** What `zls run --json` prints. */
export interface RunResult {
  outcome: Outcome | "diverges" | "step-limit";
  steps: number;
  /** The assigned variables, and every array cell. */
  state: Record<string, Value>;
}

export interface Limits {
  /** A total over all calls. No limit by default. */
  maxStates?: number;
  /** In bytes, a total over all calls. 256 MiB by default. */
  maxMemory?: number;
  /** For this call alone. No limit by default. */
  maxMilliseconds?: number;
}

/** What a search has established so far. */
export interface Report {
  verdict: "safe" | "unsafe" | "unknown";
  /** The verdict in a few words. */
  summary: string;
  /** False for a search that a limit cut short. Then `stop` names the limit. */
  complete: boolean;
  stop?: "state-limit" | "memory-limit" | "time-limit";
  states: number;
  /** In source order. */
  findings: Finding[];
}

export interface Finding extends Diagnostic {
  /** Whether a run leads to it, and how many visible steps that run has. */
  hasTrace: boolean;
  traceSteps: number;
  /** Who stands at the statement when that run ends. */
  thread: string;
}

/**
 * Settles a choice. What it leaves out is as on the timeline or, at its end, the usual: the thread that
 * moved last, or else the next that can move; `true`, or the least integer of a range.
 */
export interface Move {
  thread?: string;
  value?: boolean | number;
}

/** Where the run stands. */
export interface Position {
  /** The thread that moved last, and its node. */
  thread: string;
  node: number;
  /** The rules applied so far, and those on the whole timeline. */
  steps: number;
  length: number;
  /** Absent while all is well. Other threads may still be able to move when one has failed. */
  outcome?: Outcome;
  threads: ThreadPosition[];
  /** The step that led here. */
  last?: Inference;
  /** The latest step that is an edge of a flow graph. */
  lastVisible?: Inference;
  variables: Variable[];
  /** One for each thread that can move. */
  choices: Choice[];
  /** The next step on the timeline, if there is one. */
  ahead?: Move;
}

export interface ThreadPosition {
  name: string;
  status: "waiting" | "running" | "blocked" | "stuck" | "failed" | "finished";
  /** Why a thread that is not running cannot step. */
  message?: string;
  node: number;
  nodeName: string;
  before: boolean;
  text: string;
  span: Span;
  /** In each view, the id of its node, and that of the edge just taken. */
  markers: Record<View, { node: number; edge?: string }>;
}

/** One application of a rule. */
export interface Inference {
  thread: string;
  rule: string;
  from: number;
  to: number;
  text: string;
  span: Span;
  /** The rule in the paper's notation. An axiom's premise is empty. */
  premise: string;
  conclusion: string;
  /** What this application did, in words. */
  explanation: string;
}

export interface Variable {
  name: string;
  value: Value;
  /** False for a variable that reads as `null` because it has no value yet. */
  assigned: boolean;
  /** The latest visible step changed it. */
  changed?: boolean;
}

export interface Choice {
  thread: string;
  /** The number of ways to step. */
  count: number;
  /** At an `any`: `true` and `false`, or the ends of the range. */
  first?: boolean | number;
  last?: boolean | number;
}

/** A thread's syntax tree, or a part of it, with the marker. */
export interface Tree {
  thread: string;
  /** The number of the statement at the marker, which is ↓ if `before`, or else ↑. */
  focus: number;
  before: boolean;
  /** In preorder. */
  nodes: TreeNode[];
  /** The number of statements in the whole tree. */
  total: number;
  /** From the focus towards the root. `number` is the statement with the hole, or -1 for PTop. */
  path: { constructor: string; number: number; text: string }[];
  /** The location in the paper's notation, abridged when long. */
  term: string;
}

export interface TreeNode {
  number: number;
  /** -1 for the root. */
  parent: number;
  constructor: string;
  text: string;
  span: Span;
  /** It is an ancestor of the focus. */
  onPath?: boolean;
  /** Its parent or a child is left out. */
  cut?: boolean;
}

/** The timeline as a table. */
export interface Trace {
  /** The threads that have a row. */
  lanes: string[];
  rows: TraceRow[];
  /** The number of visible steps, of which `rows` may leave out the middle. */
  total: number;
}

export interface TraceRow {
  /** Counts the visible steps from 1. */
  number: number;
  /** The argument of `goTo` that shows this step done. */
  steps: number;
  thread: string;
  rule: string;
  text: string;
  span: Span;
  changes: Variable[];
}

/** A timeline and a place on it. As JSON it can be stored: later releases restore it to the same run. */
export interface Bookmark {
  steps: number;
  length: number;
  /** Each step that was not the usual one: the steps before it, its thread's index, its value's index. */
  decisions?: [number, number, number][];
}
