import * as vscode from "vscode";
import type { Frame } from "./messages";
import type { Ask, Finding, Span, Status, Trace } from "./protocol";
import { type Lookout, RemoteScenes } from "./scene";

const MOST_ROWS = 300;

/** Gathers the frames of one version of a document. */
export class Frames {
  readonly version: number;
  private readonly scenes: RemoteScenes;

  constructor(
    readonly document: vscode.TextDocument,
    private readonly ask: Ask,
  ) {
    this.version = document.version;
    this.scenes = new RemoteScenes(ask);
  }

  /** Gives nothing once the text has changed. */
  async of(status: Status, wanted: Lookout): Promise<Frame | undefined> {
    const position = status.position ?? (await this.ask("zipper/position", {}));
    if (!position) return undefined;
    const lacksChart = wanted.view === "chart" && position.time === undefined;
    const lookout: Lookout = lacksChart ? { ...wanted, view: "flow" } : wanted;
    const trace = status.position ? await this.ask("zipper/trace", { maxRows: MOST_ROWS }) : undefined;
    const scene = await this.scenes.of(lookout, position, trace?.chart);
    if (!scene) return undefined;
    if (!status.position && lookout.view !== "states") scene.marks = [];

    const finding = trace && this.findingOf(trace);
    const starts = [finding ?? [], finding?.related ?? []].flat().map(({ span }) => span.start);
    const lines = Object.fromEntries(
      starts.map((start) => [start, this.document.positionAt(start).line + 1]),
    );
    return { uri: this.document.uri.toString(), status, lookout, scene, position, trace, finding, lines };
  }

  private findingOf({ subject, total, cycleStart }: Trace): Finding | undefined {
    const diagnostic = vscode.languages
      .getDiagnostics(this.document.uri)
      .find(({ code, message }) => code === subject?.code && message === subject?.message);
    if (!subject || !diagnostic) return undefined;
    return {
      ...subject,
      span: this.spanOf(diagnostic.range),
      severity: diagnostic.severity === vscode.DiagnosticSeverity.Error ? "error" : "warning",
      related: diagnostic.relatedInformation?.map(({ location, message }) => ({
        span: this.spanOf(location.range),
        message,
      })),
      hasTrace: true,
      traceSteps: total,
      thread: "",
      cycleStart,
    };
  }

  private spanOf({ start, end }: vscode.Range): Span {
    return { start: this.document.offsetAt(start), end: this.document.offsetAt(end) };
  }
}
