import assert from "node:assert/strict";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { homedir, tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { importSource } from "./source.mjs";

const { faultOf, resolveOutside, resolveSetting } = await importSource("binary.ts");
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

test("in Restricted Mode, the setting names nothing in a workspace", async () => {
  const [project, tools, linked] = ["project", "project tools", "linked"].map((name) =>
    path.join(folder, name),
  );
  for (const made of [project, tools]) await mkdir(made);
  const [inside, outside] = [await script("project/zls", ""), await script("project tools/zls", "")];
  await symlink(project, linked);
  await symlink(inside, path.join(tools, "in"));
  await symlink(outside, path.join(project, "out"));
  const resolve = (setting, ...searchPath) =>
    resolveOutside(setting, [path.join(folder, "first"), project], searchPath.join(path.delimiter));

  for (const setting of [
    "./zls",
    "bin/zls",
    "../project/zls",
    inside,
    `${linked}/zls`,
    `${linked}/out`,
    `${tools}/in`,
  ]) {
    assert.equal(resolve(setting), undefined, setting);
  }
  assert.equal(resolve("zls", ".", "", project), undefined);
  assert.equal(resolve("zls", ".", project, tools), outside);
  assert.equal(resolve(outside), outside);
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
