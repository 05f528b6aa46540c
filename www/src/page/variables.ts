// The cards with the variables and with what the program has printed.
import { effect } from "@preact/signals-core";
import type { Variable } from "../api/types";
import * as store from "../state/store";
import { byId, fill, html } from "./dom";
import { offerCard } from "./layout/cards";

/** A channel with more room is not drawn place by place. */
const MOST_EMPTY_SLOTS = 6;
/** A longer array of locks or conditions does not get a line for each. */
const MOST_LINES = 8;

type Shown = Pick<Variable, "name" | "text" | "assigned"> & Partial<Variable>;

function contentOf({
  kind,
  text,
  value,
  messages = [],
  capacity = 0,
  waiters = [],
}: Shown): (Node | string)[] {
  const waiting =
    waiters.length > 0 ? [html("span", { class: "words" }, ` waiting: ${waiters.join(", ")}`)] : [];
  if (kind === "semaphore") return [String(value), ...waiting];
  if (kind === "lock" || kind === "condition") return [html("span", { class: "words" }, text)];
  const free = Math.max(1, capacity) - messages.length;
  if (kind !== "channel" || free > MOST_EMPTY_SLOTS) return [text];
  const slots = [...messages, ...Array.from({ length: free }, () => "")];
  return [...slots.map((message) => html("span", { class: "slot" }, message)), ...waiting];
}

function drawValue(variable: Shown): HTMLElement {
  const { name, text, assigned, changed } = variable;
  const attributes = {
    class: assigned ? "value" : "value unassigned",
    "data-name": name,
    title: assigned ? `${name}: ${text}` : `${name} is not assigned yet`,
  };
  return html(changed ? "mark" : "span", attributes, ...contentOf(variable));
}

/** Splits `a[2]` into `a` and 2, and a member's `p[2].t` into `p[].t` and 2. */
function rowAndIndex(name: string): [string, string | undefined] {
  const [, head, index, tail] = /^([^[]*)\[(-?\d+)\](.*)$/.exec(name) ?? [];
  return head ? [tail ? `${head}[]${tail}` : head, index] : [name, undefined];
}

function drawRow(name: string, kind: string | undefined, cells: Shown[]): HTMLElement {
  const values = cells.map((cell) => {
    const [, index] = rowAndIndex(cell.name);
    return index && cell.name !== name
      ? html("span", { class: "cell" }, html("small", {}, `[${index}]`), drawValue(cell))
      : drawValue(cell);
  });
  // A row whose width changes with its value has a line to itself, so that the others stay put.
  const isWhole = cells.length > 1 || (kind !== undefined && kind !== "const" && kind !== "clock");
  return html(
    "div",
    { class: isWhole && "whole" },
    html("dt", { title: name }, kind && html("span", { class: `kind of-${kind}` }, `${kind} `), name),
    html("dd", {}, ...values),
  );
}

/** The cells of an array share a row, and so do the copies of a local in a family. */
function drawVariables(variables: Variable[]): HTMLElement[] {
  const rows = new Map<string, Variable[]>();
  for (const variable of variables) {
    const [name] = rowAndIndex(variable.name);
    rows.set(name, [...(rows.get(name) ?? []), variable]);
  }
  return [...rows].flatMap(([name, cells]) => {
    const kind = cells.find(({ kind }) => kind !== "variable")?.kind;
    const isWordy = (kind === "lock" || kind === "condition") && cells.length <= MOST_LINES;
    return isWordy ? cells.map((cell) => drawRow(cell.name, kind, [cell])) : drawRow(name, kind, cells);
  });
}

function showVariables(): void {
  const frame = store.liveFrame.value;
  const constants = (store.analysis.value?.parameters ?? [])
    .filter(({ kind }) => kind === "constant")
    .map(({ name, value = null }) => drawRow(name, "const", [{ name, text: String(value), assigned: true }]));
  const rows = frame ? [...constants, ...drawVariables(frame.position.variables)] : [];
  const more = frame?.moreVariables ?? 0;
  fill(
    byId("variables"),
    frame &&
      (rows.length > 0
        ? html("dl", {}, ...rows)
        : html("p", { class: "aside" }, "This program has no variables.")),
    more > 0 &&
      html("p", { class: "aside" }, `and ${more.toLocaleString("en")} more, shown when they change`),
  );
}

function showOutput(): void {
  const lines = store.liveFrame.value?.position.output ?? [];
  const output = byId("output");
  offerCard("output-card", lines.length > 0);
  output.textContent = lines.join("\n");
  output.scrollTop = output.scrollHeight;
}

export function mountVariables(): void {
  effect(showVariables);
  effect(showOutput);
}
