import * as vscode from "vscode";
import { toneOf } from "../../../www/src/engine/sheets";
import { editorsOf, rangeOf } from "./documents";
import type { Position, ThreadPosition } from "./protocol";
import type { Server } from "./server";

const TONES = ["active", "idle", "fault"] as const;

/** Highlights the statement at which each thread stands, and keeps the one that moves in sight. */
export function showMarkers(server: Server, context: vscode.ExtensionContext): void {
  const styles = TONES.map((tone) => ({ tone, style: styleOf(tone, context) }));
  const revealed = new WeakMap<vscode.TextDocument, string | undefined>();

  function paint(editor: vscode.TextEditor): void {
    const position = server.statusOf(editor.document)?.position;
    for (const { tone, style } of styles) {
      const threads = position ? marked(position).filter((thread) => toneOf(thread, position) === tone) : [];
      const ranges = threads.map(({ span }) => rangeOf(editor.document, span));
      editor.setDecorations(style, ranges);
    }
  }

  function follow(document: vscode.TextDocument): void {
    const position = server.statusOf(document)?.position;
    // A status also comes with each edit and verdict, and those must not take the user elsewhere.
    const point = position ? `${position.steps} ${position.thread} ${position.node}` : undefined;
    if (point === revealed.get(document)) return;
    revealed.set(document, point);
    const thread = position && followed(position);
    if (!thread) return;
    for (const editor of editorsOf(document)) {
      editor.revealRange(
        rangeOf(document, thread.span),
        vscode.TextEditorRevealType.InCenterIfOutsideViewport,
      );
    }
  }

  context.subscriptions.push(
    ...styles.map(({ style }) => style),
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach(paint)),
    server.onChange((document) => {
      (document ? editorsOf(document) : vscode.window.visibleTextEditors).forEach(paint);
      if (document) follow(document);
    }),
  );
}

/** The threads under way or, at the end of the run, the last to finish. */
function marked({ threads, thread }: Position): ThreadPosition[] {
  const underWay = threads.filter(({ status }) => status !== "waiting" && status !== "finished");
  return underWay.length > 0 ? underWay : threads.filter(({ name }) => name === thread);
}

function followed(position: Position): ThreadPosition | undefined {
  const threads = marked(position);
  const withTone = (tone: string) => threads.find((thread) => toneOf(thread, position) === tone);
  return withTone("fault") ?? withTone("active") ?? threads[0];
}

function styleOf(tone: (typeof TONES)[number], context: vscode.ExtensionContext) {
  const border = new vscode.ThemeColor(`zipper.${tone}Border`);
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(`zipper.${tone}Background`),
    outline: "1px solid",
    outlineColor: border,
    borderRadius: "2px",
    overviewRulerColor: border,
    overviewRulerLane: vscode.OverviewRulerLane.Left,
    gutterIconPath: context.asAbsolutePath(`images/${tone}.svg`),
    gutterIconSize: "contain",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
