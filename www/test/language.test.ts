import { readdirSync, readFileSync } from "node:fs";
import { ensureSyntaxTree, indentRange } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { zipper, zipperLanguage } from "../src/source/language";

const sample = readFileSync(new URL("../../editor/testdata/keywords.zl", import.meta.url), "utf8");

function keywordsInCapitals(text: string): string {
  let marked = text.toLowerCase();
  zipperLanguage.parser.parse(marked).iterate({
    enter({ name, from, to }) {
      if (!["keyword", "literal", "variableName.standard"].includes(name)) return;
      marked = marked.slice(0, from) + marked.slice(from, to).toUpperCase() + marked.slice(to);
    },
  });
  return marked;
}

test("a word is a keyword exactly where the parser takes it for one", () => {
  for (const text of [sample, "PROPERTY x UNTIL until", "INVARIANT p[0] AT at"])
    expect(keywordsInCapitals(text)).toBe(text);
});

const folder = new URL("../../examples/", import.meta.url);
const examples = readdirSync(folder).filter((name) => name.endsWith(".zl"));

test("lines are indented as the formatter does it", () => {
  for (const text of [sample, ...examples.map((name) => readFileSync(new URL(name, folder), "utf8"))]) {
    const state = EditorState.create({ doc: text.replace(/^ +/gm, ""), extensions: zipper });
    ensureSyntaxTree(state, state.doc.length, 60_000);
    const parsed = state.update().state;
    expect(indentRange(parsed, 0, parsed.doc.length).apply(parsed.doc).toString()).toBe(text);
  }
});
