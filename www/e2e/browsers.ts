import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** Returns the program that an environment variable names, or else the first of these on the PATH. */
export function findBrowser(variable: string, names: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const found =
    process.env[variable] ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error(`These tests need ${names[0]}: put it on the PATH, or name it in ${variable}.`);
  return found;
}
