// The page of the automaton panel. It draws what the extension sends, always as text and never as markup.
import "../../../www/src/graph/graph.css";
import "./panel.css";
import { GraphView } from "../../../www/src/graph";
import { byId, fill, html, messageOf } from "../../../www/src/page/dom";
import type { FromPanel, ToPanel } from "../src/messages";
import type { View } from "../src/protocol";
import type { Lookout } from "../src/scene";
import { describe } from "./footer";

type Shown = Extract<ToPanel, { type: "scene" }>;

const host = acquireVsCodeApi<Lookout>();
const post = (message: FromPanel) => host.postMessage(message);
const viewButtons = [...byId("views").querySelectorAll("button")];
const threadMenu = byId<HTMLSelectElement>("thread");
let lookout: Lookout = host.getState() ?? { view: "zipper" };
let shown: Shown | undefined;
let workerAddress: string | undefined;

const graph = new GraphView(byId("graph"), {
  // A webview's files come from another origin, and no worker can be started from there.
  async createWorker() {
    workerAddress ??= URL.createObjectURL(await (await fetch(document.body.dataset.worker ?? "")).blob());
    return new Worker(workerAddress);
  },
  onPick: (place) => shown && post({ type: "pick", place, version: shown.version }),
});

function look(change: Partial<Lookout>): void {
  lookout = host.setState({ ...lookout, ...change });
  for (const button of viewButtons) button.ariaPressed = String(button.value === lookout.view);
  post({ type: "look", lookout });
}

function setNotice(text: string): void {
  byId("notice").textContent = text;
  document.body.classList.toggle("stale", text !== "");
}

function offerThreads(threads: string[]): void {
  // Filling an open menu would close it.
  if (String(threads) !== String(shown?.scene.threads)) {
    const options = threads.map((name) => html("option", {}, name));
    fill(threadMenu, html("option", { value: "" }, "All threads"), ...options);
  }
  threadMenu.value = threads.find((name) => name === lookout.thread) ?? "";
  threadMenu.hidden = threads.length < 2;
}

function show(next: Shown): void {
  const { scene, position } = next;
  const subjectOf = (message?: Shown) => JSON.stringify([message?.uri, message?.lookout]);
  const figures = scene.sheets.map(({ figure }) => figure);
  setNotice("");
  offerThreads(scene.threads);
  graph
    .show(figures, { resetZoom: subjectOf(next) !== subjectOf(shown) })
    .catch((error) => setNotice(`The picture could not be laid out: ${messageOf(error)}.`));
  graph.mark(scene.marks);
  if (next.uri !== shown?.uri || next.version !== shown.version) graph.highlight([]);
  describe(scene, position, threadMenu.value === "");
  shown = next;
}

function clear(): void {
  shown = undefined;
  threadMenu.hidden = true;
  void graph.show([]);
  describe({ threads: [], sheets: [], marks: [] }, null, true);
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
  if (data.type === "scene") show(data);
  if (data.type === "cursor") pointAt(data.offset);
  if (data.type === "notice") {
    if (data.uri !== shown?.uri) clear();
    setNotice(data.text);
  }
});

for (const button of viewButtons)
  button.addEventListener("click", () => look({ view: button.value as View }));
threadMenu.addEventListener("change", () => look({ thread: threadMenu.value || undefined }));
byId("zoom-in").addEventListener("click", () => graph.zoomIn());
byId("zoom-out").addEventListener("click", () => graph.zoomOut());
byId("fit").addEventListener("click", () => graph.fit());
look({});
