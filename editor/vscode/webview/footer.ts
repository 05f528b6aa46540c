import { byId, counted, fill, html, prose } from "../../../www/src/page/dom";
import type { Position, Variable } from "../src/protocol";
import type { Scene } from "../src/scene";

const MOST_VARIABLES = 60;

/** Says under the picture what it leaves out, what the last step did, and what the variables hold. */
export function describe(scene: Scene, position: Position | null, wantsAllThreads: boolean): void {
  byId("footnote").textContent = omissions(scene, wantsAllThreads).join(" ");
  const hint =
    scene.sheets.length > 0 && "Click a node to go to its source. Step, and the marker moves here.";
  fill(byId("step"), ...(position ? account(position) : [hint]));
  fill(byId("variables"), ...listed(position?.variables ?? []));
}

function omissions({ sheets, threads }: Scene, wantsAllThreads: boolean): string[] {
  const isCut = sheets.some(({ figure }) => figure.nodes.some(({ cut }) => cut));
  return [
    ...(isCut ? ["Too large to draw whole: these are the nodes nearest to the marker."] : []),
    ...(wantsAllThreads && sheets.length < threads.length
      ? [`Showing ${sheets.length} of ${counted(threads.length, "thread")}.`]
      : []),
  ];
}

function account({ steps, last, outcome, threads }: Position): (Node | string)[] {
  const mover = last && threads.length > 1 ? `${last.thread}, ` : "";
  const failure = threads.find(({ status }) => status === "failed" || status === "stuck")?.message;
  const ending = failure ?? (outcome === "deadlock" ? "deadlock: no thread can move" : outcome);
  return [
    html("b", {}, last ? `Step ${steps.toLocaleString("en")}: ${mover}${last.rule}. ` : "At the start."),
    ...prose(last?.explanation ?? ""),
    ending
      ? html("span", { class: outcome === "finished" ? "ending" : "ending fault" }, ...prose(ending))
      : "",
  ];
}

function listed(variables: Variable[]): HTMLElement[] {
  const assigned = variables.filter(({ assigned }) => assigned);
  const items = assigned
    .filter(({ changed }, index) => changed || index < MOST_VARIABLES)
    .map(({ name, value, changed }) => html("li", changed ? { class: "changed" } : {}, `${name} = ${value}`));
  const more = assigned.length - items.length;
  return more > 0 ? [...items, html("li", {}, `and ${more.toLocaleString("en")} more`)] : items;
}
