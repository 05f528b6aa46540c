// The data of one run: where it stands, its table and its chart.

import type { Outcome, Span, Value, View } from "./types.js";

/**
 * Settles a choice. What it leaves out is as on the timeline or, at its end, the usual: the position's
 * `current` thread; `true`, or the least integer of a range.
 */
export interface Move {
  thread?: string;
  /** One from the `first` to the `last` of the thread's {@link Choice}. */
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
  /** The same in visible steps, which `next`, `previous` and the trace count. */
  visibleSteps: number;
  visibleLength: number;
  /** The thread that `next` moves if none is named. Absent if none can move. */
  current?: string;
  /** What the latest visible step did, or that time has passed since. Source text is in backticks. */
  caption?: string;
  /** What is remarkable here, likewise: the end, a deadlock, a fault, a false invariant, the finding replayed. */
  ending?: string;
  /** Only in a timed program. `leeway` is how much may pass now, if any. */
  time?: number;
  leeway?: number;
  /** The last 200 lines printed so far. */
  output: string[];
  /** The invariants that do not hold here. */
  broken?: Place[];
  /** Set while the timeline is a run that goes on for ever. */
  cycle?: Cycle;
  /** Absent while all is well. Other threads may still be able to move when one has failed. */
  outcome?: Outcome;
  threads: ThreadPosition[];
  /** The step that led here. */
  last?: Inference;
  /** The latest step that is an edge of a flow graph. */
  lastVisible?: Inference;
  variables: Variable[];
  /** One for each thread that can move, at once or after what is left of an empty `main`. */
  choices: Choice[];
  /** The next step on the timeline, if there is one. */
  ahead?: Move;
}

/** A statement or declaration on one line, and the part of the source to highlight for it. */
export interface Place {
  text: string;
  span: Span;
}

/** The end of the timeline leads back to an earlier point. A step from the end goes on from there. */
export interface Cycle {
  /** The visible steps before it, and the rules. */
  start: number;
  steps: number;
  /** The cycle is empty: the run stays at its end. */
  rests?: boolean;
  /** Counts from 1 how often the run has entered it. */
  round: number;
  /** By thread, the ids of its edges in the flow and zipper views. */
  edges: Record<string, string[]>;
}

export interface ThreadPosition {
  name: string;
  /** The name of its family: `p` for `p[0]`. */
  family?: string;
  daemon?: boolean;
  /** It is a `main` with no statement. */
  empty?: boolean;
  /** `delayed` waits only for time to pass, and `stopped` is a daemon that is over. */
  status: "waiting" | "running" | "blocked" | "delayed" | "stuck" | "failed" | "stopped" | "finished";
  /** The statement that it runs next or waits at, with its objects resolved: `wait(fork[2])`. Absent at its end. */
  next?: Place;
  /** The calls that it is in, innermost first. */
  calls?: Place[];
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
  /** For a semaphore its count, for a channel its length, for a lock whether it is held. */
  value: Value;
  /** All that there is to show: `HUNGRY`, `0, p[1] waits`, `held by p[0]`. */
  text: string;
  kind: "variable" | "semaphore" | "lock" | "condition" | "channel" | "clock";
  /** The thread to which it is private. */
  thread?: string;
  /** The parts of `text`, for an object that has them. */
  messages?: string[];
  capacity?: number;
  waiters?: string[];
  holder?: string;
  /** False for a variable that reads as `null` because it has no value yet. */
  assigned: boolean;
  /** The latest visible step changed it. */
  changed?: boolean;
}

export interface Choice {
  thread: string;
  /** What it would do: `turn := 1`. */
  text: string;
  /** It has only silent steps to take, and would then wait, fail or end. */
  silent?: boolean;
  /** The number of ways to step. */
  count: number;
  /** At an `any`: `true` and `false`, or the ends of the range. At a delay: its least and greatest length. */
  first?: boolean | number;
  last?: boolean | number;
  /** The open cases of a `select`, or the waiters to wake. The value of a move is then an index into these. */
  options?: string[];
}

/** The timeline as a table. */
export interface Trace {
  /** The threads that have a row. */
  lanes: string[];
  rows: TraceRow[];
  /** The number of visible steps, of which `rows` may leave out the middle. */
  total: number;
  /** If the run goes on for ever, the visible steps before its cycle: `total` if it rests. */
  cycleStart?: number;
  /** The kind and the message of the finding that it leads to, or `outcome` and the values. */
  subject?: { code: string; message: string };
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
  /** It changes something that other threads can see. */
  shared: boolean;
  /** Which way a test or a choice went: `true`, `false`, `for 3`, `wakes p[1]`, `waits`. */
  result?: string;
  output?: string[];
  /** Only in a timed program. */
  time?: number;
}

/** The timeline of a timed program, along an axis of time from 0 to `end`. */
export interface Chart {
  end: number;
  lanes: Lane[];
  /** Where two threads use one resource. `from` equals `to` if they only touch. */
  overlaps: { from: number; to: number; resource: string; threads: string[] }[];
  /** The run is too long, and the chart shows its end, from this time on. */
  start?: number;
}

export interface Lane {
  thread: string;
  bars: Bar[];
  /** The steps that change something shared or print. `steps` is the argument of `goTo` that shows one done. */
  events: (Place & { time: number; steps: number })[];
}

/** A delay or a use. */
export interface Bar extends Place {
  kind: "delay" | "use";
  from: number;
  to: number;
  resource?: string;
  /** The argument of `goTo` that shows it begun. */
  steps: number;
  /** The timeline ends just as it is about to begin. It has its least length. */
  pending?: boolean;
}

/** A timeline and a place on it. As JSON it can be stored: later releases restore it to the same run. */
export interface Bookmark {
  steps: number;
  length: number;
  /**
   * Each step that was not the usual one: the steps before it, its thread's index, and its value's index,
   * or -d where d units of time pass.
   */
  decisions?: [number, number, number][];
  /** If the run goes on for ever, the steps before its cycle. */
  cycle?: number;
}
