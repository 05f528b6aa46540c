// One VS Code serves all scenarios, since it is slow to start. Each begins with no editor open.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { after, before, test } from "node:test";
import { eventually, repository, Workbench } from "./workbench.mjs";

export const code = new Workbench();
const example = (name) => readFile(path.join(repository, "examples", name), "utf8");
const tutorial = await readFile(path.join(repository, "docs/tutorial.md"), "utf8");
const TUTORIAL_FILES = Object.fromEntries(
  [...tutorial.matchAll(/^```zl title="(.+?)"\n(.*?)^```/gms)].map(([, name, text]) => [
    `course/${name}`,
    text,
  ]),
);
const FOLDERS = [{ path: "course" }, { path: "my notes" }];
const COUNTING = "n := 0\nwhile true do\n  n := n + 1\nend\n";

const PHILOSOPHERS = `const N := 3
lock fork[N]

procedure take(k) do
  acquire(fork[k % N])
end

thread phil[i in 0..N - 1] do
  while true do
    take(i)
    take(i + 1)
    release(fork[i])
    release(fork[(i + 1) % N])
  end
end
`;
const STARVING = `go := false
thread a do
  await go
  progress
end
thread b do
  while true do
    go := not go
  end
end
invariant go or not go
`;
const BUS = `exclusive bus
thread a do
  use bus for 4
end
thread b do
  delay 3
  use bus for 2
end
`;

before(async () =>
  code.start({
    open: "two.code-workspace",
    files: {
      ...TUTORIAL_FILES,
      "two.code-workspace": JSON.stringify({ folders: FOLDERS }),
      "course/.vscode/settings.json": '{"zipper.check.maxStates": 1000}',
      "course/lost-update.zl": await example("lost-update.zl"),
      "course/paper-while.zl": await example("paper-while.zl"),
      "course/philosophers.zl": PHILOSOPHERS,
      "course/starving.zl": STARVING,
      "course/bus.zl": BUS,
      "course/two-ends.zl": "n := 0\nthread a do n := 1 end\nthread b do n := 2 end\n",
      "course/slip.zl": "exclusive cnt\nthread p[i in 0..1] do count := i end\n",
      "course/counting.zl": COUNTING,
      "course/choices.zl": "thread a do\n  x := any in 1..3\nend\nthread b do\n  y := any in 0..5000\nend\n",
      "course/long.zl": Array.from({ length: 400 }, (_, i) => `x := ${i}\n`).join(""),
      "my notes/.vscode/settings.json": '{"zipper.check.maxStates": 3000}',
      "my notes/zählen.zl": COUNTING,
      "zig/zls": "#!/bin/sh\necho 0.14.0\n",
      "own/zls": `#!/bin/sh\necho $$ >"$HOME/$1.pid"\nexec "${path.join(repository, "bin/zls")}" "$@"\n`,
    },
  }),
);
after(() => code.stop());

export function scenario(name, body) {
  test(name, async () => {
    try {
      await body();
      assert.deepEqual(code.violations, []);
    } catch (error) {
      await code.screenshot(`failed-${name.replace(/\W+/g, "-")}`);
      throw error;
    } finally {
      await code.closeAll();
    }
  });
}

export const see = (locator, text) => locator.filter({ hasText: text }).first().waitFor();
export const seeMarkers = (...wanted) =>
  eventually(async () => assert.deepEqual(await code.markers(), wanted));
export const press = (key) => code.page.keyboard.press(key);
export const nodes = (kind = "") => code.panel.locator(`.zg[aria-busy=false] .zg-node${kind}`);
export const seeNodeCount = (count) => eventually(async () => assert.equal(await nodes().count(), count));
export const setSettings = (settings) =>
  code.setWorkspace("two.code-workspace", { folders: FOLDERS, settings });
export const statusItem = (id) => code.page.locator(`.statusbar-item[id="${id}"]`);

export const seeStep = (text) => see(code.panel.locator("#step"), text);

export async function pressFor(key, hint) {
  await press(key);
  await code.hint(hint);
}
