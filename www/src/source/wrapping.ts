// Wraps long lines so that the rest of a line hangs under its own indentation, and blocks keep their shape.
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const HANGING_COLUMNS = 2;
const DEEPEST_COLUMNS = 16;

function hangingLines({ viewport, state }: EditorView) {
  const lines = new RangeSetBuilder<Decoration>();
  for (let at = viewport.from; at <= viewport.to; ) {
    const { from, to, text } = state.doc.lineAt(at);
    const columns = Math.min(text.search(/[^ ]|$/) + HANGING_COLUMNS, DEEPEST_COLUMNS);
    // Tab stops count from the margin, so a hanging line would misplace them.
    if (!text.startsWith("\t"))
      lines.add(from, from, Decoration.line({ attributes: { style: `--hang: ${columns}ch` } }));
    at = to + 1;
  }
  return lines.finish();
}

const hanging = ViewPlugin.define(
  (editor) => ({
    lines: hangingLines(editor),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.lines = hangingLines(update.view);
    },
  }),
  { decorations: ({ lines }) => lines },
);

export const wrapping: Extension = [EditorView.lineWrapping, hanging];
