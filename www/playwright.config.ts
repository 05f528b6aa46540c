import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found =
    process.env.CHROMIUM ??
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("These tests need Chromium: put it on the PATH, or name it in CHROMIUM.");
  return found;
}

export default defineConfig({
  testDir: "e2e",
  reporter: "list",
  workers: 2,
  forbidOnly: true,
  // Generous, since no test measures time.
  timeout: 240_000,
  expect: { timeout: Number(process.env.WAIT ?? 60_000) },
  use: {
    viewport: { width: 1440, height: 900 },
    reducedMotion: "reduce",
    launchOptions: {
      executablePath: findChromium(),
      args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    },
  },
});
