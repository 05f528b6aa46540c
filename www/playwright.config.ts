import { defineConfig } from "@playwright/test";
import { findBrowser } from "./e2e/browsers";

export default defineConfig({
  testDir: "e2e",
  testMatch: process.env.MEASURE ? "*.bench.ts" : "*.spec.ts",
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
      executablePath: findBrowser("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]),
      args: ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    },
  },
});
