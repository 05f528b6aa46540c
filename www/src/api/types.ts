// The data that the API takes and returns. Later releases may add fields, and members to unions of strings.

export type * from "./run.js";
export type * from "./states.js";

/** What a variable can hold. A number is a 32-bit integer, and a string is a name of an `enum`. */
export type Value = boolean | number | string | null;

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
  /** `syntax`, `name`, `encoding`, `limit`, `setting`, `unassigned`, `suspicious`, or the kind of a finding. */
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
  kind:
    | "variable"
    | "array"
    | "constant"
    | "keyword"
    | "snippet"
    | "procedure"
    | "enum"
    | "label"
    | "object"
    | "thread";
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
  /** For a statement in a procedure, its copies in the calls after the first. */
  copies?: Statement[];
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
  /** The threads that have this very graph, ids included, and the head of their family: `p[i in 0..2]`. */
  threads: string[];
  family?: string;
  /** It is a `main` with no statement. */
  empty?: boolean;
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
  /** In a delay, how long the thread may stay: `t ≤ 5`. */
  invariant?: string;
  /** The call in whose body it lies. */
  call?: string;
}

export interface GraphEdge {
  id: string;
  from: number;
  to: number;
  rule: string;
  /** Absent from a silent edge. It and `guard` are abridged when long. */
  action?: string;
  guard?: string;
  /** Where a delay begins: `t := 0`. */
  reset?: string;
  /** Its node has several ways out. */
  branch?: boolean;
}

export type Outcome = "finished" | "stuck" | "assertion" | "invariant" | "deadlock";

/** What `zls run --json` prints. */
export interface RunResult {
  outcome: Outcome | "diverges" | "step-limit";
  steps: number;
  /** The assigned variables, and every array cell and object. */
  state: Record<string, Value | ObjectState>;
  /** The lines printed, if any. */
  output?: string[];
  /** Only in a timed program. `timeStops` marks a run that diverges with no time passing. */
  time?: number;
  timeStops?: boolean;
}

/** A semaphore, a condition, a lock or a channel. */
export type ObjectState =
  { count?: number; waiters: string[] } | { holder: string | null } | { messages: Value[][] };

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
  /** What holds: "2 invariants, no starvation under weak fairness". */
  established?: string;
  /** The reductions that the search used. */
  reductions?: string[];
  /** In source order. */
  claims: Claim[];
  /** The ways in which the shared variables can end. `outcomesCut` marks a list that is cut short. */
  outcomes?: FinalState[];
  outcomesCut?: boolean;
}

/** Something that a program asks to have established. */
export interface Claim {
  kind: "invariant" | "property" | "starvation";
  span: Span;
  text: string;
  /** `safe` if it holds, `unsafe` if it fails, `unknown` if it was not judged. */
  verdict: "safe" | "unsafe" | "unknown";
  /** The index of the finding against it. */
  finding?: number;
}

export interface FinalState {
  /** `n = 2`. */
  text: string;
  values: { name: string; value: Value }[];
  /** The visible steps of a run that ends so. */
  traceSteps: number;
}

export interface Finding extends Diagnostic {
  /** Whether a run leads to it, and how many visible steps that run has. */
  hasTrace: boolean;
  traceSteps: number;
  /** Who stands at the statement when that run ends. */
  thread: string;
  /** If the run goes on for ever, the visible steps before its cycle: all of them if it rests. */
  cycleStart?: number;
  /** In a timed program, the time at which the run ends. */
  time?: number;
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
