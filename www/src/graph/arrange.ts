import type { Point, Size } from "./geometry";

const GAP = 8;
/** How much larger a plainer arrangement must come out to be chosen. */
const WORTH_CHANGING = 1.05;
/** An arrangement that scrolls down counts as one that comes out at this scale. */
const TOO_TALL = 0.9;

interface Piece extends Size {
  tier?: string;
}

/** Some pieces, by their indices, and where their top left corners go. */
export interface Arrangement extends Size {
  corners: Map<number, Point>;
}

/** Places figures so that they come out large in a frame. Tiers go from top to bottom, if there is room. */
export function arrange(pieces: Piece[], frame: Size): Arrangement {
  const tiers: Arrangement[][] = [];
  pieces.forEach(({ width, height, tier }, index) => {
    if (index === 0 || tier !== pieces[index - 1]?.tier) tiers.push([]);
    tiers.at(-1)?.push({ width, height, corners: new Map([[index, { x: 0, y: 0 }]]) });
  });
  const widest = tiers.reduce((a, b) => (b.length > a.length ? b : a), []);
  const others = tiers.filter((tier) => tier !== widest).flat();

  const inRowsOf = (count: number) => below(tiers.flatMap((tier) => chunks(tier, count)).map(beside));
  const candidates = [
    inRowsOf(widest.length),
    beside(others.length > 0 ? [below(others), ...widest] : widest),
  ];
  for (let count = widest.length - 1; count >= 2; count--) candidates.push(inRowsOf(count));

  // A picture that is too tall will scroll, which is better than one that is too wide.
  const scale = ({ width, height }: Size) =>
    Math.min(frame.width / width, height <= frame.height ? 1 : TOO_TALL);
  return candidates.reduce((best, next) => (scale(next) > WORTH_CHANGING * scale(best) ? next : best));
}

function chunks<Item>(items: Item[], count: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / count) }, (_, i) =>
    items.slice(i * count, (i + 1) * count),
  );
}

function beside(parts: Arrangement[]): Arrangement {
  const whole: Arrangement = { width: 0, height: 0, corners: new Map() };
  for (const part of parts) put(whole, part, { x: whole.width && whole.width + GAP, y: 0 });
  return whole;
}

function below(parts: Arrangement[]): Arrangement {
  const whole: Arrangement = {
    width: Math.max(0, ...parts.map(({ width }) => width)),
    height: 0,
    corners: new Map(),
  };
  for (const part of parts)
    put(whole, part, { x: (whole.width - part.width) / 2, y: whole.height && whole.height + GAP });
  return whole;
}

function put(whole: Arrangement, part: Arrangement, at: Point): void {
  for (const [index, { x, y }] of part.corners) whole.corners.set(index, { x: at.x + x, y: at.y + y });
  whole.width = Math.max(whole.width, at.x + part.width);
  whole.height = Math.max(whole.height, at.y + part.height);
}
