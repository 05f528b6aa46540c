// The server's commands take a URI and options, which a lens brings along. For the palette, a key or a
// button, they are gathered here.
import * as vscode from "vscode";
import type { ExecuteCommandSignature } from "vscode-languageclient/node";
import { askForMove, askForThread } from "./choices";
import { documentAt, editorsOf, type Subject } from "./documents";
import type { CommandResult, Move, Position } from "./protocol";

/** The commands that may have a question for the user. */
const QUESTIONS: Record<string, (position: Position) => Promise<Move | undefined>> = {
  "zipper.step": askForMove,
  "zipper.next": askForMove,
  "zipper.continue": askForMove,
  "zipper.thread": askForThread,
};

type Send = (command: string, options?: object) => Promise<CommandResult | undefined>;

export class Commands {
  private moving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly subject: Subject,
    private readonly positionOf: (document: vscode.TextDocument) => Position | null | undefined,
    private readonly onDone: (document: vscode.TextDocument, result: CommandResult) => void,
  ) {}

  async execute(command: string, args: unknown[], next: ExecuteCommandSignature): Promise<unknown> {
    const [first] = args;
    const named = typeof first === "string" || first instanceof vscode.Uri ? String(first) : "";
    const document = documentAt(named) ?? (typeof first === "string" ? undefined : this.subject.demand());
    const run = async (name: string, given: unknown[]) => {
      const result: CommandResult | undefined = await withProgress(name, async () => next(name, given));
      if (document && result) this.onDone(document, result);
      return result;
    };
    if (typeof first === "string") return run(command, args);
    if (!document) return undefined;
    const send: Send = (name, options = {}) => run(name, [document.uri.toString(), options]);

    if (command === "zipper.runTo") return send(command, cursorIn(document));
    if (command === "zipper.replay") return send(command, findingAtCursor(document));
    if (command === "zipper.stepBack" || command === "zipper.previous")
      return this.inTurn(() => send(command));
    if (command in QUESTIONS) return this.inTurn(() => this.move(command, document, send));
    return send(command);
  }

  /** Keys may come faster than answers, and whether a move needs a choice depends on the one before. */
  private inTurn(move: () => Promise<unknown>): Promise<unknown> {
    this.moving = this.moving.then(move, move);
    return this.moving;
  }

  private async move(command: string, document: vscode.TextDocument, send: Send): Promise<unknown> {
    let position = this.positionOf(document);
    if (!position) {
      const start = await send("zipper.goTo", { steps: 0 });
      if (!start?.stepping) return start;
      position = start;
    }
    const move = await QUESTIONS[command]?.(position);
    const result = move && (await send(command, move));
    // The server's Next stops short of a choice, so that it can be offered.
    const cameToChoice = result?.visibleSteps === position.visibleSteps && result.steps > position.steps;
    return command === "zipper.next" && cameToChoice && !result.ending
      ? this.move(command, document, send)
      : result;
  }
}

async function withProgress<Result>(command: string, work: () => Promise<Result>): Promise<Result> {
  if (command !== "zipper.runTo") return work();
  const title = "Searching for a way there";
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, work);
}

function cursorIn(document: vscode.TextDocument): { line: number; character: number } | undefined {
  const editors = editorsOf(document);
  const editor = editors.find((editor) => editor === vscode.window.activeTextEditor) ?? editors[0];
  return editor && { line: editor.selection.active.line, character: editor.selection.active.character };
}

/** With no finding on the cursor's line, the server takes the first. */
function findingAtCursor(document: vscode.TextDocument) {
  const cursor = cursorIn(document);
  const hasFinding = vscode.languages
    .getDiagnostics(document.uri)
    .some(({ source, range }) => source === "zipper" && range.start.line === cursor?.line);
  return hasFinding ? cursor : undefined;
}
