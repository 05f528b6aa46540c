// What stands under the picture: while stepping the variables and the last step, and before that the claims.
import { button, byId, counted, fill, html, prose } from "../../../www/src/page/dom";
import type { Action, Frame } from "../src/messages";
import type { Claim, Position, Status, Variable } from "../src/protocol";

const MOST_VARIABLES = 60;
const MOST_OUTCOMES = 40;

type Act = (action: Action) => void;

export function describe(frame: Frame | undefined, act: Act): void {
  const position = frame?.status.position;
  const verdict = position ? undefined : frame?.status;
  const claims = verdict?.claims ?? [];
  const hint = verdict && claims.length === 0 && "Step, and the run shows here.";
  fill(byId("step"), ...(position ? account(position, Boolean(frame.finding)) : [hint]));
  fill(byId("variables"), ...listed(position?.variables ?? []));
  fill(byId("claims"), ...claims.map((claim) => judged(claim, act)));
  fill(byId("outcomes"), ...(verdict ? endings(verdict, act) : []));
}

/** At the end of a replay, the trace says what is wrong. */
function account(position: Position, hasFinding: boolean): (Node | string)[] {
  const { visibleSteps, caption, last, lastVisible, ending, outcome, time, cycle } = position;
  const isSilent = last && last.rule !== "STick" && !position.threads.some(isSettled(last.thread));
  const heading = [
    visibleSteps === 0 && !lastVisible ? "At the start" : `Step ${visibleSteps.toLocaleString("en")}`,
    ...(time === undefined ? [] : [`time ${time}`]),
    ...(cycle && cycle.round > 1 ? [`round ${cycle.round}`] : []),
  ];
  const isTold = hasFinding && position.steps === position.length;
  return [
    html("b", {}, `${heading.join(", ")}. `),
    ...prose(isSilent ? `${last.rule}: ${last.explanation}` : (caption ?? "")),
    ending && !isTold
      ? html("span", { class: outcome === "finished" ? "ending" : "ending fault" }, ...prose(ending))
      : "",
  ];
}

/** A thread that is not at a node of its flow graph has been moved by a single rule. */
function isSettled(thread: string) {
  return ({ name, node, markers }: Position["threads"][number]) =>
    name === thread && markers.flow.node === node;
}

/** The shared ones come first. */
function listed(variables: Variable[]): HTMLElement[] {
  const assigned = variables
    .filter(({ assigned }) => assigned)
    .toSorted((a, b) => Number(Boolean(a.thread)) - Number(Boolean(b.thread)));
  const items = assigned
    .filter(({ changed }, index) => changed || index < MOST_VARIABLES)
    .map(({ name, text, kind, changed }) =>
      html("li", changed ? { class: "changed" } : {}, `${name}${kind === "variable" ? " =" : ":"} ${text}`),
    );
  const more = assigned.length - items.length;
  return more > 0 ? [...items, html("li", {}, `and ${more.toLocaleString("en")} more`)] : items;
}

const MARKS: Record<Claim["verdict"], { sign: string; title: string; class?: string }> = {
  safe: { sign: "✓", title: "holds", class: "holds" },
  unsafe: { sign: "✗", title: "fails", class: "fault" },
  unknown: { sign: "?", title: "not judged" },
};

function judged({ verdict, text, kind, span }: Claim, act: Act): HTMLElement {
  const { sign, ...look } = MARKS[verdict];
  const replay = verdict === "unsafe" && button({}, () => act({ type: "replayClaim", kind, span }), "Replay");
  return html(
    "li",
    {},
    html("b", { ...look, role: "img", "aria-label": look.title }, sign),
    " ",
    ...prose(text),
    replay,
  );
}

function endings({ outcomes = [], outcomesCut }: Status, act: Act): (Node | string)[] {
  const shown = outcomes.slice(0, MOST_OUTCOMES).filter(({ text }) => text);
  if (shown.length === 0) return [];
  return [
    `${outcomesCut ? "Over " : ""}${counted(outcomes.length, "way")} to end: `,
    ...shown.map(({ text }, index) => button({}, () => act({ type: "replayOutcome", index }), text)),
    outcomes.length > MOST_OUTCOMES ? "…" : "",
  ];
}
