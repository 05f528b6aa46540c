import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Returns the code block with a title, from a page of the manual. */
export function block(page: string, title: string): string {
  const text = readFileSync(join(import.meta.dirname, "../../docs", page), "utf8");
  return text.split(` title="${title}"\n`)[1].split("```")[0];
}
