import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readLink } from "../src/storage/link";
import { block } from "./manual";

test("the program on the JavaScript page prints what the page says", () => {
  const output = execFileSync(process.execPath, ["--input-type=module"], {
    cwd: join(import.meta.dirname, "../dist"),
    input: block("javascript-api.md", "race.mjs"),
    encoding: "utf8",
  });
  expect(output).toBe(block("javascript-api.md", "race.out"));
});

test("the site has every page of the manual, and each link in it leads somewhere", async () => {
  const folder = join(import.meta.dirname, "../dist/manual");
  const read = (page) => readFileSync(join(folder, page), "utf8");
  const sources = readdirSync(join(import.meta.dirname, "../../docs")).filter((file) => file.endsWith(".md"));
  const pages = sources.map((file) => file.replace(/md$/, "html"));
  for (const page of pages) {
    expect(read("index.html")).toContain(`href="${page}"`);
    for (const [, file, anchor] of read(page).matchAll(/<a href="(?!https?:)([^"#]*)#?([^"]*)"/g)) {
      const target = read(file || page);
      if (anchor.startsWith("v1.")) expect((await readLink(anchor)).source).not.toBe("");
      else if (anchor) expect(target, `${page} to ${file}#${anchor}`).toContain(`id="${anchor}"`);
    }
  }
});
