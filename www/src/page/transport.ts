// The buttons and the timeline of the run.
import { effect } from "@preact/signals-core";
import { pace, pause, play, playing } from "../state/player";
import { execute, goTo } from "../state/run";
import * as store from "../state/store";
import { byId, fill, html, icon } from "./dom";

/** A button stays in reach of the keyboard when it has nothing to do, so that the focus is never lost. */
function enable(id: string, enabled: boolean): void {
  byId(id).setAttribute("aria-disabled", String(!enabled));
}

function onPress(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => byId(id).getAttribute("aria-disabled") === "true" || action());
}

function mountButtons(): void {
  for (const kind of ["reset", "back", "step", "next"] as const) {
    onPress(kind, () => {
      pause();
      void execute({ kind });
    });
  }
  onPress("play", () => (playing.value ? pause() : play()));
  effect(() => {
    const position = store.liveFrame.value?.position;
    // Until the worker has answered, presses wait in its queue.
    const canMove = position ? position.choices.length > 0 : !store.hasErrors.value;
    enable("step", canMove);
    enable("next", canMove);
    enable("play", canMove || Boolean(position?.steps));
    enable("back", Boolean(position?.steps));
    enable("reset", Boolean(position?.length));
  });
  effect(() => {
    fill(
      byId("play"),
      icon(playing.value ? "pause" : "play"),
      html("span", {}, playing.value ? "Pause" : "Play"),
    );
  });
}

function mountTimeline(): void {
  const timeline = byId<HTMLInputElement>("timeline");
  timeline.addEventListener("input", () => {
    pause();
    goTo(timeline.valueAsNumber);
  });
  effect(() => {
    const { steps = 0, length = 0 } = store.liveFrame.value?.position ?? {};
    const text = `Step ${steps.toLocaleString("en")} of ${length.toLocaleString("en")}`;
    timeline.max = String(length);
    if (!timeline.matches(":active")) timeline.value = String(steps);
    timeline.disabled = length === 0;
    timeline.setAttribute("aria-valuetext", text);
    byId("steps").textContent = text;
  });
}

export function mountTransport(): void {
  mountButtons();
  mountTimeline();
  const speed = byId<HTMLSelectElement>("speed");
  pace.value = Number(speed.value);
  speed.addEventListener("change", () => {
    pace.value = Number(speed.value);
  });
}
