// The buttons, the timeline and the clock of the run.
import { effect } from "@preact/signals-core";
import { pace, pause, play, playing } from "../state/player";
import { execute, goTo, isBehind, isMoving } from "../state/run";
import * as store from "../state/store";
import { byId, fill, html, icon } from "./dom";

const STRIDES = { back: "step", step: "step", previous: "next", next: "next" } as const;

/** A button stays in reach of the keyboard when it has nothing to do, so that the focus is never lost. */
function enable(id: string, enabled: boolean): void {
  byId(id).setAttribute("aria-disabled", String(!enabled));
}

/** While the page is behind, a button's look is out of date, so the press is queued for the worker to judge. */
function onPress(id: string, action: () => unknown): void {
  byId(id).addEventListener("click", () => {
    if (isBehind.value || byId(id).getAttribute("aria-disabled") !== "true") action();
  });
}

export function move(kind: keyof typeof STRIDES | "reset"): void {
  pause();
  if (kind !== "reset") store.stride.value = STRIDES[kind];
  void execute({ kind });
}

function mountButtons(): void {
  for (const kind of ["reset", "previous", "back", "step", "next"] as const) onPress(kind, () => move(kind));
  onPress("play", () => (playing.value ? pause() : play()));
  effect(() => {
    const position = store.liveFrame.value?.position;
    // Until the worker has answered, presses wait in its queue.
    const canMove = position ? position.choices.length > 0 : !store.hasErrors.value;
    for (const id of ["step", "next"]) enable(id, canMove);
    for (const id of ["back", "previous"]) enable(id, Boolean(position?.steps));
    enable("play", canMove || Boolean(position?.steps));
    enable("reset", Boolean(position?.length));
  });
  effect(() => {
    for (const id of ["step", "next"]) byId(id).classList.toggle("primary", id === store.stride.value);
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
    goTo(timeline.valueAsNumber, store.stride.value === "step" ? "goTo" : "goToVisible");
  });
  effect(() => {
    const {
      steps = 0,
      length = 0,
      visibleSteps = 0,
      visibleLength = 0,
    } = store.liveFrame.value?.position ?? {};
    const [unit, at, end] =
      store.stride.value === "step" ? ["Rule", steps, length] : ["Step", visibleSteps, visibleLength];
    const text = `${unit} ${at.toLocaleString("en")} of ${end.toLocaleString("en")}`;
    timeline.max = String(end);
    if (!timeline.matches(":active")) timeline.value = String(at);
    timeline.disabled = end === 0;
    timeline.setAttribute("aria-valuetext", text);
    byId("steps").textContent = byId("steps").title = text;
  });
}

function mountClock(): void {
  onPress("pass-time", () => {
    pause();
    void execute({ kind: "passTime", number: 1 });
  });
  effect(() => {
    const { time, leeway } = store.liveFrame.value?.position ?? {};
    byId("clock").hidden = byId("pass-time").hidden = time === undefined;
    byId("clock").textContent = `Time ${time?.toLocaleString("en")}`;
    enable("pass-time", Boolean(leeway));
  });
}

export function mountTransport(): void {
  mountButtons();
  mountTimeline();
  mountClock();
  // Play never rests, and a busy region would silence the caption for a screen reader.
  effect(() => byId("transport").setAttribute("aria-busy", String(isMoving.value && !playing.value)));
  const speed = byId<HTMLSelectElement>("speed");
  pace.value = Number(speed.value);
  speed.addEventListener("change", () => {
    pace.value = Number(speed.value);
  });
}
