import { effect } from "@preact/signals-core";
import type { Scene } from "../engine/scenes";
import { GraphView, type Place } from "../graph";
import { select } from "../source/editor";
import { refresh } from "../state/run";
import * as store from "../state/store";
import { PICTURES, type Picture } from "../storage/snapshot";
import { button, byId, counted, fill, html, messageOf } from "./dom";
import { notify } from "./notices";

const CAPTIONS: Record<Picture, string> = {
  zipper: "Each statement has two nodes: ↓ before it, ↑ after it. Dashed edges are silent.",
  closed: "Each node holds all that silent steps reach, so only an action moves the marker.",
  flow: "Each edge runs the statement that it leaves. Guards are in brackets.",
  tree: "The syntax tree. The blue arrows from the marker to the root are the zipper's path.",
};

export const graph = new GraphView(byId("graph"), {
  createWorker: () =>
    new Worker(new URL("../graph/layout.worker.ts", import.meta.url), { type: "module", name: "layout" }),
  onPick(place) {
    const span = spanAt(place);
    if (span) select(span);
  },
  onPoint(place) {
    store.pointedSpan.value = place && spanAt(place);
  },
});

/** Settles when the latest scene is drawn. */
export let drawn = Promise.resolve();

function spanAt({ figure, node }: Place) {
  const frame = store.liveFrame.peek();
  if (frame?.input !== store.input.peek()) return undefined;
  const sheet = frame.scene.sheets.find((sheet) => sheet.figure.id === figure);
  return sheet?.anchors.find((anchor) => anchor.node === node)?.span;
}

function mountTabs(): void {
  const tabs = PICTURES.map((view) => byId(`view-${view}`));
  PICTURES.forEach((view, index) => {
    tabs[index]?.addEventListener("click", (event) => {
      store.view.value = view;
      // After a click with the mouse, the arrow keys should step, and not go to the next tab.
      if (event.detail > 0) tabs[index]?.blur();
    });
    tabs[index]?.addEventListener("keydown", (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (target === undefined) return;
      event.preventDefault();
      const tab = tabs.at(target % tabs.length);
      tab?.focus();
      tab?.click();
    });
  });
  effect(() => {
    const view = store.view.value;
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", String(tab.dataset.view === view));
      tab.tabIndex = tab.dataset.view === view ? 0 : -1;
    }
    byId("stage").setAttribute("aria-labelledby", `view-${view}`);
    byId("caption").textContent = CAPTIONS[view];
  });
}

function mountThreadFilter(): void {
  const filter = byId<HTMLSelectElement>("thread-filter");
  filter.addEventListener("change", () => {
    store.onlyThread.value = filter.value || undefined;
  });
  effect(() => {
    if (store.hasErrors.value) return;
    const threads = store.analysis.value?.threads ?? [];
    const any = store.view.value === "tree" ? "Moving thread" : "All threads";
    fill(filter, html("option", { value: "" }, any), ...threads.map((name) => html("option", {}, name)));
    filter.value = threads.find((name) => name === store.onlyThread.value) ?? "";
    filter.hidden = threads.length < 2;
  });
}

function footnoteOf({ view, sheets }: Scene, threads: number): string {
  const notes: string[] = [];
  const part = sheets.find(({ figure }) => figure.nodes.some(({ cut }) => cut));
  if (part) {
    const whole = part.total > part.figure.nodes.length ? ` of ${part.total.toLocaleString("en")}` : "";
    notes.push(
      `Too large to draw whole: these are the ${counted(part.figure.nodes.length, "node")}${whole} nearest to the marker.`,
    );
  }
  if (view !== "tree" && !store.onlyThread.peek() && sheets.length < threads) {
    notes.push(`Showing ${sheets.length} of ${threads} automata, around the thread that moves.`);
  }
  return notes.join(" ");
}

function drawScenes(): void {
  let subject = "";
  effect(() => {
    const frame = store.frame.value;
    // The last program's picture stays while the next is on its way, unless that one has errors.
    if (!frame && !store.hasErrors.value) return;
    const { sheets = [], marks = [], view } = frame?.scene ?? {};
    const now = `${store.openings.peek()} ${view} ${store.onlyThread.peek()}`;
    const figures = sheets.map(({ figure }) => figure);
    drawn = graph.show(figures, { resetZoom: now !== subject }).catch((error) => {
      const text = `The picture could not be laid out: ${messageOf(error)}.`;
      notify({ topic: "layout", text, problem: true, action: { label: "Try again", run: refresh } });
    });
    subject = now;
    graph.mark(marks);
    byId("footnote").textContent = frame ? footnoteOf(frame.scene, frame.position.threads.length) : "";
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
  mountTabs();
  mountThreadFilter();
  drawScenes();
  lightPointedStatement();
  showStageMessage();
  byId("zoom-in").addEventListener("click", () => graph.zoomIn());
  byId("zoom-out").addEventListener("click", () => graph.zoomOut());
  byId("fit").addEventListener("click", () => graph.fit());
}
