import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";

const { indentationRules, wordPattern } = createRequire(import.meta.url)("../language-configuration.json");

function assertMatches({ pattern, flags }, { yes, no }) {
  const rule = new RegExp(pattern, flags);
  for (const line of yes) assert.match(line, rule);
  for (const line of no) assert.doesNotMatch(line, rule);
}

test("a line that opens a block indents the next", () => {
  assertMatches(indentationRules.increaseIndentPattern, {
    yes: [
      "if x then",
      "WHILE x DO",
      "  else",
      "atomic do // why",
      "while x {",
      "} else {",
      "(",
      "if x then (* c *)",
      "for k in 1..2 do",
      "  select",
      "waiting: select // why",
      "  case receive(c, x)",
      'print("#"); while x do',
    ],
    no: [
      "if x then skip end",
      "x := undo",
      "x := édo",
      "// what to do",
      "x := 1 # then",
      "x := (1)",
      "x := select",
      "case := 1",
      'print("(")',
    ],
  });
});

test("a line that closes a block is outdented", () => {
  assertMatches(indentationRules.decreaseIndentPattern, {
    yes: ["  end", "  END;", "  elif x then", "  else", "  }", "  )", "  case await x"],
    // VS Code outdents while a word is being typed, so fi and od would move "first" and "odd".
    no: ["  ending := 1", "  endé := 1", "  fi", "  od", "  done", "  case := 1"],
  });
});

test("a word is a whole name in any script", () => {
  const words = "größe:=变量+e\u0301_1".match(new RegExp(wordPattern.pattern, `g${wordPattern.flags}`));
  assert.deepEqual(words, ["größe", "变量", "e\u0301_1"]);
});
