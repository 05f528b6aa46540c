// The page of the automaton panel. It draws what the extension sends, always as text and never as markup.
import "../../../www/src/graph/graph.css";
import "../../../www/src/chart/chart.css";
import "../../../www/src/trace/trace.css";
import "./panel.css";
import { ChartView } from "../../../www/src/chart";
import { GraphView, type Place } from "../../../www/src/graph";
import { byId, counted, fill, html, messageOf } from "../../../www/src/page/dom";
import { EVERY_THREAD } from "../../../www/src/storage/snapshot";
import type { Action, Frame, FromPanel, ToPanel } from "../src/messages";
import type { Lookout } from "../src/scene";
import { describe } from "./footer";
import { RunView } from "./run";

const host = acquireVsCodeApi<Lookout>();
const post = (message: FromPanel) => host.postMessage(message);
const act = (action: Action) => shown && post({ ...action, version: shown.status.version });
const viewButtons = [...byId("views").querySelectorAll("button")];
const threadMenu = byId<HTMLSelectElement>("thread");
let lookout: Lookout = host.getState() ?? { view: "zipper" };
let shown: Frame | undefined;
let workerAddress: string | undefined;

const run = new RunView(act);
const chart = new ChartView(byId("chart"), { onGo: (steps) => act({ type: "goTo", steps }) });
const graph = new GraphView(byId("graph"), {
  // A webview's files come from another origin, and no worker can be started from there.
  async createWorker() {
    workerAddress ??= URL.createObjectURL(await (await fetch(document.body.dataset.worker ?? "")).blob());
    return new Worker(workerAddress);
  },
  onPick: pick,
});

function look(change: Partial<Lookout>): void {
  lookout = host.setState({ ...lookout, ...change });
  post({ type: "look", lookout });
}

/** A state that is picked becomes the present one, and the diagram grows around it. */
function pick(place: Place): void {
  act(shown?.scene.view === "states" ? { type: "goToState", id: place.node } : { type: "pick", place });
}

function setNotice(text: string): void {
  byId("notice").textContent = text;
  document.body.classList.toggle("stale", text !== "");
}

function offerThreads({ position: { threads }, scene }: Frame): void {
  const names = threads.map(({ name }) => name);
  // Filling an open menu would close it.
  if (String(names) !== String(shown?.position.threads.map(({ name }) => name))) {
    fill(
      threadMenu,
      html("option", { value: "" }, "All threads"),
      threads.some(({ family }) => family) && html("option", { value: EVERY_THREAD }, "Each apart"),
      ...names.map((name) => html("option", {}, name)),
    );
  }
  threadMenu.value = [...threadMenu.options].find(({ value }) => value === lookout.thread)?.value ?? "";
  threadMenu.hidden = threads.length < 2 || scene.view === "states" || scene.view === "chart";
}

function omissions({ scene: { view, sheets, leftOut, chart } }: Frame): string {
  const isCut = sheets.some(({ figure }) => figure.nodes.some(({ cut }) => cut));
  if (view === "chart") return chart ? "" : "Step, or replay a finding, and the run is charted here.";
  if (view === "states")
    return isCut ? "A part of the diagram. Go to a dashed state, and it grows there." : "";
  return [
    isCut ? "Too large to draw whole: these are the nodes nearest to the marker." : "",
    leftOut ? `${counted(leftOut, "more thread")} in the menu.` : "",
  ]
    .join(" ")
    .trim();
}

function show(next: Frame): void {
  const { scene, position, status } = next;
  const subjectOf = (frame?: Frame) => JSON.stringify([frame?.uri, frame?.lookout]);
  const isChart = scene.view === "chart";
  setNotice("");
  offerThreads(next);
  for (const button of viewButtons) button.ariaPressed = String(button.value === scene.view);
  byId("chart-view").hidden = position.time === undefined;
  byId("chart").hidden = !isChart;
  byId("graph").hidden = byId("zoom").hidden = isChart;
  byId("footnote").textContent = omissions(next);
  if (isChart) {
    chart.show(scene.chart ?? { end: 0, lanes: [], overlaps: [] });
    chart.mark(position.time ?? 0);
  } else {
    const figures = scene.sheets.map(({ figure }) => figure);
    graph
      .show(figures, { resetZoom: subjectOf(next) !== subjectOf(shown) })
      .catch((error) => setNotice(`The picture could not be laid out: ${messageOf(error)}.`));
    graph.mark(scene.marks);
  }
  if (next.uri !== shown?.uri || status.version !== shown.status.version) graph.highlight([]);
  run.show(next);
  describe(next, act);
  shown = next;
}

function clear(): void {
  shown = undefined;
  threadMenu.hidden = byId("chart").hidden = true;
  byId("footnote").textContent = "";
  void graph.show([]);
  run.show(undefined);
  describe(undefined, act);
}

/** Lights the nodes of the innermost statement at the cursor. */
function pointAt(offset: number): void {
  const around = (shown?.scene.sheets ?? []).flatMap(({ figure, anchors }) =>
    anchors
      .filter(({ span }) => span.start <= offset && offset <= span.end)
      .map(({ node, span }) => ({ figure: figure.id, node, length: span.end - span.start })),
  );
  const shortest = Math.min(...around.map(({ length }) => length));
  graph.highlight(around.filter(({ length }) => length === shortest));
}

window.addEventListener("message", ({ data }: MessageEvent<ToPanel>) => {
  if (data.type === "frame") show(data.frame);
  if (data.type === "cursor") pointAt(data.offset);
  if (data.type === "notice") {
    if (data.uri !== shown?.uri) clear();
    setNotice(data.text);
  }
});

for (const button of viewButtons)
  button.addEventListener("click", () => look({ view: button.value as Lookout["view"] }));
threadMenu.addEventListener("change", () => look({ thread: threadMenu.value || undefined }));
byId("zoom-in").addEventListener("click", () => graph.zoomIn());
byId("zoom-out").addEventListener("click", () => graph.zoomOut());
byId("fit").addEventListener("click", () => graph.fit());
byId("save").addEventListener("click", () => {
  if (shown) post({ type: "save", svg: (shown.scene.view === "chart" ? chart : graph).toSVG() });
});
look({});
