// The run as the playground's trace table.
import { byId, counted } from "../../../www/src/page/dom";
import { TraceTable } from "../../../www/src/trace";
import type { Action, Frame } from "../src/messages";

export class RunView {
  private readonly sharedOnly = byId<HTMLInputElement>("shared-only");
  private readonly table: TraceTable;
  private frame: Frame | undefined;

  constructor(act: (action: Action) => void) {
    this.table = new TraceTable(byId("trace"), {
      onGo: (steps) => act({ type: "goTo", steps }),
      lineOf: ({ start }) => this.frame?.lines[start] ?? 0,
      // The table is about to scroll by itself.
      onMeasure: () => queueMicrotask(() => this.revealFinding()),
    });
    this.sharedOnly.addEventListener("change", () => this.show(this.frame));
  }

  show(frame: Frame | undefined): void {
    this.frame = frame;
    byId("run").hidden = !frame?.trace;
    if (!frame?.trace) return;
    const { trace, finding, position } = frame;
    byId("trace-summary").textContent = `Trace: ${counted(trace.total, "step")}`;
    this.table.show(trace, { length: position.length, finding, sharedOnly: this.sharedOnly.checked });
    this.table.mark(position.steps);
  }

  /** The panel is too low for many steps and a finding. At the end of a replay, the finding goes first. */
  private revealFinding(): void {
    const { finding, position } = this.frame ?? {};
    const scroller = byId("trace").firstElementChild;
    const row = scroller?.querySelector<HTMLElement>("[aria-current]");
    if (!finding || position?.steps !== position?.length || !scroller || !row) return;
    scroller.scrollTop = Math.max(scroller.scrollTop, row.offsetTop - scroller.clientHeight / 3);
  }
}
