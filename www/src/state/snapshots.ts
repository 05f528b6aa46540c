// Between the store and what a link or a draft holds.
import { batch } from "@preact/signals-core";
import type { Settings } from "../api/types";
import type { Picture, Snapshot } from "../storage/snapshot";
import * as store from "./store";

export function takeSnapshot(): Snapshot {
  const input = store.input.value;
  const place = store.place.value;
  const position = place?.input === input ? place.bookmark : input.start;
  return {
    source: input.source,
    name: store.name.value,
    settings: input.settings,
    view: store.view.value,
    thread: store.onlyThread.value,
    position: position?.length ? position : undefined,
    trace: store.traceOpen.value || undefined,
    finding: store.replayed.value?.key,
  };
}

export function showSnapshot(snapshot: Snapshot): void {
  // The editor knows only one line end, and every offset must count as it does.
  const source = snapshot.source.replace(/\r\n?/g, "\n");
  batch(() => {
    store.input.value = {
      source,
      settings: snapshot.settings,
      start: snapshot.position ?? { steps: 0, length: 0 },
    };
    store.name.value = snapshot.name;
    showView(snapshot.view);
    store.statesWanted.value = {};
    store.onlyThread.value = snapshot.thread;
    store.traceOpen.value = snapshot.trace === true;
    store.replayed.value = snapshot.finding && { key: snapshot.finding };
    store.analysis.value = store.frame.value = store.search.value = store.pointedSpan.value = undefined;
    store.openings.value++;
  });
}

/** One press then moves along one edge of the picture. */
export function showView(view: Picture): void {
  batch(() => {
    store.view.value = view;
    store.stride.value = view === "zipper" || view === "closed" || view === "tree" ? "step" : "next";
  });
}

export function edit(changes: { source: string } | { settings: Settings }): void {
  const { source, settings } = store.input.value;
  batch(() => {
    store.input.value = { source, settings, ...changes };
    store.replayed.value = undefined;
    if (Object.keys(store.statesWanted.value).length > 0) store.statesWanted.value = {};
  });
}
