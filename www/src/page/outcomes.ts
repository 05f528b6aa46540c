// The list of the values that a program can end with.
import { effect } from "@preact/signals-core";
import type { FinalState, Report } from "../api/types";
import { pause } from "../state/player";
import { replayOutcome } from "../state/run";
import * as store from "../state/store";
import { button, byId, fillIfChanged, html } from "./dom";
import { showTrace } from "./trace";

const aside = (...content: (Node | string)[]) => html("span", { class: "aside" }, ...content);

function equationsOf({ values }: FinalState): string[] {
  return values.map(({ name, value }) => `${name} = ${value}`);
}

function load(index: number): void {
  pause();
  void replayOutcome(index).then(showTrace);
}

/** What all outcomes have in common is said once, so that each button shows what sets its outcome apart. */
function drawOutcomes({ outcomes = [], outcomesCut, complete, verdict }: Report): (HTMLElement | false)[] {
  if (outcomes.every(({ values }) => values.length === 0)) return [];
  const all = outcomes.map(equationsOf);
  const isWhole = complete && !outcomesCut;
  const isAlone = isWhole && outcomes.length === 1;
  const canFactor = isWhole && !isAlone;
  const common = (all[0] ?? []).filter((one) => canFactor && all.every((others) => others.includes(one)));
  const chips = outcomes.map(({ text }, index) => {
    const own = all[index]?.filter((equation) => !common.includes(equation)).join(", ");
    const attributes = { class: "chip", "data-key": text, title: `Load a run that ends with ${text}` };
    return button(attributes, () => load(index), own || text);
  });
  const subject = verdict === "unsafe" ? "A run that finishes" : "It";
  return [
    aside(`${subject} ${isAlone ? "ends with" : "can end with"}`),
    ...chips,
    common.length > 0 && aside("and always ", html("code", {}, common.join(", "))),
    !isWhole && aside("and perhaps more"),
  ];
}

export function mountOutcomes(): void {
  effect(() => {
    const report = store.search.value?.report;
    const key = JSON.stringify([report?.outcomes, report?.complete, report?.verdict]);
    fillIfChanged(byId("outcomes"), key, () => (report ? drawOutcomes(report) : []));
  });
}
