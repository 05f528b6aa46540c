// Draws a trace as a table. A row has one statement, which starts in its thread's lane and may run on over the rest.
import type { Finding, Span, Trace, TraceRow } from "../api/types";
import { counted, html, prose } from "../page/dom";

const MOST_CHANGES = 6;

export interface TraceDisplay {
  /** The number of rules on the timeline. */
  length: number;
  /** The finding that the trace leads to. */
  finding?: Finding;
  /** Leaves out the steps that change nothing shared. */
  sharedOnly?: boolean;
  /** Numbers the rows by the rules applied, and not by visible steps. */
  countsRules?: boolean;
}

/** A row that moves the run to a point of the timeline. Its button is for the keyboard. */
function rowTo(
  steps: number,
  label: string,
  mark: string,
  span: Span | undefined,
  ...cells: (HTMLElement | false)[]
) {
  const handle = html(
    "button",
    { type: "button", tabindex: -1, "aria-label": label, "data-key": label },
    mark,
  );
  const place = { "data-steps": steps, "data-start": span?.start, "data-end": span?.end };
  return html("tr", place, html("th", { scope: "row" }, handle), ...cells);
}

function effectsOf({ changes, output = [] }: TraceRow): string[] {
  const notes = changes
    .slice(0, MOST_CHANGES)
    .map(({ name, text, kind }) => `${name}${kind === "variable" || kind === "clock" ? " =" : ":"} ${text}`);
  if (changes.length > MOST_CHANGES) notes.push(`+${changes.length - MOST_CHANGES}`);
  return [...notes, ...output.map((line) => `“${line}”`)];
}

/** A cell shows two lines at most, and all of its text on hover. */
function clamped(attributes: Record<string, string | number>, ...content: (Node | string | undefined)[]) {
  const text = html("div", {}, ...content);
  return html("td", { ...attributes, title: text.textContent || undefined }, text);
}

/** The set-up and the final part run beside nobody, so they need no lane: their rows take the whole width. */
function lanesOf({ lanes }: Trace): string[] {
  const concurrent = lanes.filter((lane) => lane !== "main" && lane !== "final");
  return concurrent.length > 0 ? concurrent : lanes;
}

function drawStep(row: TraceRow, lanes: string[], { countsRules }: TraceDisplay): HTMLElement {
  const { thread, text, result, time } = row;
  const lane = Math.max(0, lanes.indexOf(thread));
  const number = countsRules ? row.steps : row.number;
  return rowTo(
    row.steps,
    `Go to row ${number}`,
    String(number),
    row.span,
    time !== undefined && html("td", { class: "zt-time" }, String(time)),
    ...lanes.slice(0, lane).map(() => html("td")),
    clamped(
      { class: "zt-statement", colspan: lanes.length - lane, "data-thread": thread },
      lanes.includes(thread) ? undefined : html("b", { class: "zt-aside" }, `${thread} `),
      text,
      result && html("span", { class: "zt-aside" }, ` →\u00a0${result}`),
    ),
    clamped({ class: "zt-changes" }, effectsOf(row).join("; ")),
  );
}

function findingLines(finding: Finding, lineOf: (span: Span) => number): HTMLElement[] {
  const placed = ({ span, message }: { span: Span; message: string }) =>
    html("p", {}, ...prose(message), html("span", { class: "zt-aside" }, ` line\u00a0${lineOf(span)}`));
  const { related = [], message, span, code } = finding;
  // A message that only strings the related ones together is better read line by line.
  const repeats = related.length > 0 && related.every((other) => message.includes(other.message));
  return [{ span, message: repeats ? code : message }, ...related].map(placed);
}

/** Each heading says how many characters its column would like, and the style sheet shares out the width. */
function drawHead({ rows }: Trace, lanes: string[], { countsRules }: TraceDisplay): HTMLElement {
  const heading = (text: string, className: string, characters: number) => {
    // A narrow lane cuts a family's name short, and keeps the index.
    const parts = text.split(/(?=\[)/).map((part) => html("span", {}, part));
    const cell = html("th", { scope: "col", class: className, title: text }, html("div", {}, ...parts));
    cell.style.setProperty("--characters", String(characters));
    return cell;
  };
  const last = rows.at(-1);
  const longestEffect = Math.max(7, ...rows.map((row) => effectsOf(row).join("; ").length));
  return html(
    "thead",
    {},
    html(
      "tr",
      {},
      heading("#", "zt-number", String((countsRules ? last?.steps : last?.number) ?? 0).length),
      last?.time !== undefined && heading("time", "zt-time", Math.max(4, String(last.time).length)),
      ...lanes.map((lane) => heading(lane, "zt-lane", lane.length)),
      heading("changes", "zt-changes", longestEffect),
    ),
  );
}

export function drawTable(trace: Trace, display: TraceDisplay, lineOf: (span: Span) => number): HTMLElement {
  const { rows, cycleStart = Number.POSITIVE_INFINITY, total, subject } = trace;
  const lanes = lanesOf(trace);
  const head = drawHead(trace, lanes, display);
  const wide = (...content: (Node | string)[]) =>
    html("td", { colspan: head.querySelectorAll("th").length - 1, class: "zt-words" }, ...content);
  const note = (className: string, mark: string, text: string) =>
    html("tr", { class: className }, html("td", {}, mark), wide(text));

  const body = html("tbody", {}, rowTo(0, "Go to row 0, the start", "0", undefined, wide("Start")));
  rows.forEach((row, index) => {
    const before = rows[index - 1]?.number ?? 0;
    const skipped = row.number - 1 - before;
    if (skipped > 0)
      body.append(note("", "", `${counted(skipped, "step")} left out. The timeline has them all.`));
    const repeats = row.number > cycleStart;
    if (repeats && before <= cycleStart)
      body.append(note("zt-cycle zt-turn", "↻", "And this repeats for ever:"));
    if (display.sharedOnly && !row.shared) return;
    const drawn = drawStep(row, lanes, display);
    drawn.className = repeats ? "zt-step zt-cycle" : "zt-step";
    body.append(drawn);
  });
  if (cycleStart === total) body.append(note("zt-cycle zt-turn", "↻", "And here the run rests for ever."));

  const { finding, length } = display;
  if (finding) {
    const row = rowTo(length, "Go to the finding", "!", finding.span, wide(...findingLines(finding, lineOf)));
    row.className = `zt-ending zt-${finding.severity}`;
    body.append(row);
  } else if (subject?.code === "outcome") {
    const row = rowTo(
      length,
      "Go to the end",
      "✓",
      undefined,
      wide(html("p", {}, ...prose(subject.message))),
    );
    row.className = "zt-ending";
    body.append(row);
  }

  const table = html("table", { class: display.sharedOnly && "zt-sparse" }, head, body);
  table.style.setProperty("--lanes", String(Math.max(2, lanes.length)));
  return table;
}
