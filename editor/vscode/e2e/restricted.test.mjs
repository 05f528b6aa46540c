import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { eventually, repository, Workbench } from "./workbench.mjs";

test("a zls in the workspace runs only once that is trusted", async (t) => {
  const code = new Workbench();
  t.after(() => code.stop());
  await code.start({
    open: "course",
    asksForTrust: true,
    settings: { "zipper.path": "bin/zls" },
    files: {
      "course/a.zl": "assert false\n",
      "course/bin/zls": `#!/bin/sh\ntouch "$HOME/ran"\nexec "${path.join(repository, "bin/zls")}" "$@"\n`,
    },
  });
  const hasRun = () => existsSync(path.join(code.home, "ran"));

  await code.open("a.zl");
  await code.notification("Until you trust the workspace").waitFor();
  await code.status.filter({ hasText: "unsafe" }).waitFor();
  assert.equal(hasRun(), false);

  await code.command("Workspaces: Manage Workspace Trust");
  await code.page
    .getByRole("button", { name: /^Trust(?! Parent)/ })
    .first()
    .click();
  await eventually(() => assert.ok(hasRun()));
});
