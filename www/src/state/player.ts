import { computed, effect, signal } from "@preact/signals-core";
import { notify } from "../page/notices";
import { execute } from "./run";
import * as store from "./store";

/** At full speed an endless run is paused, while its timeline is still quick to restore. */
const LONGEST_HURRY = { milliseconds: 3000, steps: 1_000_000 };

/** Stands for the playing that may go on. */
const playback = signal<object | undefined>(undefined);
export const playing = computed(() => playback.value !== undefined);
/** The milliseconds between two steps of Play, or 0 for full speed. */
export const pace = signal(700);

export function pause(): void {
  playback.value = undefined;
}

export async function play(): Promise<void> {
  const mine = {};
  playback.value = mine;
  const position = () => store.liveFrame.value?.position;
  if (position()?.outcome) await execute({ kind: "goTo", steps: 0 });

  const hurried = { milliseconds: 0, from: position()?.steps ?? 0 };
  while (playback.value === mine) {
    const began = performance.now();
    const moved = await execute(
      pace.value ? { kind: "chance", stride: store.stride.value } : { kind: "hurry" },
    );
    if (!moved || position()?.outcome || position()?.choices.length === 0) break;
    if (!pace.value) hurried.milliseconds += performance.now() - began;
    const steps = (position()?.steps ?? 0) - hurried.from;
    if (hurried.milliseconds > LONGEST_HURRY.milliseconds || steps >= LONGEST_HURRY.steps) {
      notify({ topic: "run", text: "The run has not ended yet, so it is paused. Play goes on from here." });
      break;
    }
    await new Promise((resolve) => setTimeout(resolve, pace.value));
  }
  if (playback.value === mine) pause();
}

export function pauseOnEdits(): void {
  effect(() => {
    void store.input.value;
    pause();
  });
}
