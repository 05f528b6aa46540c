// The buttons that settle who moves, and which way.
import { effect } from "@preact/signals-core";
import type { Choice, Move, Position } from "../api/types";
import { pause } from "../state/player";
import { execute } from "../state/run";
import * as store from "../state/store";
import { button, byId, fill, html } from "./dom";

/** A larger range gets a field to type in. */
const MOST_VALUE_BUTTONS = 12;

export function take(move: Move): void {
  pause();
  void execute({ kind: store.stride.value, move });
}

function chip(move: Move, { ahead }: Position, ...label: (Node | string)[]): HTMLElement {
  const isAhead = ahead !== undefined && ahead.thread === move.thread && ahead.value === move.value;
  const title = isAhead ? "The timeline goes this way" : undefined;
  const attributes = { class: isAhead ? "chip ahead" : "chip", "data-key": JSON.stringify(move), title };
  return button(attributes, () => take(move), ...label);
}

function valueField({ thread, first, last }: Choice): HTMLElement {
  const field = html("input", { type: "number", min: Number(first), max: Number(last), required: true });
  field.ariaLabel = `A value from ${first} to ${last}`;
  field.dataset.key = thread;
  field.placeholder = `${first}..${last}`;
  const form = html("form", {}, field, html("button", { class: "chip" }, "Choose"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    take({ thread, value: field.valueAsNumber });
  });
  return form;
}

/** Draws the ways in which one thread can step: values, cases, waiters or lengths. */
export function drawWays(choice: Choice, position: Position): HTMLElement {
  const { thread, count, first, options } = choice;
  const values = () =>
    typeof first === "boolean" ? [true, false] : Array.from({ length: count }, (_, i) => (first ?? 0) + i);
  const chips = () =>
    values().map((value, index) => chip({ thread, value }, position, options?.[index] ?? String(value)));
  return html(
    "span",
    { class: "ways", role: "group", "aria-label": `Ways for ${thread}` },
    ...(count > MOST_VALUE_BUTTONS && !options ? [valueField(choice)] : chips()),
  );
}

function drawChoice(choice: Choice, position: Position): HTMLElement[] {
  const { thread, count, first, text } = choice;
  if (count === 1) return [chip({ thread, value: first }, position, thread, html("span", {}, text))];
  return [html("code", {}, html("b", {}, thread), ` ${text}`), drawWays(choice, position)];
}

/** Fills an element that holds choices. If the one with the focus goes, the focus goes to the run's button. */
export function fillWithChoices(parent: HTMLElement, children: HTMLElement[]): void {
  const hadFocus = parent.contains(document.activeElement);
  fill(parent, ...children);
  if (hadFocus && !parent.contains(document.activeElement))
    byId(store.stride.peek()).focus({ preventScroll: true });
}

export function mountChoices(): void {
  effect(() => {
    const position = store.liveFrame.value?.position;
    fillWithChoices(
      byId("choices"),
      position?.choices.flatMap((choice) => drawChoice(choice, position)) ?? [],
    );
  });
}
