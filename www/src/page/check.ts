// The verdict, and the list of errors and findings.
import { computed, effect } from "@preact/signals-core";
import type { Diagnostic, Finding, Report } from "../api/types";
import { lineAt, select } from "../source/editor";
import { canSearchFurther, searchFurther, stopSearch } from "../state/checker";
import { pause } from "../state/player";
import { replay } from "../state/run";
import * as store from "../state/store";
import { button, byId, counted, fillIfChanged, html, icon, prose } from "./dom";

const MOST_LISTED = 50;

interface Verdict {
  tone: "safe" | "error" | "warning" | "busy";
  word: string;
  detail?: string;
}

function verdictOf(report: Report, running: boolean): Verdict {
  const states = counted(report.states, "state");
  if (report.verdict === "safe")
    return { tone: "safe", word: "Safe", detail: `No run goes wrong · ${states}` };
  if (report.verdict === "unsafe") {
    return {
      tone: "error",
      word: "Unsafe",
      detail: `A run goes wrong · ${states}${report.complete ? "" : " so far"}`,
    };
  }
  if (running) return { tone: "busy", word: "Checking", detail: `${states} so far` };
  const memory = report.stop === "memory-limit" ? ", at the memory limit" : "";
  return { tone: "warning", word: "Unknown", detail: report.summary.replace(/^unknown /, "") + memory };
}

const verdict = computed((): Verdict => {
  const search = store.search.value;
  if (store.breakdown.value) return { tone: "warning", word: "Not checked" };
  if (store.hasErrors.value) {
    const errors = store.analysis.value?.diagnostics.length ?? 0;
    return { tone: "error", word: "Not checked", detail: `${counted(errors, "error")} in the text` };
  }
  return search ? verdictOf(search.report, search.running) : { tone: "busy", word: "Checking" };
});

function drawAction(): HTMLElement | undefined {
  const search = store.search.value;
  const attributes = { class: "small", "data-key": "search" };
  if (search?.input !== store.input.value) return undefined;
  if (search.running) return button(attributes, stopSearch, "Stop");
  return canSearchFurther() ? button(attributes, searchFurther, "Search further") : undefined;
}

function drawItem(item: Diagnostic | Finding, isOpen: boolean): HTMLElement {
  const finding = "hasTrace" in item && item.hasTrace ? item : undefined;
  const open = () => {
    if (!finding) return select(item.span, { focus: true });
    pause();
    void replay(finding).then(() => byId("trace").scrollIntoView({ block: "nearest" }));
  };
  const severity = item.severity === "error" ? "error" : "warning";
  const place = `${item.code.replace("-", " ")} · line ${lineAt(item.span.start)}`;
  return html(
    "li",
    {},
    button(
      {
        class: `row finding ${severity}`,
        "data-key": `${item.code} ${item.span.start}`,
        "aria-current": isOpen && "true",
      },
      open,
      icon(severity),
      html(
        "span",
        {},
        html(
          "span",
          { class: "place" },
          html("span", {}, place),
          finding && html("span", { class: "cue" }, "Show trace"),
        ),
        html("span", { class: "message" }, ...prose(item.message.replace(`${item.code}: `, ""))),
      ),
    ),
  );
}

export function mountCheck(): void {
  byId("verdict-link").addEventListener("click", () => byId("check").scrollIntoView({ block: "center" }));
  effect(() => {
    const { tone, word, detail = "" } = verdict.value;
    fillIfChanged(byId("verdict"), tone + word, () => [html("span", { class: tone }, icon(tone), word)]);
    fillIfChanged(byId("verdict-link"), tone + word, () => [html("span", { class: tone }, icon(tone), word)]);
    byId("progress").textContent = detail;
    const action = drawAction();
    fillIfChanged(byId("check-action"), action?.textContent ?? "", () => [action]);
  });
  effect(() => {
    // After an edit the last verdict stays for a moment, and is marked as such.
    const answered = store.hasErrors.value ? store.analysis.value : store.search.value;
    byId("check").setAttribute(
      "aria-busy",
      String(answered?.input !== store.input.value && !store.breakdown.value),
    );
  });
  effect(() => {
    const open = store.openFinding.value;
    const findings = store.search.value?.report.findings ?? [];
    const isWarning = ({ severity }: Diagnostic) => Number(severity !== "error");
    const items = [...(store.analysis.value?.diagnostics ?? []), ...findings].sort(
      (a, b) => isWarning(a) - isWarning(b),
    );
    const listed = items.slice(0, MOST_LISTED);
    const more = items.length - listed.length;
    fillIfChanged(
      byId("findings"),
      JSON.stringify([listed, open, more, listed.map(({ span }) => lineAt(span.start))]),
      () => [
        ...listed.map((item) => drawItem(item, item === open)),
        more > 0 && html("li", { class: "aside more" }, `and ${more.toLocaleString("en")} more`),
      ],
    );
  });
}
