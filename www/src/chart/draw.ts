import type { Bar, Chart, Lane } from "../api/types";
import type { Size } from "../graph/geometry";
import { svg } from "../graph/svg";
import { Axis } from "./axis";

// The text is of fixed width, in the size that chart.css gives it.
const CHARACTER = 8.5;
const BASELINE = 5;
const LINE = 18;
const MARGIN = 8;
const BAR = 26;
const LEAST_BAR_WIDTH = 3;
const LEAST_AXIS = 160;
/** A lane has its bars, then its events, then their words. */
const LANE = { bar: 5, event: 37, words: 51, height: 62 };

export interface Drawing {
  element: SVGGElement;
  size: Size;
  axis: Axis;
  /** Stands at x = 0, for the host to move to the present time. */
  now: SVGLineElement;
}

const widthOf = (text: string) => [...text].length * CHARACTER;

function drawBar({ kind, from, to, text, resource, steps, pending }: Bar, axis: Axis): SVGGElement {
  const x = axis.x(from);
  const width = Math.max(LEAST_BAR_WIDTH, axis.x(to) - x);
  const length = String(to - from);
  const whole = text.endsWith(` ${length}`) ? text : `${text} → ${length}`;
  const label = [whole, resource ?? `delay ${length}`, length].find((label) => widthOf(label) + 6 <= width);
  return svg(
    "g",
    { class: `zc-bar zc-${kind}${pending ? " zc-pending" : ""}`, "data-steps": steps },
    svg("title", {}, `${text}: from ${from} to ${to}`),
    svg("rect", { x, y: LANE.bar, width, height: BAR, rx: 4 }),
    svg("text", { x: x + width / 2, y: LANE.bar + BAR / 2 + BASELINE }, label ?? ""),
  );
}

/** Steps of one instant share a dot. The last of them is spelt out, if there is room before the next dot. */
function drawEvents(events: Lane["events"], axis: Axis): SVGGElement[] {
  const lasts = events.filter(({ time }, index) => time !== events[index + 1]?.time);
  let taken = axis.left - MARGIN;
  return lasts.map(({ time, text, steps }, index) => {
    const x = axis.x(time);
    const all = events.filter((event) => event.time === time).map((event) => event.text);
    const element = svg(
      "g",
      { class: "zc-event", "data-steps": steps },
      svg("title", {}, `at ${time}: ${all.join("; ")}`),
      svg("circle", { cx: x, cy: LANE.event, r: 4.5 }),
    );
    const next = lasts[index + 1];
    const start = Math.min(x - 4, axis.right - widthOf(text));
    if (start >= taken && (!next || start + widthOf(text) < axis.x(next.time))) {
      element.append(svg("text", { x: start, y: LANE.words + BASELINE }, text));
      taken = start + widthOf(text) + CHARACTER;
    }
    return element;
  });
}

function drawLane({ thread, bars, events }: Lane, top: number, axis: Axis): SVGGElement {
  return svg(
    "g",
    { class: "zc-lane", transform: `translate(0 ${top})` },
    svg("text", { class: "zc-name", x: MARGIN, y: LANE.bar + BAR / 2 + BASELINE }, thread),
    ...bars.map((bar) => drawBar(bar, axis)),
    ...drawEvents(events, axis),
  );
}

/** The latest overlap is the one that the run was looking for, so its words go first. */
function drawOverlaps({ overlaps }: Chart, axis: Axis, top: number, bottom: number): SVGGElement[] {
  let free = Number.POSITIVE_INFINITY;
  return overlaps.toReversed().map(({ from, to, resource, threads }) => {
    const when = from === to ? `at ${from}` : `from ${from} to ${to}`;
    const words = `${resource} used twice ${when}`;
    const [x, width] = [axis.x(from) - 2, axis.x(to) - axis.x(from) + 4];
    const element = svg(
      "g",
      { class: "zc-overlap" },
      svg("title", {}, `${threads.join(" and ")} use ${resource} ${when}`),
      svg("rect", { x, y: top, width, height: bottom - top }),
    );
    const start = Math.max(0, Math.min(x + (width - widthOf(words)) / 2, axis.right - widthOf(words)));
    if (start + widthOf(words) <= free) {
      element.append(svg("text", { x: start, y: top - 6 }, words));
      free = start - CHARACTER;
    }
    return element;
  });
}

export function drawChart(chart: Chart, wantedWidth: number): Drawing {
  const { lanes, start = 0 } = chart;
  const left = 2 * MARGIN + Math.max(widthOf("time"), ...lanes.map(({ thread }) => widthOf(thread)));
  const end = Math.max(chart.end, start + 1);
  const rightMargin = MARGIN + widthOf(String(end)) / 2;
  const axis = new Axis(start, end, left, Math.max(left + LEAST_AXIS, wantedWidth - rightMargin));

  const top = chart.overlaps.length > 0 ? LINE + 4 : 4;
  const heights = lanes.map(({ events }) => (events.length > 0 ? LANE.height : BAR + 2 * LANE.bar));
  const topOf = (lane: number) => heights.slice(0, lane).reduce((sum, height) => sum + height, top);
  const bottom = topOf(lanes.length);
  const rule = (className: string, x: number) =>
    svg("line", { class: className, x1: x, x2: x, y1: top, y2: bottom });
  const now = rule("zc-now", 0);
  const element = svg(
    "g",
    {},
    ...heights.map((height, lane) =>
      svg("rect", { class: "zc-band", y: topOf(lane) + 1, width: axis.right, height: height - 2, rx: 6 }),
    ),
    svg("text", { class: "zc-unit", x: MARGIN, y: bottom + LINE }, "time"),
    ...axis
      .ticks(widthOf(String(end)) + 2 * CHARACTER)
      .flatMap((time) => [
        rule("zc-grid", axis.x(time)),
        svg("text", { class: "zc-tick", x: axis.x(time), y: bottom + LINE }, String(time)),
      ]),
    ...lanes.map((lane, index) => drawLane(lane, topOf(index), axis)),
    ...drawOverlaps(chart, axis, top, bottom),
    now,
  );
  return { element, axis, now, size: { width: axis.right + rightMargin, height: bottom + LINE + MARGIN } };
}
