// The timeline as a table, with a lane for each thread.
import { effect } from "@preact/signals-core";
import type { Finding, Span, Trace, TraceRow } from "../api/types";
import { lineAt } from "../source/editor";
import { pause } from "../state/player";
import { goTo } from "../state/run";
import * as store from "../state/store";
import { button, byId, counted, fillIfChanged, html, icon, prose, scrollWithin } from "./dom";

const MOST_CHANGES = 6;

const scroller = byId("trace-rows");

/** Makes a row that moves the run to a point of the timeline. Its button is for the keyboard. */
function rowTo(
  steps: number,
  label: string,
  mark: Node | string,
  span: Span | undefined,
  ...cells: HTMLElement[]
) {
  const handle = button(
    { class: "plain", tabindex: -1, "aria-label": label, "data-key": label },
    () => undefined,
    mark,
  );
  const row = html("tr", { "data-steps": steps }, html("th", { scope: "row" }, handle), ...cells);
  row.addEventListener("click", () => {
    pause();
    goTo(steps);
  });
  row.addEventListener("pointerenter", () => {
    store.pointedSpan.value = span;
  });
  return row;
}

function drawStep(
  { number, steps, thread, text, rule, span, changes }: TraceRow,
  lanes: string[],
): HTMLElement {
  const test = /^S(Cond|While)([TF])$/.exec(rule)?.[2];
  const notes = changes
    .slice(0, MOST_CHANGES)
    .map(({ name, value }) => html("span", { class: "change" }, `${name} = ${value}`));
  if (changes.length > MOST_CHANGES)
    notes.push(html("span", { class: "aside" }, `+${changes.length - MOST_CHANGES}`));
  const statement = html(
    "span",
    { class: "statement", title: text },
    html("span", {}, text),
    test && html("span", { class: "aside" }, test === "T" ? "→ true" : "→ false"),
  );
  const cells = lanes.map((lane) => html("td", { class: "lane" }, lane === thread && statement));
  return rowTo(
    steps,
    `Go to row ${number}`,
    String(number),
    span,
    ...cells,
    html("td", { class: "changes" }, ...notes),
  );
}

function drawFault(finding: Finding, length: number, columns: number): HTMLElement {
  const severity = finding.severity === "error" ? "error" : "warning";
  const placed = ({ span, message }: { span: Span; message: string }) =>
    html("p", {}, ...prose(message), html("span", { class: "aside" }, ` line ${lineAt(span.start)}`));
  const { related = [], message, span, code } = finding;
  // A message that only strings the related ones together is better read line by line.
  const repeats = related.length > 0 && related.every((other) => message.includes(other.message));
  const cell = html(
    "td",
    { colspan: columns },
    ...[{ span, message: repeats ? code : message }, ...related].map(placed),
  );
  const row = rowTo(length, "Go to the finding", icon(severity), finding.span, cell);
  row.className = `fault ${severity}`;
  return row;
}

function drawTable({ lanes, rows }: Trace, finding: Finding | undefined, length: number): HTMLElement {
  const columns = lanes.length + 1;
  const wide = (text: string) => html("td", { colspan: columns, class: "aside" }, text);
  const body = html("tbody", {}, rowTo(0, "Go to row 0, the start", "0", undefined, wide("Start")));
  rows.forEach((row, index) => {
    const skipped = row.number - 1 - (rows[index - 1]?.number ?? 0);
    if (skipped > 0)
      body.append(
        html("tr", {}, html("td"), wide(`${counted(skipped, "step")} left out. The timeline has them all.`)),
      );
    body.append(drawStep(row, lanes));
  });
  if (finding) body.append(drawFault(finding, length, columns));
  const heading = (text: string, className?: string) => html("th", { scope: "col", class: className }, text);
  const head = html(
    "tr",
    {},
    heading("#"),
    ...lanes.map((lane) => heading(lane, "lane")),
    heading("Changes"),
  );
  return html(
    "table",
    { style: `--lanes: ${Math.max(1, lanes.filter((lane) => lane !== "main").length)}` },
    html("thead", {}, head),
    body,
  );
}

const movingRows = () => [...scroller.querySelectorAll<HTMLElement>("tr[data-steps]")];

function markRow(steps: number): void {
  const rows = movingRows();
  const current = rows.find((row) => Number(row.dataset.steps) >= steps) ?? rows.at(-1);
  for (const row of rows) {
    if (row === current) row.setAttribute("aria-current", "step");
    else row.removeAttribute("aria-current");
    row.querySelector("button")?.setAttribute("tabindex", row === current ? "0" : "-1");
  }
  const fault = current?.nextElementSibling?.matches(".fault") ? current.nextElementSibling : undefined;
  const headHeight = scroller.querySelector("thead")?.offsetHeight;
  for (const row of [fault, current]) if (row) scrollWithin(scroller, row, headHeight);
}

function walkRows(event: KeyboardEvent): void {
  const rows = movingRows();
  const index = rows.findIndex((row) => row.contains(document.activeElement));
  const target = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  rows[target]?.querySelector("button")?.focus({ preventScroll: true });
  rows[target]?.click();
}

export function mountTrace(): void {
  const toggle = byId("trace-toggle");
  toggle.addEventListener("click", () => {
    store.traceOpen.value = !store.traceOpen.value;
  });
  byId("trace-close").addEventListener("click", () => {
    store.traceOpen.value = false;
    toggle.focus();
  });
  scroller.addEventListener("keydown", walkRows);
  scroller.addEventListener("pointerleave", () => {
    store.pointedSpan.value = undefined;
  });
  effect(() => toggle.setAttribute("aria-pressed", String(store.traceOpen.value)));
  effect(() => {
    const frame = store.liveFrame.value;
    const finding = store.openFinding.value;
    byId("trace").hidden = !(store.traceOpen.value && frame?.trace);
    if (!frame?.trace) return;
    const { trace, position } = frame;
    const steps = counted(trace.total, "visible step");
    byId("trace-summary").textContent = finding
      ? `${steps} to line ${lineAt(finding.span.start)}`
      : `${steps} so far`;
    fillIfChanged(scroller, JSON.stringify([trace, finding]), () => [
      drawTable(trace, finding, position.length),
    ]);
    markRow(position.steps);
  });
}
