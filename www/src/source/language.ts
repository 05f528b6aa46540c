// Colours and indentation. They work on words alone, so they need not wait for the parser.
import {
  HighlightStyle,
  LanguageSupport,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";
import { type Role, roleOf, wantsOperand, words } from "./keywords";

const OPENERS = words("do then else { select case");
const CLOSERS = words("end elif else } case fi od done");
const QUANTIFIERS = words("forall exists count sum");
const WORD = /^[\p{L}\p{Nd}_][\p{L}\p{Nd}\p{M}_]*/u;
const CLOSING_LINE = /^\s*(\}|(end|elif|else|case|fi|od|done)\b(?!\s*(:|←|\[)))/i;

interface State {
  depth: number;
  /** The token before, in lower case, or "" if that was a name. */
  previous: string;
  /** The ":" to come ends the range of a quantifier, and not a label. */
  inQuantifier: boolean;
  /** The statement goes on, so the next line stands deeper than a body would. */
  continues: boolean;
  inSlashComment: boolean;
  /** How many (* are open. */
  nestedComments: number;
}

function skipComment(stream: StringStream, state: State): string {
  while (!stream.eol() && (state.inSlashComment || state.nestedComments > 0)) {
    if (state.inSlashComment && stream.match("*/")) state.inSlashComment = false;
    else if (state.nestedComments > 0 && stream.match("*)")) state.nestedComments--;
    else if (state.nestedComments > 0 && stream.match("(*")) state.nestedComments++;
    else stream.next();
  }
  return "comment";
}

function token(stream: StringStream, state: State): string | null {
  if (state.inSlashComment || state.nestedComments > 0) return skipComment(stream, state);
  if (stream.eatSpace()) return null;
  if (stream.match("//") || stream.match("#")) {
    stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^"[^"]*"?/)) {
    state.previous = "";
    state.continues = false;
    return "string";
  }
  if (stream.match("/*")) state.inSlashComment = true;
  else if (stream.match("(*")) state.nestedComments = 1;
  else return wordOrSign(stream, state);
  return skipComment(stream, state);
}

function wordOrSign(stream: StringStream, state: State): Role | "operator" | null {
  const isWord = Boolean(stream.match(WORD));
  if (!isWord) stream.next();
  const written = stream.current().replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const role = isWord ? roleOf(written, state.previous, stream.string.slice(stream.pos)) : "operator";
  const text = role ? written : "";

  // In "} else {" the braces do the work.
  if (text !== "else" || state.previous !== "}") {
    if (CLOSERS.has(text)) state.depth = Math.max(0, state.depth - 1);
    if (OPENERS.has(text)) state.depth++;
  }
  state.previous = text;
  state.continues = text === ":" ? state.inQuantifier : wantsOperand(text) && text !== "(";
  state.inQuantifier = QUANTIFIERS.has(text) || (state.inQuantifier && text !== ":");
  return role;
}

export const zipperLanguage = StreamLanguage.define<State>({
  name: "zipper",
  startState: () => ({
    depth: 0,
    previous: "",
    inQuantifier: false,
    continues: false,
    inSlashComment: false,
    nestedComments: 0,
  }),
  token,
  indent: ({ depth, continues }, line, { unit }) =>
    unit * (continues ? depth + 2 : Math.max(0, depth - (CLOSING_LINE.test(line) ? 1 : 0))),
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    // One letter more takes a name such as "ending" back to its place.
    indentOnInput: /^\s*(\}|(end|elif|else).?|case\s+\S)$/i,
    closeBrackets: { brackets: ["(", "[", "{", '"'] },
  },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: tags.literal, class: "tok-literal" },
  { tag: tags.standard(tags.variableName), class: "tok-builtin" },
  { tag: tags.string, class: "tok-string" },
  { tag: tags.comment, class: "tok-comment" },
  { tag: tags.operator, class: "tok-sign" },
]);

export const zipper = new LanguageSupport(zipperLanguage, syntaxHighlighting(colours));
