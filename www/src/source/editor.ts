import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { effect, untracked } from "@preact/signals-core";
import type { Edit, Span } from "../api/types";
import { byId } from "../page/dom";
import { move } from "../page/transport";
import { edit } from "../state/snapshots";
import * as store from "../state/store";
import { assistance, format } from "./assistance";
import { showDiagnostics } from "./diagnostics";
import { applyEdits } from "./edits";
import { zipper } from "./language";
import { markers, showMarkers } from "./markers";
import { pointing } from "./pointing";
import { wrapping } from "./wrapping";

const editor = new EditorView({ parent: byId("source") });

function command(action: () => unknown): () => boolean {
  return () => {
    action();
    return true;
  };
}

const extensions: Extension = [
  zipper,
  assistance,
  markers,
  pointing,
  lineNumbers(),
  highlightSpecialChars(),
  history(),
  // The selection must show while the focus is in the picture.
  drawSelection(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  placeholder("Write a program, or pick one from Examples."),
  wrapping,
  EditorView.contentAttributes.of({ "aria-label": "Program text", tabindex: "0" }),
  keymap.of([
    { key: "Mod-Enter", run: command(() => move(store.stride.value)) },
    { key: "Mod-Shift-Enter", run: command(() => move(store.stride.value === "step" ? "back" : "previous")) },
    { key: "Shift-Alt-f", run: command(() => format(editor)) },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
    ...lintKeymap,
  ]),
  // A dropped file is opened by the page, which knows its encoding.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged) edit({ source: state.doc.toString() });
  }),
];

/** Selects a part of the text and scrolls to it. The focus stays where it is, unless asked for. */
export function select({ start, end }: Span, { focus = false } = {}): void {
  if (end > editor.state.doc.length) return;
  editor.dispatch({ selection: { anchor: end, head: start } });
  if (focus) editor.focus();
  // The browser's own selection has not moved, and would win when the focus comes back.
  else if (!editor.hasFocus) getSelection()?.removeAllRanges();
  scrollTo(start);
}

/** Scrolls the editor alone. CodeMirror's own scrolling would move the page too, and the picture out of sight. */
function scrollTo(offset: number): void {
  const { scrollDOM: scroller } = editor;
  // The lines may have new heights, which are known only once they are measured.
  editor.requestMeasure({
    key: scrollTo,
    read: () => editor.lineBlockAt(Math.min(offset, editor.state.doc.length)),
    write({ top, bottom }) {
      const end = scroller.scrollTop + scroller.clientHeight - editor.defaultLineHeight;
      if (top < scroller.scrollTop || bottom > end) scroller.scrollTop = top - scroller.clientHeight / 3;
    },
  });
}

export function focusEditor(): void {
  editor.focus();
}

/** A fix made for an earlier text would land in the wrong place. */
export function applyFix(fix: Edit, madeFor: string): void {
  if (madeFor !== store.input.value.source) return;
  applyEdits(editor, [fix]);
  editor.focus();
}

export function lineAt(offset: number): number {
  const { doc } = editor.state;
  return doc.lineAt(Math.min(offset, doc.length)).number;
}

export function mountEditor(): void {
  // A new state has a new history, so Undo cannot lead from one program into another.
  effect(() => {
    void store.openings.value;
    untracked(() => editor.setState(EditorState.create({ doc: store.input.value.source, extensions })));
    editor.scrollDOM.scrollTop = 0;
  });
  showDiagnostics(editor, applyFix);
  showMarkers(editor, scrollTo);
  byId("format").addEventListener("click", () => format(editor));
}
