// The card that holds the trace table.
import { effect, signal } from "@preact/signals-core";
import type { Finding, Trace } from "../api/types";
import { lineAt } from "../source/editor";
import { pause } from "../state/player";
import { goTo } from "../state/run";
import * as store from "../state/store";
import { TraceTable } from "../trace";
import { byId } from "./dom";
import { bringOut, offerCard } from "./layout/cards";

const sharedOnly = signal(false);

function summaryOf({ rows, subject, cycleStart, total }: Trace, finding: Finding | undefined): string {
  const hidden = sharedOnly.value ? rows.filter(({ shared }) => !shared).length : 0;
  const goal = finding
    ? `${finding.code.replace("-", " ")}, line ${lineAt(finding.span.start)}`
    : subject?.code;
  // The row that says so may have scrolled away.
  const repeated = total - (cycleStart ?? total);
  const cycle = repeated > 1 ? `the last ${repeated} steps repeat` : "the last step repeats";
  return [goal, repeated > 0 && `${cycle} for ever`, hidden > 0 && `${hidden} hidden`]
    .filter(Boolean)
    .join(" · ");
}

export function showTrace(): void {
  bringOut("trace");
  byId("trace").scrollIntoView({ block: "nearest" });
}

export function mountTrace(): void {
  const table = new TraceTable(byId("trace-rows"), {
    onGo(steps) {
      pause();
      goTo(steps);
    },
    onPoint(span) {
      store.pointedSpan.value = span;
    },
    onMeasure: (height) => byId("page").style.setProperty("--six-rows", `${height}px`),
    lineOf: ({ start }) => lineAt(start),
  });
  const toggle = byId("trace-toggle");
  toggle.addEventListener("click", () => {
    store.traceOpen.value = !store.traceOpen.value;
    if (store.traceOpen.value) bringOut("trace");
  });
  const checkbox = byId<HTMLInputElement>("shared-only");
  checkbox.addEventListener("change", () => {
    sharedOnly.value = checkbox.checked;
  });
  effect(() => toggle.setAttribute("aria-pressed", String(store.traceOpen.value)));
  effect(() => {
    const { trace, position } = store.liveFrame.value ?? {};
    const finding = store.openFinding.value;
    offerCard("trace", store.traceOpen.value && trace !== undefined);
    if (!trace || !position) return;
    byId("trace-summary").textContent = summaryOf(trace, finding);
    const countsRules = store.stride.value === "step";
    table.show(trace, { finding, length: position.length, sharedOnly: sharedOnly.value, countsRules });
    table.mark(position.steps);
  });
}
