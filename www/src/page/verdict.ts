// The verdict, and the buttons that steer the search.
import { computed, effect } from "@preact/signals-core";
import type { Report } from "../api/types";
import { canSearchFurther, searchFurther, stopSearch } from "../state/checker";
import * as store from "../state/store";
import { button, byId, counted, fillIfChanged, html, icon } from "./dom";

interface Verdict {
  tone: "safe" | "error" | "warning" | "busy" | "unknown";
  word: string;
  detail?: string;
}

function verdictOf(report: Report, running: boolean): Verdict {
  const { states, complete, reductions = [] } = report;
  const reduced =
    reductions.length > 0 ? `, reduced by ${new Intl.ListFormat("en-GB").format(reductions)}` : "";
  const size = counted(states, "state") + (complete ? "" : " so far") + reduced;
  if (report.verdict === "safe") return { tone: "safe", word: "Safe", detail: `No run goes wrong · ${size}` };
  if (report.verdict === "unsafe")
    return { tone: "error", word: "Unsafe", detail: `A run goes wrong · ${size}` };
  if (running) return { tone: "busy", word: "Checking", detail: size };
  const memory = report.stop === "memory-limit" ? ", at the memory limit" : "";
  return { tone: "warning", word: "Unknown", detail: report.summary.replace(/^unknown /, "") + memory };
}

const verdict = computed((): Verdict => {
  const search = store.search.value;
  if (store.breakdown.value) return { tone: "warning", word: "Not checked" };
  if (store.hasErrors.value) {
    const errors = store.analysis.value?.diagnostics.length ?? 0;
    return { tone: "error", word: "Not checked", detail: `${counted(errors, "error")} in the text` };
  }
  if (store.verdictHidden.value) return { tone: "unknown", word: "Can it go wrong?" };
  return search ? verdictOf(search.report, search.running) : { tone: "busy", word: "Checking" };
});

function revealVerdict(): void {
  store.verdictHidden.value = false;
}

function drawAction(): HTMLElement | undefined {
  const search = store.search.value;
  const attributes = { class: "small", "data-key": "search" };
  if (store.verdictHidden.value) return button(attributes, revealVerdict, "Show the verdict");
  if (search?.input !== store.input.value) return undefined;
  if (search.running) return button(attributes, stopSearch, "Stop");
  return canSearchFurther() ? button(attributes, searchFurther, "Search further") : undefined;
}

export function mountVerdict(): void {
  byId("verdict-link").addEventListener("click", () => byId("check").scrollIntoView({ block: "center" }));
  effect(() => {
    const { tone, word, detail = "" } = verdict.value;
    fillIfChanged(byId("verdict"), tone + word, () => [html("span", { class: tone }, icon(tone), word)]);
    fillIfChanged(byId("verdict-link"), tone + word, () => [html("span", { class: tone }, icon(tone), word)]);
    byId("progress").textContent = detail;
    const { established, verdict: found } = store.search.value?.report ?? {};
    // The summary of a search that was cut short has these words already.
    byId("established").textContent = established && found === "safe" ? `Established: ${established}` : "";
    const action = drawAction();
    fillIfChanged(byId("check-action"), action?.textContent ?? "", () => [action]);
  });
  effect(() => {
    // After an edit the last verdict stays for a moment, and is marked as such.
    const answered =
      store.hasErrors.value || store.verdictHidden.value ? store.analysis.value : store.search.value;
    byId("check").setAttribute(
      "aria-busy",
      String(answered?.input !== store.input.value && !store.breakdown.value),
    );
  });
}
