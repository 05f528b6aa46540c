// Keeps the analysis and the frame up to date, and moves the run.
import { batch, effect, untracked } from "@preact/signals-core";
import type { Finding } from "../api/types";
import { Engine, isRefusal, type Loaded } from "../engine/engine";
import type { Command } from "../engine/workbench";
import { messageOf } from "../page/dom";
import { notify } from "../page/notices";
import { keyOf } from "../storage/snapshot";
import * as store from "./store";

/** A half-typed word is not worth an error. */
const TYPING_PAUSE_MS = 180;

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

async function publish(loaded: Loaded): Promise<void> {
  const { input, analysis, bookmark } = loaded;
  const request = { view: store.view.value, thread: store.onlyThread.value, trace: store.traceOpen.value };
  const frame = analysis.valid ? await engine.call("frame", request) : undefined;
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

let pending = 0;

export function isMoving(): boolean {
  return pending > 0;
}

/** Moves the run, and reports whether that was possible. */
export async function execute(command: Command): Promise<boolean> {
  pending++;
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
    pending--;
  }
}

let scrubbedTo = 0;
const scrub = coalesced(async (loaded) => {
  if (loaded.analysis.valid) await engine.execute(loaded, { kind: "goTo", steps: scrubbedTo });
  await publish(loaded);
});

/** Of several points asked for in a hurry, only the last is visited. */
export function goTo(steps: number): void {
  scrubbedTo = steps;
  scrub();
}

export function replay(finding: Finding): Promise<boolean> {
  const done = execute({ kind: "replay", finding: keyOf(finding) });
  store.traceOpen.value = true;
  return done;
}

export function followChanges(): void {
  effect(() => {
    const { start } = store.input.value;
    const timer = setTimeout(refresh, start ? 0 : TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  });
  effect(() => {
    void [store.view.value, store.onlyThread.value, store.traceOpen.value];
    untracked(refresh);
  });
}
