const MAX_LINES = 4;
/** A single word may make a line this many times as long as the others. */
const LONGEST_WORD = 2;

/** Breaks text into a few short lines, never within a word, and ends in "…" if more is left. */
export function wrap(text: string, columns: number): string[] {
  const lines: string[] = [];
  let rest = [
    ...text
      .slice(0, 4 * columns * MAX_LINES)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  while (rest.length > 0) {
    const end = rest.length <= columns ? rest.length : breakIn(rest, columns);
    const isLast = lines.length === MAX_LINES - 1 || end > LONGEST_WORD * columns;
    const line = rest.slice(0, Math.min(end, LONGEST_WORD * columns));
    if (isLast && line.length < rest.length) return [...lines, `${line.join("")}…`];
    lines.push(line.join(""));
    rest = rest.slice(end + 1);
  }
  return lines;
}

/** Returns the space after the last statement that fits, or else after the last word that does, or the first. */
function breakIn(text: string[], columns: number): number {
  const afterStatement = text.lastIndexOf(";", columns - 1) + 1;
  if (afterStatement > 0 && text[afterStatement] === " ") return afterStatement;
  return [text.lastIndexOf(" ", columns), text.indexOf(" ")].find((at) => at > 0) ?? text.length;
}
