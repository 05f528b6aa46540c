// Tells keywords from names by the token before and the rest of the line.

export type Role = "keyword" | "literal" | "builtin";

export const words = (list: string) => new Set(list.split(" "));

const RESERVED = words(
  "and any array assert atomic await const do elif else end exclusive if in local not or skip then thread while",
);
const LITERALS = words("true false null");
const BUILT_INS = words("len print wait signal acquire release notify notify_all send receive");
const FAIRNESS = words("none weak strong");

/** The keywords and signs after which a statement may begin or an operator stand. "" is a name. */
const WANTS_NO_OPERAND = new Set([
  "",
  ...words("any atomic do else end skip then true false null ; : ) ] { }"),
  ...words("fi od done break idle progress select case return fifo daemon none weak strong"),
]);

export const wantsOperand = (token: string) => !WANTS_NO_OPERAND.has(token) && !/^\d/.test(token);

const INFIX = String.raw`(and|or|then|do|in|implies|until|leadsto)\b`;
const SIGN = String.raw`[+*%:=<>&|←≠≤≥∧∨×,.[\]]|!=|/(?![/*])`;
const OPERATOR = String.raw`${SIGN}|${INFIX}|at\b`;
const NAME = String.raw`\s+(?!${INFIX}|(end|else|elif)\b)[\p{L}\p{Nd}_]`;

const before = (pattern: string, list: string): [string, RegExp][] =>
  list.split(" ").map((word) => [word, new RegExp(`^(?:${pattern})`, "iu")]);

/** What follows a word that is not reserved, where it is a keyword. These may begin an operand. */
const PREFIXES = new Map([
  ...before(String.raw`\s+\S+\s+in\b`, "forall exists count sum"),
  ...before(String.raw`${NAME}|\s*([(~¬]|!(?!=))`, "always eventually"),
  ...before(NAME, "var"),
]);
/** Likewise, but these are names wherever an operand is wanted. */
const OTHERS = new Map([
  ...before(String.raw`(?!\s*(${OPERATOR}|[-−{(]))`, "fi od done break idle progress select"),
  ...before(String.raw`(?!\s*(${OPERATOR}))`, "case return delay holds invariant property"),
  // Of two of these after an operand, the first is the operator.
  ...before(String.raw`(?!\s*(${SIGN}|(and|or|then|do|in)\b))`, "implies until leadsto at"),
  ...before(String.raw`${NAME}|\s+\(`, "for use"),
  ...before(NAME, "enum procedure fifo semaphore lock condition clock channel daemon fairness"),
]);

/** The word is in lower case, and so is the token before it, which is "" for a name. A name has no role. */
export function roleOf(word: string, previous: string, rest: string): Role | null {
  if (RESERVED.has(word)) return "keyword";
  if (LITERALS.has(word) || /^\d+$/.test(word)) return "literal";
  if (BUILT_INS.has(word)) return /^\s*\(/.test(rest) && previous !== "procedure" ? "builtin" : null;
  if (FAIRNESS.has(word)) return previous === "fairness" ? "keyword" : null;
  const follower = PREFIXES.get(word) ?? (wantsOperand(previous) ? undefined : OTHERS.get(word));
  return follower?.test(rest) ? "keyword" : null;
}
