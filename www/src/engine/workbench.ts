import type {
  Bookmark,
  Diagnostic,
  Limits,
  Move,
  Parameter,
  Position,
  Program,
  Settings,
  Trace,
  View,
  Zipper,
} from "../api/zipper";
import { ZipperError } from "../api/zipper";
import { type FindingKey, isFinding } from "../storage/snapshot";
import { type Scene, type SceneRequest, Scenes } from "./scenes";

const MOST_VARIABLES = 300;
const MOST_ROWS = 300;
const SLICE_MS = 40;
/** How long a new worker may search for a finding that the worker before it had found. */
const REFIND_MS = 60_000;

export interface Analysis {
  diagnostics: Diagnostic[];
  /** The text has no errors. */
  valid: boolean;
  threads: string[];
  parameters: Parameter[];
  /** Those of the settings asked for that name something in this text. */
  settings: Settings;
}

/** All that the page shows of one point of a run. */
export interface Frame {
  position: Position;
  /** How many variables are left out of the position. */
  moreVariables: number;
  /** Equal for two frames of the same timeline. */
  timeline: string;
  scene: Scene;
  trace?: Trace;
}

export type ExportFormat = Parameters<Program["export"]>[0];

export type Command =
  | { kind: "step" | "next"; move?: Move }
  | { kind: "back" | "previous" | "reset" | "hurry" }
  | { kind: "chance"; stride: "step" | "next" }
  | { kind: "goTo" | "goToVisible"; steps: number }
  | { kind: "goToState" | "replayOutcome" | "passTime"; number: number }
  | { kind: "restore"; bookmark: Bookmark }
  | { kind: "replay"; finding: FindingKey };

/** The page's one program. It lives in the worker, and answers each need of the page in one message. */
export class Workbench {
  private readonly program: Program;
  private scenes: Scenes;
  private traced: { timeline: string; trace: Trace } | undefined;

  constructor(private readonly zipper: Zipper) {
    this.program = zipper.open("");
    this.scenes = new Scenes(this.program);
  }

  /** A setting whose name has gone from the text lies dormant, so that editing cannot turn it into an error. */
  update(source: string, wanted: Settings): Analysis {
    const { program } = this;
    let settings = wanted;
    program.update(source, settings);
    if (program.diagnostics().some(({ code }) => code === "setting")) {
      const names = new Set(program.parameters().map(({ name }) => name));
      const isLive = ([name]: [string, unknown]) =>
        names.has(name) || names.has(name.replace(/\[\d+\]$/, ""));
      settings = Object.fromEntries(Object.entries(wanted).filter(isLive));
      program.update(source, settings);
    }
    this.scenes = new Scenes(program);
    this.traced = undefined;
    const diagnostics = program.diagnostics();
    return {
      diagnostics,
      valid: diagnostics.every(({ severity }) => severity !== "error"),
      threads: program.threads(),
      parameters: program.parameters().slice(0, MOST_VARIABLES),
      settings,
    };
  }

  /** Returns what is wrong with some settings for a text, if anything. The page's program stays as it is. */
  vet(source: string, settings: Settings): string | undefined {
    const trial = this.zipper.open(source, settings);
    const problem = trial.diagnostics().find(({ code }) => code === "setting");
    trial.close();
    return problem?.message;
  }

  bookmark(): Bookmark {
    return this.program.bookmark();
  }

  execute(command: Command): Bookmark {
    const { program } = this;
    switch (command.kind) {
      case "step":
      case "next":
        program[command.kind](command.move);
        break;
      case "back":
      case "previous":
      case "reset":
        program[command.kind]();
        break;
      case "chance":
        program[command.stride](this.chance());
        break;
      case "hurry":
        this.hurry();
        break;
      case "goTo":
      case "goToVisible":
        program[command.kind](command.steps);
        break;
      case "goToState":
      case "replayOutcome":
      case "passTime":
        program[command.kind](command.number);
        break;
      case "restore":
        program.restore(command.bookmark);
        break;
      case "replay":
        program.replay(this.indexOf(command.finding));
    }
    return program.bookmark();
  }

  frame(request: SceneRequest & { trace: boolean }): Frame {
    const position = this.program.position();
    const { length, decisions, cycle } = this.program.bookmark();
    const timeline = JSON.stringify([length, decisions, cycle]);
    if (request.trace && this.traced?.timeline !== timeline) {
      this.traced = { timeline, trace: this.program.trace(MOST_ROWS) };
    }
    let changes = 0;
    const variables = position.variables.filter(
      ({ changed }, index) => index < MOST_VARIABLES || (changed && ++changes < MOST_VARIABLES),
    );
    return {
      position: { ...position, variables },
      moreVariables: position.variables.length - variables.length,
      timeline,
      scene: this.scene(request, position),
      trace: request.trace ? this.traced?.trace : undefined,
    };
  }

  check(limits: Limits) {
    return this.program.check(limits);
  }

  hover(offset: number) {
    return this.program.hover(offset);
  }

  complete(offset: number) {
    return this.program.complete(offset);
  }

  statementAt(offset: number) {
    return this.program.statementAt(offset);
  }

  format() {
    return this.program.format();
  }

  export(format: ExportFormat, view: View | "states") {
    return this.program.export(format, view);
  }

  decode(bytes: Uint8Array) {
    return this.zipper.decode(bytes);
  }

  /** A picture that is refused must not take the run and the verdict with it. */
  private scene(request: SceneRequest, position: Position): Scene {
    try {
      return this.scenes.of(request, position);
    } catch (error) {
      if (!(error instanceof ZipperError)) throw error;
      return { view: request.view, sheets: [], marks: [], refusal: error.message };
    }
  }

  private chance(): Move {
    return this.program.randomMove(Math.floor(Math.random() * 2 ** 32));
  }

  /** Runs for a moment, choosing by chance. */
  private hurry(): void {
    for (const end = performance.now() + SLICE_MS; performance.now() < end; ) {
      const { outcome, threads, choices } = this.program.position();
      if (outcome || choices.length === 0) return;
      // Running on to the next choice would starve the other threads.
      const alone =
        threads.filter(({ status }) => ["running", "blocked", "delayed"].includes(status)).length === 1;
      this.program[alone ? "continue" : "next"](this.chance());
    }
  }

  private indexOf(key: FindingKey): number {
    // Limits that are met at once give the report as it stands.
    let report = this.program.check({ maxStates: 1 });
    for (const end = performance.now() + REFIND_MS; performance.now() < end; ) {
      const index = report.findings.findIndex((finding) => isFinding(finding, key));
      if (index >= 0) return index;
      if (report.complete || report.stop === "memory-limit") break;
      report = this.program.check({ maxMilliseconds: SLICE_MS });
    }
    throw new ZipperError("The search has not come to that finding again.");
  }
}
