import type {
  Bookmark,
  Chart,
  Completions,
  Diagnostic,
  Edit,
  Graph,
  GraphRequest,
  Hover,
  Limits,
  Move,
  Parameter,
  Position,
  Report,
  RunResult,
  Settings,
  Statement,
  States,
  StatesRequest,
  Trace,
  Tree,
  View,
} from "./types.js";

/**
 * One text through its edits, with a search of all its runs and a timeline of one run.
 *
 * The methods up to `statementAt` work on any text. The rest throw a ZipperError while it has errors.
 */
export interface Program {
  /** Replaces text and settings, and drops the search. The timeline stays if the meaning is the same. */
  update(source: string, settings?: Settings): void;
  /** Frees the program's memory. No other method may be called afterwards. */
  close(): void;

  /** What can be told without running: errors, and names that are never assigned. */
  diagnostics(): Diagnostic[];
  /** The names of the automata: `main`, each thread, then `final` if statements follow the threads. */
  threads(): string[];
  parameters(): Parameter[];
  hover(offset: number): Hover | null;
  complete(offset: number): Completions;
  statementAt(offset: number): Statement | null;

  /** Returns the edits that give the text its standard layout. It does not apply them. */
  format(): Edit[];
  graph(request?: GraphRequest): Graph;
  /** Returns a view of all threads or their first 1,000 states for Graphviz, or the model for SPIN or UPPAAL. */
  export(format: "dot" | "promela" | "uppaal", view?: View | "states"): string;
  /** Runs from the start, apart from the timeline. By default the seed is 0 and the limit 10⁹ steps. */
  run(options?: { seed?: number; maxSteps?: number }): RunResult;
  /** Searches every run for every finding. After a limit, the next call goes on from there. */
  check(limits?: Limits): Report;

  position(): Position;
  /** Applies one rule. */
  step(move?: Move): void;
  /** Takes one visible step, with the silent ones around it and any time that must pass first. */
  next(move?: Move): void;
  /** Undoes one `next`. The steps ahead stay on the timeline. */
  previous(): void;
  /** Makes a thread the current one, without moving it. By default that is the next that can move. */
  switchThread(thread?: string): void;
  /** Lets time pass, at most the position's `leeway`. By default up to the next event, or else one unit. */
  passTime(units?: number): void;
  /** Runs to the timeline's end, or else to the next choice, for at most a million steps or half a second. */
  continue(move?: Move): void;
  /** Takes back one rule. The steps ahead stay on the timeline. */
  back(): void;
  /** Goes to the start and forgets the timeline. */
  reset(): void;
  /** Moves to the point after so many rules, or to the nearer end of the timeline. */
  goTo(steps: number): void;
  /** Likewise, but counts visible steps. */
  goToVisible(visibleSteps: number): void;
  /** Goes to a node of `states`: along the timeline if it lies there, or else by a short way. */
  goToState(id: number): void;
  /** Settles the present choice by chance. It picks nothing while steps lie ahead. */
  randomMove(seed: number): Move;
  /** Makes a finding's trace the timeline, and stands at the fault. It takes an index into the last report. */
  replay(finding: number): void;
  /** Likewise with a run that ends in one of the last report's outcomes. */
  replayOutcome(outcome: number): void;
  /** Returns a thread's tree, or the `maxNodes` statements nearest to its marker. */
  tree(thread?: string, maxNodes?: number): Tree;
  /** Returns the timeline's visible steps, or the first and last of them up to `maxRows`. */
  trace(maxRows?: number): Trace;
  /** Returns the timeline against time, or null if the program is not timed. */
  chart(): Chart | null;
  states(request?: StatesRequest): States;
  bookmark(): Bookmark;
  restore(bookmark: Bookmark): void;
}
