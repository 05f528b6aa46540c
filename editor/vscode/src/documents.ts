import * as vscode from "vscode";
import type { Span } from "./protocol";

/** Other schemes, such as the old side of a diff, would report findings that nobody can mend. */
export const SERVED = ["file", "untitled"].map((scheme) => ({ language: "zipper", scheme }));

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(SERVED, document) > 0;
}

export function documentAt(uri: string): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

export function editorsOf(document: vscode.TextDocument): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** The program that the user works on. It stays so while the focus is on a panel. */
export class Subject {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onChange = this.changed.event;
  document: vscode.TextDocument | undefined;

  constructor(subscriptions: vscode.Disposable[]) {
    subscriptions.push(
      this.changed,
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.update()),
      // A change of language comes as a closing and an opening.
      vscode.workspace.onDidOpenTextDocument(() => this.update()),
      vscode.workspace.onDidCloseTextDocument(() => this.update()),
    );
    this.update();
  }

  /** Tells the user if there is none. */
  demand(): vscode.TextDocument | undefined {
    if (!this.document) void vscode.window.showInformationMessage("Open a Zipper program first.");
    return this.document;
  }

  private update(): void {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const visible = visibleTextEditors.map((editor) => editor.document);
    const document = [activeTextEditor?.document, this.document, ...visible].find(
      (candidate) => candidate && !candidate.isClosed && isServed(candidate),
    );
    if (document === this.document) return;
    this.document = document;
    this.changed.fire();
  }
}
