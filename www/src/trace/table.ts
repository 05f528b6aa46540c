import type { Span, Trace } from "../api/types";
import { fillIfChanged, html } from "../page/dom";
import { drawTable, type TraceDisplay } from "./rows";

/** So many steps tell a story. The finding under them gets the room that they leave. */
const STEPS_IN_SIGHT = 6;
/** Offsets are whole pixels, and rows are not. */
const ROUNDING = 2;

export interface TraceTableOptions {
  /** The user picked the row that shows so many rules applied. */
  onGo(steps: number): void;
  /** The pointer came to a row, or left the table. */
  onPoint?(span: Span | undefined): void;
  /** Is told how many pixels of height would show any six steps and the start of the finding. */
  onMeasure?(height: number): void;
  lineOf(span: Span): number;
}

/** Shows a run as a table with a lane for each thread. It fills its host, and scrolls. ↑ and ↓ go through it. */
export class TraceTable {
  private readonly scroller = html("div", { class: "zt" });
  private steps = 0;

  constructor(
    host: HTMLElement,
    private readonly options: TraceTableOptions,
  ) {
    host.append(this.scroller);
    this.scroller.addEventListener("click", (event) => {
      const steps = rowOf(event)?.dataset.steps;
      if (steps) options.onGo(Number(steps));
    });
    this.scroller.addEventListener("pointerover", (event) => {
      const { start, end } = rowOf(event)?.dataset ?? {};
      options.onPoint?.(start ? { start: Number(start), end: Number(end) } : undefined);
    });
    this.scroller.addEventListener("pointerleave", () => options.onPoint?.(undefined));
    this.scroller.addEventListener("keydown", (event) => this.walk(event));
    // A frame later, since the host may answer the measure with a new size.
    new ResizeObserver(() => requestAnimationFrame(() => this.settle())).observe(this.scroller);
  }

  show(trace: Trace, display: TraceDisplay): void {
    fillIfChanged(this.scroller, JSON.stringify([trace, display]), () => [
      drawTable(trace, display, this.options.lineOf),
    ]);
    this.settle();
  }

  /** Lights the row in which the run stands after so many rules, and brings it into sight. */
  mark(steps: number): void {
    this.steps = steps;
    const rows = this.all("tr[data-steps]:not(.zt-ending)");
    // With steps hidden, the run may stand beyond a row and before the next.
    const isSparse = this.scroller.querySelector("table")?.classList.contains("zt-sparse");
    const current = isSparse
      ? rows.findLast((row) => Number(row.dataset.steps) <= steps)
      : (rows.find((row) => Number(row.dataset.steps) >= steps) ?? rows.at(-1));
    for (const row of rows) {
      row.ariaCurrent = row === current ? "step" : null;
      row.querySelector("button")?.setAttribute("tabindex", row === current ? "0" : "-1");
    }
    if (current) this.reveal(current, current === rows.at(-1));
  }

  private settle(): void {
    const steps = this.all(".zt-step");
    // After the last step come the word that the run rests, and the finding's first line.
    const [ending] = this.all(".zt-ending");
    const reach = (row: HTMLElement) =>
      ending && row === steps.at(-1) ? ending.offsetTop + this.headHeight() : bottomOf(row);
    const spans = steps.map(
      (row, index) => reach(row) - (steps[Math.max(0, index + 1 - STEPS_IN_SIGHT)] ?? row).offsetTop,
    );
    const scrollbar = this.scroller.offsetHeight - this.scroller.clientHeight;
    this.options.onMeasure?.(Math.max(0, ...spans) + this.headHeight() + scrollbar);
    this.mark(this.steps);
  }

  private headHeight(): number {
    return this.all("thead")[0]?.offsetHeight ?? 0;
  }

  /** Scrolls by whole rows, so that none is cut in half under the head. */
  private reveal(row: HTMLElement, isLast: boolean): void {
    const { scroller } = this;
    const [rows, head] = [this.all("tbody > tr"), this.headHeight()];
    const atTop = ({ offsetTop }: HTMLElement) => offsetTop - head;
    const atBottom = (one: HTMLElement) => bottomOf(one) - scroller.clientHeight;
    const wanted = isLast
      ? Math.min(atTop(this.all(".zt-step").slice(-STEPS_IN_SIGHT)[0] ?? row), atBottom(rows.at(-1) ?? row))
      : scroller.scrollTop;
    const least = Math.max(wanted, atBottom(row)) - ROUNDING;
    scroller.scrollTop = Math.min(atTop(rows.find((one) => atTop(one) >= least) ?? row), atTop(row));
  }

  private walk(event: KeyboardEvent): void {
    const rows = this.all("tr[data-steps]");
    const index = rows.findIndex((row) => row.contains(document.activeElement));
    const target = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    rows[target]?.querySelector("button")?.focus({ preventScroll: true });
    rows[target]?.click();
  }

  private all(selector: string): HTMLElement[] {
    return [...this.scroller.querySelectorAll<HTMLElement>(selector)];
  }
}

function bottomOf(row: HTMLElement): number {
  return row.offsetTop + row.offsetHeight + 1;
}

function rowOf({ target }: Event): HTMLElement | null {
  return target instanceof Element ? target.closest<HTMLElement>("tr[data-steps]") : null;
}
