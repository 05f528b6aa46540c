// The words under the buttons: what the last step did, and how the run has ended.
import { effect } from "@preact/signals-core";
import type { Position } from "../api/types";
import * as store from "../state/store";
import { byId, fill, html, icon, prose } from "./dom";

/** What two lines hold, and on a phone. Beyond it an ending stands alone. */
const MOST_CHARACTERS = { usual: 150, column: 100 };

function lastStep({ last, caption, threads }: Position): string | undefined {
  if (store.stride.value === "next" || !last) return caption;
  return threads.length > 1 ? `\`${last.thread}\`: ${last.explanation}` : last.explanation;
}

function drawCaption(position: Position): (Node | string)[] {
  const { ending, outcome, broken, cycle } = position;
  const step = lastStep(position) ?? "";
  const round =
    cycle && cycle.round > 0 && !cycle.rests
      ? [html("b", { class: "round" }, `↻ Round ${cycle.round} `)]
      : [];
  if (ending) {
    const isWell = outcome === "finished" && !broken?.length && !store.openFinding.value;
    const tone = isWell ? "safe" : "error";
    const room = MOST_CHARACTERS[document.documentElement.dataset.shape === "column" ? "column" : "usual"];
    const before = step.length + ending.length <= room ? [...round, ...prose(step), " "] : [];
    return [...before, html("span", { class: `ending ${tone}` }, icon(tone), ...prose(ending))];
  }
  if (step) return [...round, ...prose(step)];
  const word = (text: string) => html("b", {}, text);
  return [
    html(
      "span",
      { class: "aside" },
      word("Next"),
      " runs one statement or test. ",
      word("Step"),
      " applies one rule.",
    ),
  ];
}

export function mountCaption(): void {
  effect(() => {
    const position = store.liveFrame.value?.position;
    if (position) fill(byId("caption"), ...drawCaption(position));
    else fill(byId("caption"), store.hasErrors.value && "Mend the errors in the program to run it.");
    byId("caption").title = byId("caption").textContent;
  });
}
