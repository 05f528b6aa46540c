// The markers of a family that is drawn once. They stand inside the nodes, so that they cover nothing.
import type { Mark } from "./figure";
import { svg } from "./svg";

/** Up to so many members, each has its own place in every node. */
const MOST_PLACES = 4;
const HEIGHT = 19;
const GAP = 2;

export interface TokenRow {
  members: string[];
  places: number;
  /** Of one token, and of the whole row. */
  each: number;
  width: number;
}

export function tokenRow(members: string[], widthOf: (text: string) => number): TokenRow {
  const places = Math.min(members.length, MOST_PLACES);
  const labels = members.length > places ? [...members, `+${members.length}`] : members;
  const each = Math.max(HEIGHT, ...labels.map((label) => widthOf(label) + 6));
  return { members, places, each, width: places * (each + GAP) };
}

/** Draws the row of a node in which these marks stand, from the left end of its middle line. */
export function drawTokens({ members, places, each }: TokenRow, marks: Mark[]): SVGElement[] {
  const standing =
    members.length > places
      ? crowded(marks, places)
      : members.map((m) => marks.find(({ label }) => label === m));
  return Array.from({ length: places }, (_, place) => {
    const [x, mark] = [place * (each + GAP), standing[place]];
    if (!mark) return svg("circle", { class: "zg-vacancy", cx: x + each / 2, r: 1.5 });
    return svg(
      "g",
      { class: mark.tone === "idle" ? "zg-token" : "zg-token zg-lead" },
      svg("rect", { x, y: -HEIGHT / 2, width: each, height: HEIGHT, rx: HEIGHT / 2 }),
      svg("text", { x: x + each / 2, y: 5 }, mark.label ?? ""),
    );
  });
}

/** Whoever moves or fails comes first, and the last place counts those without one. */
function crowded(marks: Mark[], places: number): Pick<Mark, "label" | "tone">[] {
  const sorted = marks.toSorted((a, b) => Number(a.tone === "idle") - Number(b.tone === "idle"));
  if (sorted.length <= places) return sorted;
  return [...sorted.slice(0, places - 1), { label: `+${sorted.length - places + 1}`, tone: "idle" }];
}
