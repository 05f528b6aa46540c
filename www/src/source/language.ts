// Colours and indentation. They work on words alone, so they need not wait for the parser.
import {
  HighlightStyle,
  LanguageSupport,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { tags } from "@lezer/highlight";

const words = (list: string) => new Set(list.split(" "));
const KEYWORDS = words(
  "and any array assert atomic await const do elif else end exclusive if in local not or skip then thread while",
);
const LITERALS = words("true false null");
const OPENERS = words("do then else {");
const CLOSERS = words("end elif else }");
/** These end a block unless they are assigned to. */
const SOFT_ENDS = words("fi od done");
const WORD = /^[\p{L}\p{Nd}_][\p{L}\p{Nd}\p{M}_]*/u;
const ASSIGNED = /^\s*(::?=|←|\[)/;
const CLOSING_LINE = /^\s*(\}|(end|elif|else|fi|od|done)\b(?!\s*(::?=|←|\[)))/i;

interface State {
  depth: number;
  /** The token before, in lower case. */
  previous: string;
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
  if (stream.match("/*")) state.inSlashComment = true;
  else if (stream.match("(*")) state.nestedComments = 1;
  else return wordOrSign(stream, state);
  return skipComment(stream, state);
}

function wordOrSign(stream: StringStream, state: State): string | null {
  const isWord = Boolean(stream.match(WORD));
  if (!isWord) stream.next();
  let text = stream.current().replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  const endsBlock = SOFT_ENDS.has(text) && stream.string.slice(0, stream.start).trim() === "";
  if (endsBlock && !stream.match(ASSIGNED, false)) text = "end";

  // In "} else {" the braces do the work.
  if (text !== "else" || state.previous !== "}") {
    if (CLOSERS.has(text)) state.depth = Math.max(0, state.depth - 1);
    if (OPENERS.has(text)) state.depth++;
  }
  state.previous = text;

  if (!isWord) return "operator";
  if (KEYWORDS.has(text)) return "keyword";
  return LITERALS.has(text) || /^\d+$/.test(text) ? "literal" : null;
}

export const zipperLanguage = StreamLanguage.define<State>({
  name: "zipper",
  startState: () => ({ depth: 0, previous: "", inSlashComment: false, nestedComments: 0 }),
  token,
  indent: ({ depth }, line, { unit }) => unit * Math.max(0, depth - (CLOSING_LINE.test(line) ? 1 : 0)),
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    // One letter more takes a name such as "ending" back to its place.
    indentOnInput: /^\s*(\}|(end|elif|else).?)$/i,
    closeBrackets: { brackets: ["(", "[", "{"] },
  },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "tok-keyword" },
  { tag: tags.literal, class: "tok-literal" },
  { tag: tags.comment, class: "tok-comment" },
  { tag: tags.operator, class: "tok-sign" },
]);

export const zipper = new LanguageSupport(zipperLanguage, syntaxHighlighting(colours));
