import fc from "fast-check";
import { expect, test } from "vitest";
import { Axis } from "../src/chart/axis";
import { atomicBody } from "../src/engine/labels";
import { wrap } from "../src/graph/wrap";
import { distinguishingLine } from "../src/storage/excerpt";

test("a node's text breaks after a statement or a word", () => {
  expect(wrap("await not a; a := true", 18)).toEqual(["await not a;", "a := true"]);
  expect(wrap("a_name_longer_than_a_line := 1", 18)).toEqual(["a_name_longer_than_a_line", ":= 1"]);
  expect(wrap("x".repeat(500), 10)).toEqual([`${"x".repeat(20)}…`]);
  expect(wrap("ab ".repeat(500), 5)).toEqual(["ab ab", "ab ab", "ab ab", "ab ab…"]);
});

test("wrapping keeps the words whole and in order", () => {
  const words = fc.array(fc.stringMatching(/^[a-z;]{1,20}$/), { minLength: 1, maxLength: 12 });
  const keepsWords = (all: string[]) => {
    const shown = wrap(all.join(" "), 10).join(" ").replace(/…$/, "").split(" ");
    expect(shown).toEqual(all.slice(0, shown.length));
  };
  fc.assert(fc.property(words, keepsWords), { seed: 1 });
});

test("an atomic is shown by its body, which is never cut within a statement", () => {
  expect(atomicBody("atomic do await not a; a := true end")).toBe("await not a; a := true");
  expect(atomicBody("atomic do await not a; a := true; count := cou…")).toBe("await not a; a := true; …");
  expect(atomicBody("atomic do await first and sec…")).toBe("await first and …");
  expect(atomicBody("atomic do a := 1 end; …")).toBeUndefined();
  expect(atomicBody("atomically := 1")).toBeUndefined();
});

test("the ticks of an axis are whole, round and far enough apart", () => {
  expect(new Axis(0, 3, 0, 600).ticks(30)).toEqual([0, 1, 2, 3]);
  expect(new Axis(13, 110, 0, 300).ticks(50)).toEqual([20, 40, 60, 80, 100]);
  expect(new Axis(0, 2e9, 0, 500).ticks(100)).toEqual([0, 5e8, 1e9, 1.5e9, 2e9]);
});

test("a draft is told by a line that its namesakes lack", () => {
  const example = "// Title\nx := 1\ny := 2";
  expect(distinguishingLine("// Title\n  x := 7\ny := 2", [example])).toBe("x := 7");
  expect(distinguishingLine("// Title\nx := 7\ny := 3", [example, "// Title\nx := 7"])).toBe("y := 3");
  expect(distinguishingLine("\nx := 1", [])).toBe("x := 1");
  expect(distinguishingLine(" \n", [example])).toBe("(empty)");
});
