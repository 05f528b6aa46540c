// The cards beside the picture: the last rule, the zipper's path and the threads.
import { effect } from "@preact/signals-core";
import type { Inference, Position } from "../api/types";
import { toneOf } from "../engine/sheets";
import { lineAt } from "../source/editor";
import * as store from "../state/store";
import { byId, fill, html, prose } from "./dom";

/** Sets a formula as the paper does: constructors upright, variables in italics with their indices lowered. */
function formula(text: string): (Node | string)[] {
  return text.split(/\b(sp|[cersvx]\d?)\b/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [, letters = "", digit] = /(\D+)(\d)?/.exec(part) ?? [];
    return html("var", {}, letters, digit && html("sub", {}, digit));
  });
}

function drawRule({ rule, premise, conclusion, explanation }: Inference): HTMLElement[] {
  const [from = "", to = ""] = conclusion.split(" → ");
  return [
    html(
      "div",
      { class: "inference" },
      html(
        "p",
        { class: "premise" },
        html("span", {}, ...formula(premise)),
        html("b", { id: "rule-name" }, rule),
      ),
      html(
        "p",
        { class: "conclusion" },
        html("span", {}, ...formula(from)),
        html("span", {}, "→ ", ...formula(to)),
      ),
    ),
    html("p", { id: "explanation" }, explanation),
  ];
}

function showRule(position: Position | undefined): void {
  const last = position?.last;
  const who = position && position.threads.length > 1 ? `${last?.thread}, ` : "";
  byId("rule-place").textContent = last ? `${who}line ${lineAt(last.span.start)}` : "";
  if (last) fill(byId("rule"), ...drawRule(last));
  else
    fill(
      byId("rule"),
      html(
        "p",
        { class: "aside" },
        "Each step applies one rule of the semantics. Press Step, and that rule appears here.",
      ),
    );
}

function showThreads(position: Position | undefined): void {
  const threads = position?.threads ?? [];
  byId("threads-card").hidden = threads.length < 2;
  if (!position) return;
  const items = threads.map((thread) =>
    html(
      "li",
      { class: `${toneOf(thread, position)} ${thread.status}` },
      html("code", { class: "name" }, thread.name),
      html("span", { class: "status" }, thread.status === "running" ? "ready" : thread.status),
      thread.message &&
        !["waiting", "finished"].includes(thread.status) &&
        html("p", {}, ...prose(thread.message)),
    ),
  );
  fill(byId("threads"), ...items);
}

export function mountInspector(): void {
  effect(() => {
    const frame = store.liveFrame.value;
    showRule(frame?.position);
    showThreads(frame?.position);
    const path = frame?.scene.path ?? [];
    byId("path-card").hidden = path.length === 0;
    const items = path.map(({ constructor: name, text }) =>
      html("li", {}, html("code", {}, html("b", {}, name), text.slice(name.length))),
    );
    fill(byId("path"), ...items, path.at(-1)?.number !== -1 && html("li", {}, "…"));
  });
}
