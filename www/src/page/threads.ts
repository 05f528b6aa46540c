// The list of threads: what each will do next, and a button to let it.
import { effect } from "@preact/signals-core";
import type { Choice, Position, ThreadPosition } from "../api/types";
import { isOffStage, toneOf } from "../engine/sheets";
import * as store from "../state/store";
import { drawWays, fillWithChoices, take } from "./choices";
import { button, byId, html } from "./dom";

const STATUS_WORDS: Partial<Record<ThreadPosition["status"], string>> = {
  waiting: "not started",
  running: "ready",
};

function statusOf(
  { name, status }: ThreadPosition,
  choice: Choice | undefined,
  { current, choices }: Position,
) {
  if (!choice || status === "delayed") return STATUS_WORDS[status] ?? status;
  if (choice.count > 1) return "choose:";
  return name === current && choices.length > 1 ? "▶ next" : "▷ move";
}

function drawThread(thread: ThreadPosition, position: Position): HTMLElement {
  const { name, next, calls = [], message } = thread;
  const choice = position.choices.find((choice) => choice.thread === name);
  const call = calls[0] && `in ${calls[0].text}`;
  const parts = [
    html("code", { class: "name" }, name),
    html("span", { class: "call", title: call }, call),
    html("span", { class: "status" }, statusOf(thread, choice, position)),
    next && html("code", { class: "statement" }, next.text),
  ];
  const title = message?.replaceAll("`", "");
  const item = html(
    "li",
    { class: `${toneOf(thread, position)} ${thread.status}`, "data-thread": name },
    choice?.count === 1
      ? button({ class: "row thread", "data-key": name, title }, () => take({ thread: name }), ...parts)
      : html("div", { class: "thread", title }, ...parts),
    choice && choice.count > 1 && drawWays(choice, position),
  );
  item.addEventListener("pointerenter", () => {
    store.pointedSpan.value = next?.span;
  });
  return item;
}

export function mountThreads(): void {
  const list = byId("threads");
  list.addEventListener("pointerleave", () => {
    store.pointedSpan.value = undefined;
  });
  effect(() => {
    const position = store.liveFrame.value?.position;
    const threads = position?.threads.filter((thread) => !isOffStage(thread, position)) ?? [];
    fillWithChoices(list, position ? threads.map((thread) => drawThread(thread, position)) : []);
    byId("threads-hint").textContent = (position?.choices.length ?? 0) > 1 ? "Pick who moves" : "";
  });
}
