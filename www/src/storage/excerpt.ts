const MOST_CHARACTERS = 80;

const linesOf = (source: string) => source.split("\n").map((line) => line.trim());

/** Returns the first line of a text that the fewest of the others have, or says that the text is empty. */
export function distinguishingLine(source: string, others: string[]): string {
  const theirs = others.map((other) => new Set(linesOf(other)));
  let best = { line: "(empty)", sharers: Number.POSITIVE_INFINITY };
  for (const line of linesOf(source)) {
    const sharers = theirs.filter((lines) => lines.has(line)).length;
    if (line && sharers < best.sharers) best = { line, sharers };
  }
  return best.line.slice(0, MOST_CHARACTERS);
}
