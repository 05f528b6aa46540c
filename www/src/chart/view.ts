import type { Chart } from "../api/types";
import { textScale } from "../graph/geometry";
import { svg } from "../graph/svg";
import { svgFile } from "../graph/svg-file";
import { html } from "../page/dom";
import { type Drawing, drawChart } from "./draw";

/** The width of a chart that is drawn while it is not on show. */
const UNSEEN_WIDTH = 800;

export interface ChartViewOptions {
  /** The user clicked a bar or an event, which the run shows after so many rules. */
  onGo?(steps: number): void;
}

/** Shows a timed run: time goes to the right, and each thread has a lane. It fills its host, and scrolls down. */
export class ChartView {
  private readonly frame = svg("svg", { role: "img" });
  private readonly scroller = html(
    "div",
    { class: "zc", tabindex: 0, role: "group", "aria-label": "Chart" },
    this.frame,
  );
  private chart: Chart = { end: 0, lanes: [], overlaps: [] };
  private drawing: Drawing | undefined;
  private time = 0;

  constructor(host: HTMLElement, { onGo }: ChartViewOptions = {}) {
    host.append(this.scroller);
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(host);
    this.frame.addEventListener("click", ({ target }) => {
      const steps = target instanceof Element && target.closest("[data-steps]")?.getAttribute("data-steps");
      if (steps) onGo?.(Number(steps));
    });
  }

  show(chart: Chart): void {
    if (this.drawing && JSON.stringify(chart) === JSON.stringify(this.chart)) return;
    this.chart = chart;
    this.draw();
  }

  /** Draws a line at the present time. */
  mark(time: number): void {
    this.time = time;
    this.drawing?.now.setAttribute("transform", `translate(${this.drawing.axis.x(time)} 0)`);
  }

  /** Returns the chart, with its colours, as the text of an SVG file. */
  toSVG(): string {
    const { element, size } = this.drawing ?? this.draw();
    return svgFile(element, size, getComputedStyle(this.scroller).backgroundColor);
  }

  private draw(): Drawing {
    const scale = textScale();
    const drawing = drawChart(this.chart, this.scroller.clientWidth / scale || UNSEEN_WIDTH);
    const { width, height } = drawing.size;
    this.drawing = drawing;
    this.frame.setAttribute("viewBox", `0 0 ${width} ${height}`);
    this.frame.setAttribute("width", String(width * scale));
    this.frame.ariaLabel = `The run up to time ${this.chart.end}`;
    this.frame.replaceChildren(drawing.element);
    this.mark(this.time);
    return drawing;
  }
}
