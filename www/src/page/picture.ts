import { effect } from "@preact/signals-core";
import { ChartView } from "../chart";
import type { Scene } from "../engine/scenes";
import { GraphView, type Place } from "../graph";
import { select } from "../source/editor";
import { presenting } from "../state/arrangement";
import { pause } from "../state/player";
import { execute, goTo, refresh } from "../state/run";
import * as store from "../state/store";
import { button, byId, counted, fill, fillIfChanged, messageOf } from "./dom";
import { notify } from "./notices";

/** The state diagram grows by so many nodes at a time, up to what can be laid out in seconds. */
const STATES = { more: 40, most: 200 };

const graph = new GraphView(byId("graph"), {
  createWorker: () =>
    new Worker(new URL("../engine/layout.worker.ts", import.meta.url), { type: "module", name: "layout" }),
  onPick(place) {
    const span = spanAt(place);
    if (span) select(span);
    else if (currentScene()?.view === "states") goToState(place.node);
  },
  onPoint(place) {
    store.pointedSpan.value = place && spanAt(place);
  },
});

const chart = new ChartView(byId("chart"), {
  onGo(steps) {
    pause();
    goTo(steps);
  },
});

/** Settles when the latest scene is drawn. */
let drawn = Promise.resolve();

/** Returns the picture on show as the text of an SVG file. */
export async function pictureFile(): Promise<string> {
  await drawn;
  return (store.frame.value?.scene.chart ? chart : graph).toSVG();
}

/** Returns the scene, unless an edit has overtaken it. */
function currentScene(): Scene | undefined {
  const frame = store.liveFrame.peek();
  return frame?.input === store.input.peek() ? frame.scene : undefined;
}

function spanAt({ figure, node }: Place) {
  const sheet = currentScene()?.sheets.find((sheet) => sheet.figure.id === figure);
  return sheet?.anchors.find((anchor) => anchor.node === node)?.span;
}

function goToState(id: number): void {
  pause();
  void execute({ kind: "goToState", number: id });
  const isCut = currentScene()?.sheets[0]?.figure.nodes.some((node) => node.id === id && node.cut);
  const wanted = store.statesWanted.value;
  if (isCut) store.statesWanted.value = { ...wanted, expand: [...(wanted.expand ?? []), id] };
}

function drawGrowth(shown: number): (Node | string)[] {
  const grow = () => {
    store.statesWanted.value = {
      ...store.statesWanted.value,
      maxNodes: Math.min(shown + STATES.more, STATES.most),
    };
  };
  const words = `${counted(shown, "state")} near the run. One with ⋯ leads to more.`;
  return shown < STATES.most
    ? [words, button({ class: "link", "data-key": "grow" }, grow, "Show more")]
    : [words];
}

function drawFootnote({ view, sheets, leftOut, chart, refusal }: Scene): (Node | string)[] {
  if (refusal) return [refusal];
  const part = sheets.find(({ figure }) => figure.nodes.some(({ cut }) => cut));
  const shown = part?.figure.nodes.length ?? 0;
  if (view === "states") return part ? drawGrowth(shown) : [];
  const whole = part && part.total > shown ? ` of ${part.total.toLocaleString("en")}` : "";
  return [
    part && `These are the ${counted(shown, "node")}${whole} nearest to the marker. `,
    leftOut &&
      `Showing ${sheets.length} of ${sheets.length + leftOut} automata, around the thread that moves.`,
    chart?.start && `The run is long, so the chart begins at time ${chart.start.toLocaleString("en")}.`,
  ].filter((note) => typeof note === "string");
}

function drawScenes(): void {
  let subject = "";
  effect(() => {
    const frame = store.frame.value;
    // The last program's picture stays while the next is on its way, unless that one has errors.
    if (!frame && !store.hasErrors.value) return;
    const { sheets = [], marks = [], view, chart: timed } = frame?.scene ?? {};
    byId("chart").hidden = !timed;
    byId("graph").hidden = byId("zoom").hidden = Boolean(timed);
    if (timed) chart.show(timed);
    chart.mark(frame?.position.time ?? 0);

    const now = `${store.openings.peek()} ${view} ${store.onlyThread.peek()} ${presenting.value}`;
    graph.setLargePrint(presenting.value);
    const figures = sheets.map(({ figure }) => figure);
    drawn = graph.show(figures, { resetZoom: now !== subject }).catch((error) => {
      const text = `The picture could not be laid out: ${messageOf(error)}.`;
      notify({ topic: "layout", text, problem: true, action: { label: "Try again", run: refresh } });
    });
    subject = now;
    graph.mark(marks);
    const footnote = frame ? drawFootnote(frame.scene) : [];
    fillIfChanged(byId("footnote"), footnote.join(), () => footnote);
  });
}

function lightPointedStatement(): void {
  effect(() => {
    const statement = store.pointedStatement.value;
    const places = (store.liveFrame.value?.scene.sheets ?? [])
      .filter(({ thread }) => statement?.threads.includes(thread))
      .flatMap(({ figure, anchors }) =>
        anchors
          .filter(({ statements }) => statement && statements.includes(statement.number))
          .map(({ node }) => ({ figure: figure.id, node })),
      );
    graph.highlight(places, { reveal: statement?.reveal });
    // Once only: from then on the picture follows the run again.
    if (statement) statement.reveal = false;
  });
}

function showStageMessage(): void {
  effect(() => {
    const [breakdown, hasErrors, frame] = [store.breakdown.value, store.hasErrors.value, store.frame.value];
    const message = byId("stage-message");
    if (breakdown) {
      fill(
        message,
        `Zipper could not go on: ${breakdown.replace(/\.$/, "")}. Your text is safe.`,
        button({ class: "link" }, refresh, "Try again"),
      );
    } else if (hasErrors) {
      fill(
        message,
        frame
          ? "This is the last version without errors."
          : "The picture appears once the errors are mended.",
      );
    } else {
      fill(message, !frame && "Loading…");
    }
    const isLate = frame?.scene.view !== store.view.value && !breakdown && !hasErrors;
    byId("stage").setAttribute("aria-busy", String(isLate));
    message.classList.toggle("patient", !breakdown && !hasErrors);
    byId("stage").classList.toggle("stale", Boolean(breakdown) || hasErrors || !frame);
  });
}

export function mountPicture(): void {
  drawScenes();
  lightPointedStatement();
  showStageMessage();
  byId("zoom-in").addEventListener("click", () => graph.zoomIn());
  byId("zoom-out").addEventListener("click", () => graph.zoomOut());
  byId("fit").addEventListener("click", () => graph.fit());
}
