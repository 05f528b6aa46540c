// Keeps the analysis and the frame up to date, and moves the run.
import { batch, computed, effect, signal, untracked } from "@preact/signals-core";
import type { Finding } from "../api/types";
import { Engine, isRefusal, type Loaded } from "../engine/engine";
import type { Command } from "../engine/workbench";
import { messageOf } from "../page/dom";
import { notify } from "../page/notices";
import { keyOf } from "../storage/snapshot";
import * as store from "./store";

/** A half-typed word is not worth an error, so errors wait for a pause. A text without any is shown at once. */
const TYPING_PAUSE_MS = 180;
let isTyping = false;

export const engine = new Engine(
  () => store.input.peek(),
  (reason) => {
    store.replayed.value = undefined;
    notify({ topic: "run", text: `${messageOf(reason)} The run is at its start.`, problem: true });
  },
);

/** Shows why a request failed. */
export function explain(error: unknown): void {
  if (isRefusal(error)) notify({ topic: "refusal", text: error.message });
  else store.breakdown.value = messageOf(error);
}

function frameWanted() {
  const { view, onlyThread, traceOpen, statesWanted } = store;
  return { view: view.value, thread: onlyThread.value, trace: traceOpen.value, states: statesWanted.value };
}

async function publish(loaded: Loaded): Promise<void> {
  const { input, analysis, bookmark } = loaded;
  if (isTyping && !analysis.valid) return;
  const frame = analysis.valid ? await engine.call("frame", frameWanted()) : undefined;
  if (input !== store.input.value) return;
  batch(() => {
    store.breakdown.value = undefined;
    if (store.analysis.value?.input !== input) store.analysis.value = { ...analysis, input };
    if (frame) store.frame.value = { ...frame, input };
    store.place.value = { input, bookmark };
    const replayed = store.replayed.value;
    if (replayed && frame && !replayed.timeline)
      store.replayed.value = { ...replayed, timeline: frame.timeline };
    else if (replayed?.timeline !== frame?.timeline) store.replayed.value = undefined;
  });
}

/** Returns a function that queues a task, unless the same task is waiting in the queue already. */
export function coalesced(task: (loaded: Loaded) => Promise<void>): () => void {
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    engine
      .run((loaded) => {
        waiting = false;
        return task(loaded);
      })
      .catch((error) => {
        waiting = false;
        explain(error);
      });
  };
}

export const refresh = coalesced(publish);

const pending = signal(0);
/** Whether a move of the run is still on its way. */
export const isMoving = computed(() => pending.value > 0);
/** Whether the page has yet to show a move or a text that the user has asked for. */
export const isBehind = computed(() => isMoving.value || store.analysis.value?.input !== store.input.value);

/** Moves the run, and reports whether that was possible. */
export async function execute(command: Command): Promise<boolean> {
  pending.value++;
  try {
    return await engine.run(async (loaded) => {
      if (loaded.analysis.valid) await engine.execute(loaded, command);
      if (command.kind === "replay") store.replayed.value = { key: command.finding };
      await publish(loaded);
      return loaded.analysis.valid;
    });
  } catch (error) {
    explain(error);
    return false;
  } finally {
    pending.value--;
  }
}

let scrubbedTo: Command = { kind: "goTo", steps: 0 };
const scrub = coalesced(async (loaded) => {
  if (loaded.analysis.valid) await engine.execute(loaded, scrubbedTo);
  await publish(loaded);
});

/** Of several points asked for in a hurry, only the last is visited. */
export function goTo(steps: number, kind: "goTo" | "goToVisible" = "goTo"): void {
  scrubbedTo = { kind, steps };
  pending.value++;
  scrub();
  void engine.caughtUp().then(() => pending.value--);
}

/** Loads a run that the search has found, and tells it in visible steps. */
function load(command: Command): Promise<boolean> {
  const done = execute(command);
  batch(() => {
    store.traceOpen.value = true;
    store.stride.value = "next";
    if (store.view.value === "flow" && store.frame.value?.position.time !== undefined)
      store.view.value = "chart";
  });
  return done;
}

export function replay(finding: Finding): Promise<boolean> {
  return load({ kind: "replay", finding: keyOf(finding) });
}

export function replayOutcome(index: number): Promise<boolean> {
  return load({ kind: "replayOutcome", number: index });
}

export function followChanges(): void {
  effect(() => {
    isTyping = !store.input.value.start;
    untracked(refresh);
    const timer = setTimeout(() => {
      isTyping = false;
      if (store.analysis.value?.input !== store.input.value) refresh();
    }, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });
  effect(() => {
    frameWanted();
    untracked(refresh);
  });
}
