import { effect } from "@preact/signals-core";
import type { Variable } from "../api/types";
import * as store from "../state/store";
import { byId, fill, html } from "./dom";

function drawValue({ name, value, assigned, changed }: Variable): HTMLElement {
  const attributes = {
    class: assigned ? "value" : "value unassigned",
    "data-name": name,
    title: assigned ? name : "Not assigned yet",
  };
  return html(changed ? "mark" : "span", attributes, String(value));
}

function drawCell(cell: Variable): HTMLElement {
  const index = cell.name.slice(cell.name.indexOf("[") + 1, -1);
  return html("span", { class: "cell" }, drawValue(cell), html("small", {}, index));
}

function entry(name: string, kind: string, ...values: HTMLElement[]): HTMLElement {
  return html(
    "div",
    {},
    html("dt", {}, kind && html("span", { class: "aside" }, `${kind} `), name),
    html("dd", {}, ...values),
  );
}

/** The cells of an array share a row. */
function drawVariables(variables: Variable[]): HTMLElement[] {
  const rows = new Map<string, Variable[]>();
  for (const variable of variables) {
    const name = variable.name.replace(/\[\d+\]$/, "");
    rows.set(name, [...(rows.get(name) ?? []), variable]);
  }
  return [...rows].map(([name, cells]) =>
    entry(name, "", ...cells.map((cell) => (cell.name === name ? drawValue(cell) : drawCell(cell)))),
  );
}

export function mountVariables(): void {
  effect(() => {
    const frame = store.liveFrame.value;
    if (!frame) return fill(byId("variables"));
    const constants = (store.analysis.value?.parameters ?? [])
      .filter(({ kind }) => kind === "constant")
      .map(({ name, value = null }) => entry(name, "const", drawValue({ name, value, assigned: true })));
    const rows = [...constants, ...drawVariables(frame.position.variables)];
    fill(
      byId("variables"),
      rows.length > 0
        ? html("dl", {}, ...rows)
        : html("p", { class: "aside" }, "This program has no variables."),
      frame.moreVariables > 0 &&
        html(
          "p",
          { class: "aside" },
          `and ${frame.moreVariables.toLocaleString("en")} more, shown when they change`,
        ),
    );
  });
}
