// Hover, completion and formatting, all answered by the worker.
import { autocompletion, type CompletionSource, snippetCompletion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { activateHover, type EditorView, hoverTooltip, keymap, tooltips } from "@codemirror/view";
import type { Hover } from "../api/types";
import { html } from "../page/dom";
import { notify } from "../page/notices";
import { engine, explain } from "../state/run";
import * as store from "../state/store";
import { applyEdits } from "./edits";

/** The worker answers for the latest text, in which an older offset means nothing. */
async function ifCurrent<Answer>(asked: Promise<Answer>): Promise<Answer | null> {
  const input = store.input.value;
  const answer = await asked.catch(() => null);
  return input === store.input.value ? answer : null;
}

const hover = hoverTooltip(
  async (_, offset) => {
    const answer = await ifCurrent(engine.ask("hover", offset));
    if (!answer) return null;
    const { start, end } = answer.span;
    // A long statement's start may be out of sight, and the tooltip stands there.
    const isShort = end - start < 60 && start <= offset && offset <= end;
    return {
      pos: isShort ? start : offset,
      end: isShort ? end : offset,
      create: () => ({ dom: drawHover(answer) }),
    };
  },
  { hoverTime: 600, hideOnChange: true },
);

function drawHover({ sections }: Hover): HTMLElement {
  const parts = sections.flatMap(({ title, lines }) => [
    html("h3", {}, title),
    html("pre", {}, lines.join("\n")),
  ]);
  return html("div", { class: "hover", role: "status" }, ...parts);
}

function hoverAtCursor(editor: EditorView): boolean {
  activateHover(editor, editor.state.selection.main.head, 1, {
    until: (change) => change.docChanged || change.selection !== undefined,
  });
  return true;
}

const complete: CompletionSource = async (context) => {
  if (!context.explicit && !context.matchBefore(/[\p{L}_][\p{L}\p{Nd}\p{M}_]*/u)) return null;
  const answer = await ifCurrent(engine.ask("complete", context.pos));
  if (!answer) return null;
  // Enter after a whole word must break the line, and not take a longer word.
  const typed = context.state.sliceDoc(answer.span.start, context.pos);
  if (!context.explicit && answer.items.some(({ label, snippet }) => label === typed && !snippet))
    return null;
  return {
    from: answer.span.start,
    options: answer.items.map(({ label, detail, snippet }) =>
      snippet ? snippetCompletion(snippet, { label, detail }) : { label, detail },
    ),
  };
};

export async function format(editor: EditorView): Promise<void> {
  const input = store.input.value;
  try {
    const edits = await engine.ask("format");
    if (input !== store.input.value) return;
    if (edits.length === 0)
      notify({ topic: "refusal", text: "The program has the standard layout already." });
    applyEdits(editor, edits);
  } catch (error) {
    explain(error);
  }
}

export const assistance: Extension = [
  hover,
  tooltips({ position: "fixed" }),
  // A page at a time, since a list that scrolls would need a focus of its own.
  autocompletion({ override: [complete], icons: false, maxRenderedOptions: 8 }),
  keymap.of([{ key: "Mod-i", run: hoverAtCursor, preventDefault: true }]),
];
