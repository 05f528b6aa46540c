import assert from "node:assert/strict";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { importSource } from "./source.mjs";

const { faultOf, resolveSetting } = await importSource("binary.ts");
const folder = await mkdtemp(path.join(tmpdir(), "zipper binary "));
after(() => rm(folder, { recursive: true }));

async function script(name, body, mode = 0o755) {
  const file = path.join(folder, name);
  await writeFile(file, `#!/bin/sh\n${body}\n`, { mode });
  return file;
}

test("the setting is a name, or a path from home or from the workspace", () => {
  assert.equal(resolveSetting("zls", "/project"), "zls");
  assert.equal(resolveSetting("/opt/zls", "/project"), "/opt/zls");
  assert.equal(resolveSetting("bin/zls", "/project"), "/project/bin/zls");
  assert.equal(resolveSetting("~/bin/zls", "/project"), path.join(homedir(), "bin/zls"));
});

test("our zls is known by its version line", async () => {
  assert.equal(await faultOf(await script("ours", 'echo "zls (Zipper) v1.0.0 linux/amd64"')), undefined);
});

test("any other program is foreign", async () => {
  const others = { bare: "echo 0.14.0", refusing: "echo usage >&2; exit 1", reading: "cat" };
  for (const [name, body] of Object.entries(others)) {
    assert.match(await faultOf(await script(name, body)), /is not Zipper's zls\. Zig's/);
  }
});

test("a program that cannot run is not blamed on Zig", async () => {
  assert.match(await faultOf(path.join(folder, "absent")), /absent was not found/);
  assert.match(await faultOf(await script("text", "", 0o644)), /cannot be run \(EACCES\)/);
});
