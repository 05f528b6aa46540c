// Usage: node scripts/package.mjs [--target TARGET] [--version VERSION]
//
// Builds dist/zipper-TARGET.vsix: the bundled extension, zls for that platform, and their notices.
import { execFileSync } from "node:child_process";
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { extensionVersion, goPlatform, hostTarget, packageFolders } from "./release.mjs";

const extension = fileURLToPath(new URL("..", import.meta.url));
const repository = path.resolve(extension, "../..");
const copiedFiles = ["README.md", "images", "language-configuration.json", "syntaxes"];

/**
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 */
function go(args, env) {
  execFileSync("go", args, { cwd: repository, env: { ...process.env, ...env }, stdio: "inherit" });
}

/**
 * @param {string} stage
 * @returns {Promise<string[]>} the folders of the npm packages that went into the bundles
 */
async function bundle(stage) {
  const common = { absWorkingDir: extension, outdir: path.join(stage, "out"), bundle: true, minify: true };
  const results = await Promise.all([
    build({
      ...common,
      metafile: true,
      entryPoints: ["src/extension.ts"],
      platform: "node",
      target: "node20",
      external: ["vscode"],
      loader: { ".html": "text" },
    }),
    build({
      ...common,
      metafile: true,
      entryPoints: { panel: "webview/main.ts", "layout.worker": "../../www/src/graph/layout.worker.ts" },
      target: "es2022",
    }),
  ]);
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return packageFolders(inputs).map((folder) => path.resolve(extension, folder));
}

/**
 * @param {string} stage
 * @param {string} version
 */
async function writeManifest(stage, version) {
  const source = JSON.parse(await readFile(path.join(extension, "package.json"), "utf8"));
  const { dependencies: _bundled, devDependencies: _tools, ...manifest } = source;
  manifest.version = extensionVersion(version) ?? source.version;
  manifest.files = [...copiedFiles, "bin", "out", "THIRD_PARTY_NOTICES.txt"];
  await writeFile(path.join(stage, "package.json"), JSON.stringify(manifest, null, 2));
}

/**
 * @param {string} stage
 * @param {string} target
 * @param {string} version
 */
async function fill(stage, target, version) {
  const { GOOS, GOARCH } = goPlatform(target);
  const binary = path.join(stage, "bin", GOOS === "windows" ? "zls.exe" : "zls");
  const ldflags = `-s -w -X 'zipperlang/internal/version.Version=${version}'`;
  go(["build", "-trimpath", "-buildvcs=false", "-ldflags", ldflags, "-o", binary, "./cmd/zls"], {
    GOOS,
    GOARCH,
    CGO_ENABLED: "0",
  });

  const packages = await bundle(stage);
  const notices = ["-o", path.join(stage, "THIRD_PARTY_NOTICES.txt"), "-platform", `${GOOS}/${GOARCH}`];
  go(["run", "./internal/tools/release", "notices", ...notices, "-go", "./cmd/zls", ...packages]);

  for (const file of copiedFiles) {
    await cp(path.join(extension, file), path.join(stage, file), { recursive: true });
  }
  await writeManifest(stage, version);
}

const { values } = parseArgs({ options: { target: { type: "string" }, version: { type: "string" } } });
const target = values.target || hostTarget(process.platform, process.arch);
const stage = await mkdtemp(path.join(tmpdir(), "zipper-vsix-"));
try {
  await fill(stage, target, values.version ?? "");
  await mkdir(path.join(repository, "dist"), { recursive: true });
  await createVSIX({
    cwd: stage,
    target,
    packagePath: path.join(repository, "dist", `zipper-${target}.vsix`),
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  await rm(stage, { recursive: true });
}
