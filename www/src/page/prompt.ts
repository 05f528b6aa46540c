// The line under the buttons: how the run has ended, or what there is to choose.
import { effect } from "@preact/signals-core";
import type { Choice, Move, Position } from "../api/types";
import { pause, stride } from "../state/player";
import { execute } from "../state/run";
import * as store from "../state/store";
import { button, byId, fill, html, icon, prose } from "./dom";

/** A larger range gets a field to type in. */
const MOST_VALUE_BUTTONS = 12;

function take(move: Move): void {
  pause();
  void execute({ kind: stride.value, move });
}

function chip(label: string, move: Move, position: Position): HTMLElement {
  const { ahead } = position;
  const isAhead = ahead !== undefined && ahead.thread === move.thread && ahead.value === move.value;
  const title = isAhead ? "The timeline goes this way" : undefined;
  const attributes = { class: isAhead ? "chip ahead" : "chip", "data-key": JSON.stringify(move), title };
  return button(attributes, () => take(move), label);
}

function valueField({ thread, first, last }: Choice): HTMLElement {
  const label = `A value from ${first} to ${last}`;
  const field = html("input", { type: "number", min: Number(first), max: Number(last), required: true });
  field.setAttribute("aria-label", label);
  field.dataset.key = thread;
  field.placeholder = `${first}..${last}`;
  const form = html("form", {}, field, html("button", { class: "chip" }, "Choose"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    take({ thread, value: field.valueAsNumber });
  });
  return form;
}

function drawChoice(choice: Choice, position: Position): HTMLElement {
  const { thread, count, first } = choice;
  if (count === 1) return chip(thread, { thread, value: first }, position);
  const values = () =>
    typeof first === "number" ? Array.from({ length: count }, (_, i) => first + i) : [true, false];
  return html(
    "span",
    { class: "values", role: "group", "aria-label": `Values for ${thread}` },
    position.choices.length > 1 && html("code", {}, thread),
    ...(count > MOST_VALUE_BUTTONS
      ? [valueField(choice)]
      : values().map((value) => chip(String(value), { thread, value }, position))),
  );
}

function ending({ outcome, threads }: Position): HTMLElement {
  if (outcome === "finished") return html("p", { class: "safe" }, icon("safe"), "The program has finished.");
  const failed = threads.find(({ status }) => status === "failed" || status === "stuck");
  const who = failed && threads.length > 1 ? `${failed.name}: ` : "";
  const text = failed ? `${who}${failed.message}` : "Deadlock: no thread can move.";
  return html("p", { class: "error" }, icon("error"), html("span", {}, ...prose(text)));
}

function drawPrompt(position: Position): HTMLElement[] {
  const { outcome, choices, threads, steps } = position;
  const chips = () => choices.map((choice) => drawChoice(choice, position));
  if (outcome) return [ending(position), ...chips()];
  const [only] = choices;
  const mover = threads.find(({ name }) => name === only?.thread);
  if (choices.length > 1) return [html("p", {}, "Choose who moves:"), ...chips()];
  if (only && only.count > 1)
    return [html("p", {}, "Choose a value for ", html("code", {}, mover?.text), ":"), ...chips()];
  if (steps === 0 || !mover) {
    return [
      html(
        "p",
        {},
        html("b", {}, "Step"),
        " applies one rule. ",
        html("b", {}, "Next"),
        " runs one statement or test.",
      ),
    ];
  }
  const who = threads.length > 1 ? html("code", {}, mover.name) : "The marker";
  return [html("p", {}, who, mover.before ? " is before " : " is after ", html("code", {}, mover.text))];
}

export function mountPrompt(): void {
  const prompt = byId("prompt");
  prompt.tabIndex = 0; // A long line scrolls, and the keyboard must be able to scroll it.
  effect(() => {
    const position = store.liveFrame.value?.position;
    const hadFocus = prompt.contains(document.activeElement);
    if (position) fill(prompt, ...drawPrompt(position));
    else fill(prompt, store.hasErrors.value && html("p", {}, "Mend the errors in the program to run it."));
    if (hadFocus && !prompt.contains(document.activeElement)) byId("step").focus({ preventScroll: true });
  });
  effect(() => {
    const position = store.liveFrame.value?.position;
    const last = position?.last;
    const end = position?.outcome ? ending(position).textContent : "";
    byId("announcement").textContent = last
      ? `${last.thread}, ${last.rule}: ${last.explanation} ${end}`
      : end;
  });
}
