import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { defineConfig, type Plugin, type UserConfig } from "vite";
import { manual } from "./tools/manual.ts";

const wasm = () => readFileSync(new URL("generated/zipper.wasm.xz", import.meta.url));

function page(): UserConfig {
  // The hash keeps a cached module of an earlier release from meeting this release's scripts.
  const hash = createHash("sha256").update(wasm()).digest("hex").slice(0, 12);
  return {
    base: "./",
    define: { WASM_PATH: JSON.stringify(`api/zipper.wasm.xz?${hash}`) },
    plugins: [manual()],
    worker: { format: "es" },
    build: {
      // The first with light-dark() and popovers. docs/playground.md names them too.
      target: ["chrome123", "firefox125", "safari17.5"],
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      modulePreload: false,
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
    preview: { host: "127.0.0.1", port: 4173 },
    // Any other address is a missing file, as on a static host.
    appType: "mpa",
  };
}

/** The JavaScript API, in dist/api. The page loads its WebAssembly from there too. */
function api(): UserConfig {
  const companions: Plugin = {
    name: "api-companions",
    generateBundle() {
      this.emitFile({ type: "asset", fileName: "zipper.wasm.xz", source: wasm() });
      this.emitFile({ type: "asset", fileName: "package.json", source: '{ "type": "module" }\n' });
    },
  };
  return {
    publicDir: false,
    plugins: [companions],
    build: {
      outDir: "dist/api",
      lib: { entry: "src/api/zipper.ts", formats: ["es"], fileName: "zipper" },
    },
  };
}

export default defineConfig(({ mode }) => ({
  logLevel: mode === "serve" ? "info" : "warn",
  ...(mode === "api" ? api() : page()),
}));
