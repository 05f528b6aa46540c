import { button, byId, html, icon, prose } from "./dom";

const BRIEF_MS = 7000;

interface Notice {
  /** A new notice replaces the last one on its topic. */
  topic: string;
  text: string;
  /** A problem stays until it is dismissed. */
  problem?: boolean;
  action?: { label: string; run(): void };
}

const shown = new Map<string, HTMLElement>();

/** Tells the user something, in a strip that screen readers announce. */
export function notify({ topic, text, problem, action }: Notice): void {
  const act = () => {
    dismiss(topic);
    action?.run();
  };
  const element = html(
    "div",
    { class: problem ? "notice problem" : "notice" },
    problem && icon("warning"),
    html("p", {}, ...prose(text)),
    action && button({ class: "link" }, act, action.label),
    button({ class: "plain square", "aria-label": "Dismiss" }, () => dismiss(topic), icon("close")),
  );
  dismiss(topic);
  shown.set(topic, element);
  byId("notices").append(element);
  if (!problem)
    setTimeout(() => element.matches(":focus-within") || element.remove(), (action ? 2 : 1) * BRIEF_MS);
}

export function dismiss(topic: string): void {
  shown.get(topic)?.remove();
  shown.delete(topic);
}
