// Keeps the debugger and the language server on one step. Each has a stepping session, and whichever has
// moved hands its bookmark to the other. So lenses, hints, markers and the panel follow the debugger, and
// the debugger follows them.
import * as vscode from "vscode";
import { DEBUG_TYPE, documentOf, sessionOf } from "./launch";
import type { Bookmark, CommandResult } from "./protocol";
import type { Server } from "./server";

interface Point {
  bookmark: Bookmark;
  thread?: string;
}

export class Tandem {
  private readonly sessions = new Map<vscode.TextDocument, vscode.DebugSession>();
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  /** What the debugger was last told, and will say back. */
  private echo: string | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** Fires when the debugger takes a document up, or leaves it. */
  readonly onChange = this.changed.event;

  constructor(
    private readonly server: Server,
    subscriptions: vscode.Disposable[],
  ) {
    subscriptions.push(
      this.changed,
      vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
        if (session.type === DEBUG_TYPE && event === "zipper/position") this.follow(session, body);
      }),
      vscode.debug.onDidTerminateDebugSession((session) => {
        for (const [document, own] of this.sessions) {
          if (own.id !== session.id) continue;
          this.sessions.delete(document);
          this.changed.fire(document);
          void server.command(document, "zipper.reset");
        }
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.leave(document);
      }),
    );
  }

  isDebugging(document: vscode.TextDocument): boolean {
    return this.sessions.has(document);
  }

  /** Brings the debugger to where a command of the user's has moved the server's run. */
  lead(document: vscode.TextDocument, { stepping, current, thread }: CommandResult): void {
    const session = this.sessions.get(document);
    if (!session) return;
    this.inTurn(async () => {
      if (!stepping) return vscode.debug.stopDebugging(session);
      const bookmark = await this.server.asker(document)("zipper/bookmark", {});
      if (!bookmark) return;
      this.echo = keyOf(bookmark);
      await session.customRequest("zipper/restore", { bookmark, thread: current ?? thread });
    });
  }

  private follow(session: vscode.DebugSession, { bookmark, thread }: Point): void {
    const { configuration } = session;
    const document = documentOf(configuration);
    // The server knows only the program as it stands in the editor.
    if (!document || configuration.text !== document.getText()) return;
    if (Object.keys(configuration.set ?? {}).length > 0) return;
    if (this.sessions.get(document)?.id !== session.id) {
      this.sessions.set(document, session);
      this.changed.fire(document);
    }
    const isEcho = this.echo === keyOf(bookmark);
    this.echo = undefined;
    if (isEcho) return;
    this.inTurn(async () => {
      if (this.sessions.get(document)?.id !== session.id) return;
      const result = await this.server.command(document, "zipper.restore", { bookmark });
      // Better no step than another one.
      if (result?.message) await this.server.command(document, "zipper.reset");
      else if (result?.current !== thread && result?.choices.some((choice) => choice.thread === thread))
        await this.server.command(document, "zipper.thread", { thread });
    });
  }

  /** After an edit the debugger would point at the wrong lines. The lenses go on if the program is the same. */
  private leave(document: vscode.TextDocument): void {
    const session = this.sessions.get(document) ?? sessionOf(document);
    if (!session) return;
    this.sessions.delete(document);
    this.changed.fire(document);
    void vscode.debug.stopDebugging(session);
    vscode.window.setStatusBarMessage("Zipper: the edit has ended the debugging.", 5000);
  }

  /** A debugger that is running refuses to be moved, and says where it is once it stops. */
  private inTurn(work: () => Promise<unknown>): void {
    this.queue = this.queue.then(work).catch(() => {
      this.echo = undefined;
    });
  }
}

function keyOf({ steps, length, decisions, cycle }: Bookmark): string {
  return JSON.stringify([steps, length, decisions ?? [], cycle]);
}
