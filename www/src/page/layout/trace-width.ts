// The trace is best read when it runs on under the state. It gives way when the state does not fit above it.
import { computed, effect } from "@preact/signals-core";
import { arrangement } from "../../state/arrangement";
import * as store from "../../state/store";
import { byId } from "../dom";

export function mountTraceWidth(): void {
  const page = byId("page");
  const lists = [byId("threads"), byId("variables")];
  let scheduled = 0;
  let mayWiden = false;

  /** It does not widen again in mid-run, which would make the page jump at every other step. */
  const refit = (afresh: boolean) => {
    mayWiden ||= afresh;
    cancelAnimationFrame(scheduled);
    scheduled = requestAnimationFrame(() => {
      if (mayWiden) page.classList.remove("tall-state");
      mayWiden = false;
      if (lists.some((list) => list.scrollHeight > list.clientHeight)) page.classList.add("tall-state");
    });
  };

  const subject = computed(
    () => `${store.openings.value} ${store.ruleLeads.value} ${Boolean(store.frame.value?.trace)}`,
  );
  effect(() => {
    void [subject.value, arrangement.value];
    refit(true);
  });
  effect(() => {
    void store.frame.value;
    refit(false);
  });
  addEventListener("resize", () => refit(true));
  new ResizeObserver(() => refit(false)).observe(byId("trace"));
}
