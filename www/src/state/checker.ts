// Go's WebAssembly cannot be interrupted, so the search runs in short slices. Between two of them the
// worker answers other requests, and an edit ends the search.
import { effect, untracked } from "@preact/signals-core";
import type { Input } from "../engine/engine";
import { engine, explain } from "./run";
import * as store from "./store";

/** A fault shows only at the end of a slice, and most are found early. So the first slices are shorter. */
const SLICES_MS = { first: [15, 15, 20, 20], later: 40 };
const FIRST_BUDGET = { milliseconds: 3000, memory: 256 << 20 };
/** WebAssembly has 4 GiB in all, and the garbage collector needs its share. */
const MOST_MEMORY = 1 << 30;

let budget = FIRST_BUDGET;
/** Stands for the search that may go on. */
let current: object | undefined;

async function searchInSlices(input: Input): Promise<void> {
  const mine = {};
  current = mine;
  const isWanted = () => current === mine && store.input.value === input;
  const slices = [...SLICES_MS.first];
  const end = performance.now() + budget.milliseconds;
  try {
    for (let running = true; running && isWanted(); ) {
      const limits = { maxMilliseconds: slices.shift() ?? SLICES_MS.later, maxMemory: budget.memory };
      const report = await engine.run(async (loaded) =>
        loaded.input === input ? engine.call("check", limits) : undefined,
      );
      if (!report || store.input.value !== input) return;
      running = current === mine && report.stop === "time-limit" && performance.now() < end;
      store.search.value = { input, report, running };
    }
  } catch (error) {
    if (!isWanted()) return;
    stopSearch();
    explain(error);
  }
}

export function canSearchFurther(): boolean {
  const report = store.search.value?.report;
  return report?.complete === false && (report.stop !== "memory-limit" || budget.memory < MOST_MEMORY);
}

/** Goes on with a search that was cut short, with more of what it lacked. */
export function searchFurther(): void {
  const search = store.search.value;
  if (!search) return;
  const memory =
    search.report.stop === "memory-limit" ? Math.min(2 * budget.memory, MOST_MEMORY) : budget.memory;
  budget = { milliseconds: 4 * budget.milliseconds, memory };
  store.search.value = { ...search, running: true };
  void searchInSlices(search.input);
}

export function stopSearch(): void {
  current = undefined;
  if (store.search.value) store.search.value = { ...store.search.value, running: false };
}

export function checkEachVersion(): void {
  effect(() => {
    const analysis = store.analysis.value;
    budget = FIRST_BUDGET;
    if (analysis?.valid && !store.verdictHidden.value) untracked(() => void searchInSlices(analysis.input));
    else store.search.value = undefined;
  });
}
