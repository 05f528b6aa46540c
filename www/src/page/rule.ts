// The card with the rule that was applied last, in the paper's notation, and the zipper's path.
import { effect } from "@preact/signals-core";
import type { Inference } from "../api/types";
import { lineAt } from "../source/editor";
import * as store from "../state/store";
import { byId, fill, html } from "./dom";

/** Sets a formula as the paper does: constructors upright, variables in italics with their indices lowered. */
function formula(text: string): (Node | string)[] {
  return text.split(/\b(sp|[cersvx]\d?)\b/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [, letters = "", digit] = /(\D+)(\d)?/.exec(part) ?? [];
    return html("var", {}, letters, digit && html("sub", {}, digit));
  });
}

function drawRule({ rule, premise, conclusion }: Inference): HTMLElement {
  const [from = "", to = ""] = conclusion.split(" → ");
  return html(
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
  );
}

export function mountRule(): void {
  effect(() => {
    const position = store.liveFrame.value?.position;
    const last = store.stride.value === "next" ? position?.lastVisible : position?.last;
    const who = position && position.threads.length > 1 ? `${last?.thread}, ` : "";
    byId("rule-place").textContent = last ? `${who}line ${lineAt(last.span.start)}` : "";
    const promise = "Each step applies one rule of the semantics. Press Step, and that rule appears here.";
    fill(byId("rule"), last ? drawRule(last) : html("p", { class: "aside" }, promise));
  });
  effect(() => {
    const path = store.liveFrame.value?.scene.path ?? [];
    const items = path.map(({ constructor: name, text }) =>
      html("li", {}, html("code", {}, html("b", {}, name), text.slice(name.length))),
    );
    fill(byId("path"), ...items, path.length > 0 && path.at(-1)?.number !== -1 && html("li", {}, "…"));
  });
}
