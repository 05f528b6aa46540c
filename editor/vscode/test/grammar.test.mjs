import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
await oniguruma.loadWASM(await readFile(require.resolve("vscode-oniguruma/release/onig.wasm")));

const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => require("../syntaxes/zipper.tmLanguage.json"),
}).loadGrammar("source.zipper");

/** Returns the text and outermost scope of each token that is not blank. */
function tokenize(source) {
  const tokens = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      tokens.push({ text: line.slice(startIndex, endIndex).trim(), scope: scopes[1] });
    }
  }
  return tokens.filter(({ text }) => text !== "");
}

function scopesOf(word, source) {
  return tokenize(source)
    .filter(({ text }) => text === word)
    .map(({ scope }) => scope);
}

const spellings = {
  "keyword.control": "if then elif else end while do atomic await assert skip fi od done",
  "storage.type": "const array thread",
  "storage.modifier": "local exclusive",
  "keyword.other": "any in",
  "constant.language": "true false null",
  "constant.numeric": "0 42 2147483647",
  "keyword.operator.wordlike": "and or not",
  "keyword.operator.assignment": ":= ::= ←",
  "keyword.operator.comparison": "= == != <> ≠ < <= ≤ > >= ≥",
  "keyword.operator.logical": "&& ∧ || ∨ ! ~ ¬",
  "keyword.operator.arithmetic": "+ - − * × / %",
  "keyword.operator.range": "..",
  "variable.other": "x _t x1 ending iffy odd first größe 变量 𐐀 e\u0301 end\u0301 éif ifé",
};

for (const [scope, words] of Object.entries(spellings)) {
  test(`every spelling of ${scope} is one token, in either case`, () => {
    for (const text of `${words} ${words.toUpperCase()}`.split(" ")) {
      assert.deepEqual(tokenize(text), [{ text, scope: `${scope}.zipper` }]);
    }
  });
}

test("tokens need no space between them, and any space will do", () => {
  const texts = (source) => tokenize(source).map(({ text }) => text);
  assert.deepEqual(texts("x::=any in 0..9;y←¬x≠−1"), "x ::= any in 0 .. 9 ; y ← ¬ x ≠ − 1".split(" "));
  assert.deepEqual(scopesOf("do", "while\u00a0x\u00a0do\tskip end"), ["keyword.control.zipper"]);
});

test("a declaration colours the name that it declares", () => {
  assert.deepEqual(scopesOf("p", "Thread p[i in 0..2] do end"), ["entity.name.function.thread.zipper"]);
  assert.deepEqual(scopesOf("N", "const N := 3"), ["variable.other.constant.zipper"]);
});

for (const word of ["fi", "od", "done", "Done"]) {
  test(`${word} closes a block only where it cannot be a name`, () => {
    const asCloser = [
      "while c do x := 1 @",
      "while c do skip; @; y := 2",
      "  @ // over",
      "(if c then a[i] := (1) @)",
    ];
    for (const source of asCloser) {
      assert.deepEqual(scopesOf(word, source.replace("@", word)), ["keyword.control.zipper"], source);
    }
    const asName = [
      ...["@ := true", "@ ::= 1", "@ ← 1", "@[0] := 1", "local @ := 1", "exclusive a, @", "x := a[@]"],
      ...["x := @", "x := 1 − @", "x := (@)", "x := a <> @", "x := any in 0..@"],
      ...["await @", "assert not @", "while !@ do", "if a and\n  @ then"],
    ];
    for (const source of asName) {
      assert.deepEqual(scopesOf(word, source.replace("@", word)), ["variable.other.zipper"], source);
    }
  });
}

test("what stands before such a name keeps its colour", () => {
  assert.deepEqual(scopesOf("await", "await done"), ["keyword.control.zipper"]);
  assert.deepEqual(scopesOf("<>", "a <> done"), ["keyword.operator.comparison.zipper"]);
});

test("an operator's word can name its operand", () => {
  for (const source of ["property x UNTIL until", "property (x) UNTIL until", "property not until UNTIL x"]) {
    assert.deepEqual(scopesOf("UNTIL", source), ["keyword.operator.wordlike.zipper"], source);
    assert.deepEqual(scopesOf("until", source), ["variable.other.zipper"], source);
  }
});

test("comments hide exactly their own text", () => {
  const cases = {
    "a // b /* c\nd": "a d",
    "a # b (* c\nd": "a d",
    "a /* b\n // c */ d": "a d",
    "a /* b /* c */ d": "a d",
    "a /*/ b */ c /**/ d": "a c d",
    "a (* b (* c *)\n b *) d": "a d",
    "a (* b /* c *) d": "a d",
    "a (*) b *) c (**) d": "a c d",
    "a +// done\nb": "a + b",
    "a (* never (* closed *)\nb": "a",
  };
  for (const [source, code] of Object.entries(cases)) {
    const visible = tokenize(source).filter(({ scope }) => !scope.startsWith("comment."));
    assert.equal(visible.map(({ text }) => text).join(" "), code, source);
  }
});

test("a word is a keyword exactly where the parser takes it for one", async () => {
  const sample = await readFile(new URL("../../testdata/keywords.zl", import.meta.url), "utf8");
  for (const line of sample.split("\n")) {
    const tokens = grammar.tokenizeLine(line.toLowerCase(), textmate.INITIAL).tokens;
    const marked = tokens.map(({ startIndex, endIndex, scopes }) => {
      const text = line.slice(startIndex, endIndex);
      const isKeyword = /^(keyword|storage|support|constant)/.test(scopes[1]);
      return isKeyword ? text.toUpperCase() : text.toLowerCase();
    });
    assert.equal(marked.join(""), line);
  }
});

test("a text hides its words and signs", () => {
  assert.deepEqual(scopesOf('"if // (*"', 'print("if // (*", x)'), ["string.quoted.double.zipper"]);
  assert.deepEqual(scopesOf("x", 'print("if // (*", x)'), ["variable.other.zipper"]);
});
