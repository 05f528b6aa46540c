import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { block } from "./manual";

test("the program on the JavaScript page prints what the page says", () => {
  const output = execFileSync(process.execPath, ["--input-type=module"], {
    cwd: join(import.meta.dirname, "../dist"),
    input: block("javascript-api.md", "race.mjs"),
    encoding: "utf8",
  });
  expect(output).toBe(block("javascript-api.md", "race.out"));
});
