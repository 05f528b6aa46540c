import { type Action, type Diagnostic as Lint, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { computed, effect } from "@preact/signals-core";
import type { Diagnostic, Edit, Finding } from "../api/types";
import { html, prose } from "../page/dom";
import { replay } from "../state/run";
import * as store from "../state/store";

/** Changes only when the findings do, so that a search under way does not redraw them at each slice. */
const findingsText = computed(() => {
  const search = store.search.value;
  return JSON.stringify(search && search.input === store.analysis.value?.input ? search.report.findings : []);
});

export function showDiagnostics(editor: EditorView, applyFix: (fix: Edit, madeFor: string) => void): void {
  effect(() => {
    const analysis = store.analysis.value;
    const findings: Finding[] = JSON.parse(findingsText.value);
    if (analysis?.input !== store.input.peek()) return;
    const lints = [...analysis.diagnostics, ...findings].map((diagnostic) =>
      lintOf(diagnostic, (fix) => applyFix(fix, analysis.input.source)),
    );
    editor.dispatch(setDiagnostics(editor.state, lints));
  });
}

function lintOf(diagnostic: Diagnostic | Finding, applyFix: (fix: Edit) => void): Lint {
  const { span, severity, message, related = [], fixes = [] } = diagnostic;
  const actions: Action[] = fixes.map((fix) => ({
    name: fix.title,
    apply: () => applyFix(fix),
  }));
  if ("hasTrace" in diagnostic && diagnostic.hasTrace)
    actions.push({ name: "Show trace", apply: () => replay(diagnostic) });
  const notes = () => related.map((other) => html("span", { class: "related" }, ...prose(other.message)));
  return {
    from: span.start,
    to: span.end,
    severity: severity === "information" ? "info" : severity,
    message,
    renderMessage: () => html("span", {}, ...prose(message), ...notes()),
    actions,
  };
}
