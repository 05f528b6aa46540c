import assert from "node:assert/strict";
import { test } from "node:test";
import { extensionVersion, goPlatform, hostTarget, packageFolders } from "../scripts/release.mjs";

test("a target names a Go platform", () => {
  assert.deepEqual(goPlatform("win32-arm64"), { GOOS: "windows", GOARCH: "arm64" });
  assert.deepEqual(goPlatform(hostTarget("linux", "arm")), { GOOS: "linux", GOARCH: "arm" });
  assert.throws(() => goPlatform("linux-amd64"), /"linux-amd64", but must be one of linux-x64, /);
});

test("the extension takes the version of the last release", () => {
  assert.equal(extensionVersion("v1.20.3"), "1.20.3");
  assert.equal(extensionVersion("1.2.3-4-gabcdef-dirty"), "1.2.3");
  assert.equal(extensionVersion("4806c71"), undefined);
  assert.equal(extensionVersion(""), undefined);
});

test("each bundled package is listed once, for its notice", () => {
  const files = [
    "src/extension.ts",
    "node_modules/a/one.js",
    "node_modules/a/lib/two.js",
    "node_modules/a/node_modules/b/index.js",
    "../../www/node_modules/@viz-js/viz/dist/viz.js",
  ];
  assert.deepEqual(packageFolders(files), [
    "../../www/node_modules/@viz-js/viz",
    "node_modules/a",
    "node_modules/a/node_modules/b",
  ]);
});
