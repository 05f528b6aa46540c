import * as vscode from "vscode";
import { toneOf as toneInPicture } from "../../../www/src/engine/sheets";
import { editorsOf, rangeOf } from "./documents";
import type { Position, ThreadPosition } from "./protocol";
import type { Server } from "./server";
import type { Tandem } from "./tandem";

const TONES = ["active", "idle", "fault"] as const;

type Tone = (typeof TONES)[number];

/** Highlights the statement at which each thread stands, and keeps the one that moves in sight. */
export function showMarkers(server: Server, tandem: Tandem, context: vscode.ExtensionContext): void {
  const styles = TONES.map((tone) => ({ tone, style: styleOf(tone), arrow: arrowOf(tone, context) }));
  const revealed = new WeakMap<vscode.TextDocument, string | undefined>();

  function paint(editor: vscode.TextEditor): void {
    const position = server.statusOf(editor.document)?.position;
    for (const { tone, style, arrow } of styles) {
      const threads = position ? marked(position).filter((thread) => toneOf(thread, position) === tone) : [];
      const ranges = threads.map(({ span }) => rangeOf(editor.document, span));
      editor.setDecorations(style, ranges);
      // The debugger has its own arrows there.
      editor.setDecorations(arrow, tandem.isDebugging(editor.document) ? [] : ranges);
    }
  }

  function follow(document: vscode.TextDocument): void {
    const position = server.statusOf(document)?.position;
    // A status also comes with each edit and verdict, and those must not take the user elsewhere.
    const point = position
      ? `${position.steps} ${position.thread} ${position.node} ${position.current}`
      : undefined;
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
    ...styles.flatMap(({ style, arrow }) => [style, arrow]),
    tandem.onChange((document) => editorsOf(document).forEach(paint)),
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach(paint)),
    server.onChange((document) => {
      (document ? editorsOf(document) : vscode.window.visibleTextEditors).forEach(paint);
      if (document) follow(document);
    }),
  );
}

/** The active thread is the one that Next moves, as in the hints. */
function toneOf(thread: ThreadPosition, position: Position) {
  return toneInPicture(thread, { ...position, thread: position.current ?? position.thread });
}

/** The threads under way or, at the end of the run, the last to finish. */
function marked({ threads, thread }: Position): ThreadPosition[] {
  const underWay = threads.filter(({ status }) => !["waiting", "stopped", "finished"].includes(status));
  return underWay.length > 0 ? underWay : threads.filter(({ name }) => name === thread);
}

function followed(position: Position): ThreadPosition | undefined {
  const threads = marked(position);
  const withTone = (tone: string) => threads.find((thread) => toneOf(thread, position) === tone);
  return withTone("fault") ?? withTone("active") ?? threads[0];
}

function arrowOf(tone: Tone, context: vscode.ExtensionContext) {
  return vscode.window.createTextEditorDecorationType({
    gutterIconPath: context.asAbsolutePath(`images/${tone}.svg`),
    gutterIconSize: "contain",
  });
}

function styleOf(tone: Tone) {
  const border = new vscode.ThemeColor(`zipper.${tone}Border`);
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor(`zipper.${tone}Background`),
    outline: "1px solid",
    outlineColor: border,
    borderRadius: "2px",
    overviewRulerColor: border,
    overviewRulerLane: vscode.OverviewRulerLane.Left,
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
