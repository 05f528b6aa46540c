// The list of the values that a program can end with.
import { effect } from "@preact/signals-core";
import type { FinalState, Report } from "../api/types";
import { pause } from "../state/player";
import { replayOutcome } from "../state/run";
import * as store from "../state/store";
import { button, byId, fill, fillIfChanged, html } from "./dom";
import { showTrace } from "./trace";

/** Drawing a thousand buttons at each key would hold the verdict up. */
const MOST_AT_FIRST = 24;
const MOST_COMMON = 6;

const aside = (...content: (Node | string)[]) => html("span", { class: "aside" }, ...content);

function equationsOf({ values }: FinalState): string[] {
  return values.map(({ name, value }) => `${name} = ${value}`);
}

function load(index: number): void {
  pause();
  void replayOutcome(index).then(showTrace);
}

/** What all outcomes have in common is said once, so that each button shows what sets its outcome apart. */
function drawOutcomes(report: Report, most: number): (HTMLElement | false)[] {
  const { outcomes = [], outcomesCut, complete, verdict } = report;
  if (outcomes.every(({ values }) => values.length === 0)) return [];
  const all = outcomes.map(equationsOf);
  const isWhole = complete && !outcomesCut;
  const isAlone = isWhole && outcomes.length === 1;
  const common = isWhole && !isAlone ? all.reduce((a, b) => a.filter((one) => b.includes(one))) : [];
  const chips = outcomes.slice(0, most).map(({ text }, index) => {
    const own = all[index]?.filter((equation) => !common.includes(equation)).join(", ");
    const attributes = { class: "chip", "data-key": text, title: `Load a run that ends with ${text}` };
    return button(attributes, () => load(index), own && own.length < text.length ? own : text);
  });
  const showAll = () => fill(byId("outcomes"), ...drawOutcomes(report, outcomes.length));
  const subject = verdict === "unsafe" ? "A run that finishes" : "It";
  const always = [...common.slice(0, MOST_COMMON), ...(common.length > MOST_COMMON ? ["…"] : [])];
  return [
    aside(`${subject} ${isAlone ? "ends" : "can end"} with`),
    ...chips,
    outcomes.length > most &&
      button(
        { class: "link", "data-key": outcomes[most]?.text },
        showAll,
        `Show all ${outcomes.length.toLocaleString("en")}`,
      ),
    always.length > 0 && aside("and always ", html("code", {}, always.join(", "))),
    !isWhole && aside("and perhaps more"),
  ];
}

export function mountOutcomes(): void {
  effect(() => {
    const report = store.search.value?.report;
    const key = JSON.stringify([report?.outcomes, report?.complete, report?.verdict]);
    fillIfChanged(byId("outcomes"), key, () => (report ? drawOutcomes(report, MOST_AT_FIRST) : []));
  });
}
