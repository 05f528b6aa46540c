import { isolateHistory } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import type { Edit } from "../api/types";

/** Applies the worker's edits as an undo step of their own, however soon they follow typing. */
export function applyEdits(editor: EditorView, edits: Edit[]): void {
  editor.dispatch({
    changes: edits.map(({ span, text }) => ({ from: span.start, to: span.end, insert: text })),
    annotations: isolateHistory.of("full"),
  });
}
