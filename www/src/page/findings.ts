// What stands under the verdict: errors and findings, and a tick or cross for each claim.
import { effect } from "@preact/signals-core";
import type { Claim, Diagnostic, Finding, Report } from "../api/types";
import { applyFix, lineAt, select } from "../source/editor";
import { pause } from "../state/player";
import { replay } from "../state/run";
import * as store from "../state/store";
import { button, byId, fillIfChanged, html, icon, prose } from "./dom";
import { showTrace } from "./trace";

const MOST_LISTED = 50;
const CLAIM_MARKS = {
  safe: { tone: "safe", icon: "safe", word: "holds" },
  unsafe: { tone: "error", icon: "error", word: "fails" },
  unknown: { tone: "warning", icon: "unknown", word: "is not judged" },
};

const isTraced = (item: Diagnostic | Finding): item is Finding => "hasTrace" in item && item.hasTrace;

function open(item: Diagnostic | Finding): void {
  pause();
  if (isTraced(item)) void replay(item).then(showTrace);
  else select(item.span, { focus: true });
}

function drawItem(item: Diagnostic | Finding, isOpen: boolean, source: string): HTMLElement {
  const { code, span, message, fixes = [] } = item;
  const severity = item.severity === "error" ? "error" : "warning";
  const fixButtons = fixes.map((fix) =>
    button(
      { class: "small", "data-key": `fix ${span.start}` },
      () => applyFix(fix, source),
      html("span", {}, ...prose(fix.title)),
    ),
  );
  return html(
    "li",
    {},
    button(
      {
        class: `row finding ${severity}`,
        "data-key": `${code} ${span.start}`,
        "aria-current": isOpen && "true",
      },
      () => open(item),
      icon(severity),
      html(
        "span",
        {},
        html(
          "span",
          { class: "place" },
          html("span", {}, `${code.replace("-", " ")} · line ${lineAt(span.start)}`),
          isTraced(item) && html("span", { class: "cue" }, "Show trace"),
        ),
        html("span", { class: "message" }, ...prose(message.replace(`${code}: `, ""))),
      ),
    ),
    fixes.length > 0 && html("div", { class: "fixes" }, ...fixButtons),
  );
}

function showFindings(): void {
  const opened = store.openFinding.value;
  const { diagnostics = [], input } = store.analysis.value ?? {};
  const source = input?.source ?? "";
  const isWarning = ({ severity }: Diagnostic) => Number(severity !== "error");
  const items = [...diagnostics, ...(store.search.value?.report.findings ?? [])].sort(
    (a, b) => isWarning(a) - isWarning(b),
  );
  const listed = items.slice(0, MOST_LISTED);
  const more = items.length - listed.length;
  const lines = listed.map(({ span }) => lineAt(span.start));
  // A fix belongs to the very text that it was made for.
  const fixed = listed.some(({ fixes }) => fixes) && source;
  fillIfChanged(byId("findings"), JSON.stringify([listed, opened, more, lines, fixed]), () => [
    ...listed.map((item) => drawItem(item, item === opened, source)),
    more > 0 && html("li", { class: "aside more" }, `and ${more.toLocaleString("en")} more`),
  ]);
}

function drawClaim({ kind, text, span, verdict, finding = -1 }: Claim, { findings }: Report): HTMLElement {
  const mark = CLAIM_MARKS[verdict];
  const against = findings[finding];
  const attributes = {
    class: `row claim ${mark.tone}`,
    "data-key": `${kind} ${span.start}`,
    title: `It ${mark.word}`,
  };
  return html(
    "li",
    {},
    button(
      attributes,
      () => (against ? open(against) : select(span)),
      icon(mark.icon),
      html(kind === "starvation" ? "span" : "code", {}, ...prose(text)),
      html("span", { class: "unseen" }, mark.word),
    ),
  );
}

export function mountFindings(): void {
  effect(showFindings);
  effect(() => {
    const report = store.search.value?.report;
    fillIfChanged(byId("claims"), JSON.stringify([report?.claims, report?.findings]) ?? "", () =>
      report ? report.claims.map((claim) => drawClaim(claim, report)) : [],
    );
  });
}
