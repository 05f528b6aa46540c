// Which picture is shown: the tabs of the views, and the choice of threads.
import { computed, effect } from "@preact/signals-core";
import { showView } from "../state/snapshots";
import * as store from "../state/store";
import { EVERY_THREAD, PICTURES, type Picture } from "../storage/snapshot";
import { byId, fillIfChanged, html } from "./dom";

const LEGENDS: Record<Picture, string> = {
  zipper: "↓ is before a statement, ↑ after it. Dashed is silent.",
  closed: "A node holds all that silent steps reach.",
  flow: "An edge runs the statement that it leaves.",
  tree: "The blue arrows are the zipper's path to the root.",
  states: "A node is a state of the whole program. Click to go there.",
  chart: "A filled bar is a use, a hollow one a delay, a dot a step.",
};

const tabOf = (view: Picture) => byId(`view-${view}`);

function mountTab(view: Picture): void {
  const tab = tabOf(view);
  tab.title = LEGENDS[view];
  tab.addEventListener("click", (event) => {
    if (!tab.hidden) showView(view);
    // After a click with the mouse, the arrow keys should step, and not go to the next tab.
    if (event.detail > 0) tab.blur();
  });
  tab.addEventListener("keydown", (event) => {
    const tabs = PICTURES.map(tabOf).filter(({ hidden }) => !hidden);
    const index = tabs.indexOf(tab);
    const target = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const next = tabs.at(target % tabs.length);
    next?.focus();
    next?.click();
  });
  effect(() => {
    tab.ariaSelected = String(view === store.view.value);
    tab.tabIndex = view === store.view.value ? 0 : -1;
  });
}

function offerViews(): void {
  const isTimed = computed(() => store.frame.value && store.frame.value.position.time !== undefined);
  const showsCycle = computed(() =>
    store.frame.value?.scene.sheets.some(({ figure }) => figure.edges.some(({ cycle }) => cycle)),
  );
  effect(() => {
    const view = store.view.value;
    byId("stage").setAttribute("aria-labelledby", `view-${view}`);
    byId("legend").textContent = showsCycle.value ? "The orange edges repeat for ever." : LEGENDS[view];
    // Its red states would give a hidden verdict away.
    tabOf("states").hidden = store.verdictHidden.value && view !== "states";
    tabOf("chart").hidden = !isTimed.value && view !== "chart";
    if (view === "chart" && isTimed.value === false) showView("flow");
  });
}

function mountThreadFilter(): void {
  const filter = byId<HTMLSelectElement>("thread-filter");
  filter.addEventListener("change", () => {
    store.onlyThread.value = filter.value || undefined;
  });
  effect(() => {
    if (store.hasErrors.value) return;
    const [threads, view] = [store.analysis.value?.threads ?? [], store.view.value];
    const hasFamily = view !== "tree" && threads.some((name) => name.endsWith("]"));
    const options = [
      ["", view === "tree" ? "Moving thread" : "All threads"],
      ...(hasFamily ? [[EVERY_THREAD, "Each member"]] : []),
      ...threads.map((name) => [name, name]),
    ];
    fillIfChanged(filter, String(options), () =>
      options.map(([value, text]) => html("option", { value }, text)),
    );
    filter.value = options.find(([value]) => value === store.onlyThread.value)?.[0] ?? "";
    filter.hidden = threads.length < 2 || view === "states" || view === "chart";
  });
}

export function mountViews(): void {
  for (const view of PICTURES) mountTab(view);
  offerViews();
  mountThreadFilter();
}
