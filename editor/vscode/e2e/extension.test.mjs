// One VS Code serves all tests, since it is slow to start. Each begins with no editor open.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { after, before, test } from "node:test";
import { eventually, repository, Workbench } from "./workbench.mjs";

const code = new Workbench();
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

before(async () =>
  code.start({
    open: "two.code-workspace",
    files: {
      ...TUTORIAL_FILES,
      "two.code-workspace": JSON.stringify({ folders: FOLDERS }),
      "course/.vscode/settings.json": '{"zipper.check.maxStates": 1000}',
      "course/lost-update.zl": await example("lost-update.zl"),
      "course/paper-while.zl": await example("paper-while.zl"),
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

function scenario(name, body) {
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

const see = (locator, text) => locator.filter({ hasText: text }).first().waitFor();
const seeMarkers = (...wanted) => eventually(async () => assert.deepEqual(await code.markers(), wanted));
const press = (key) => code.page.keyboard.press(key);
const nodes = (kind = "") => code.panel.locator(`.zg[aria-busy=false] .zg-node${kind}`);
const seeNodeCount = (count) => eventually(async () => assert.equal(await nodes().count(), count));
const setSettings = (settings) => code.setWorkspace("two.code-workspace", { folders: FOLDERS, settings });
const statusItem = (id) => code.page.locator(`.statusbar-item[id="${id}"]`);

async function pressFor(key, lens) {
  await press(key);
  await code.lens(lens).waitFor();
}

scenario("a finding is shown, explained, replayed and mended", async () => {
  await code.open("lost-update.zl");
  await see(code.status, /unsafe, \d+ states, 1 error/);
  await code.page.locator(".squiggly-error").waitFor();

  await code.line("assert count").click({ position: { x: 12, y: 8 } });
  await code.command("Show or Focus Hover");
  await see(code.page.locator(".monaco-hover"), "`count = N` is false");
  await press("Escape");
  await code.line("count := seen").getByText(":=").hover();
  await see(code.page.locator(".monaco-hover"), /Assign in thread adder, from ↓2 to ↑2.*Zipper path/s);
  await code.screenshot("hover");
  await press("Escape");

  await code.clickLens(/^Step$/, "step 1: main SAssign");
  await code.clickLens(/^Back$/, "step 0 of 1");
  await seeMarkers("active: count := 0");

  await code.clickLens("Replay assertion", "▶ final ↓0");
  await code.lens(/assertion fails.* · count = 1/).waitFor();
  await seeMarkers("fault: assert count = N");
  await code.command("Zipper: Show Automaton");
  await see(nodes(".zg-fault"), "assert count = N");
  await see(code.panel.locator("#step"), "count = N is false");
  await code.screenshot("replay-light");

  await code.clickLens(/^Back$/, /▶ adder\[2\].*step 10 of 11/);
  await code.clickLens(/^Back$/, /step 9 of 11/);
  await code.clickLens(/^Back$/, /step 8 of 11/);
  await code.setTheme("dark");
  await code.screenshot("replay-dark");
  await code.setTheme("light");

  await code.replaceLine("count := seen", "count := count + 1");
  await see(code.status, /^\s*safe, \d+ states/);
  await code.page.locator(".squiggly-error").waitFor({ state: "detached" });
  await code.lens("Replay").waitFor({ state: "detached" });
  await seeMarkers();
  await see(nodes(), "count := count + 1");
});

scenario("the tutorial can be followed", async () => {
  await code.open("tickets.zl");
  await code.clickLens(/^Step$/, "step 1: SSeq");
  await code.open("race.zl");
  await see(code.status, "unsafe");
  await code.clickLens("Replay assertion", /assertion fails.*sold = 2/);
  await code.clickLens(/^Back$/, /▶ clerk/);
  await code.open("mended.zl");
  await see(code.status, /^\s*safe/);
});

scenario("the panel follows the paper's while loop, which is stepped to its end", async () => {
  await code.open("paper-while.zl");
  await code.command("Zipper: Show Automaton");
  await seeNodeCount(8);
  await code.line("while e do").click();

  // The paper's figure, and once more round the loop.
  const turn = ["↓1", "↓2", "↑2", "↓3", "↑3", "↑1", "↓0"];
  for (const [index, node] of turn.entries()) {
    await pressFor("F11", new RegExp(`▶ ${node} · step ${index + 1}:`));
    await see(nodes(".zg-active"), node);
    if (node !== "↑2") continue;
    await seeMarkers("active: x := true");
    await see(code.panel.locator(".zg-taken"), "x := true");
    await see(code.panel.locator("#variables .changed"), "x = true");
    await code.screenshot("loop-light");
    await code.setTheme("dark");
    await code.screenshot("loop-dark");
    await code.setTheme("light");
  }
  await pressFor("Shift+F11", "▶ ↑1 · step 6 of 7");
  await see(nodes(".zg-active"), "↑1");

  await code.panel.getByRole("button", { name: "Flow" }).click();
  await seeNodeCount(4);
  await pressFor("F10", "▶ ↓2 · step 9:");
  await code.panel.getByRole("button", { name: "τ-closed" }).click();
  await seeNodeCount(3);

  await nodes().filter({ hasText: "y := false" }).click();
  await see(statusItem("status.editor.selection"), "Ln 13, Col 13 (10 selected)");

  await code.replaceLine("const e", "const e :=");
  await see(code.panel.locator("#notice"), "once the errors are mended");
  await code.page.keyboard.type(" false");
  await code.lens("safe, 2 states").waitFor();
  await code.panel.getByRole("button", { name: "Zipper" }).click();
  await code.clickLens(/^Step$/, "▶ ↑0 finished · step 1: SWhileF");
  await see(nodes(".zg-active"), "↑0");
  await see(code.panel.locator("#step"), "finished");
  await code.command("Zipper: Reset");
  await seeMarkers();
  await nodes(".zg-active").waitFor({ state: "detached" });
});

scenario("the panel runs only its own script, and shows a part of a large graph", async () => {
  await code.open("long.zl");
  await code.command("Zipper: Show Automaton");
  await see(code.panel.locator("#footnote"), "Too large to draw whole");
  await code.line(/^x\s:=\s0$/).click();
  await pressFor("F5", "finished");
  await seeMarkers("active: x := 399");
  await see(nodes(".zg-active"), "↑0");

  const refused = await code.panel.locator("body").evaluate(
    (body) =>
      new Promise((resolve) => {
        document.addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective));
        window.ran = resolve;
        body.append(
          Object.assign(document.createElement("script"), { textContent: "ran('the script ran')" }),
        );
      }),
  );
  assert.equal(refused, "script-src-elem");
  await eventually(() => assert.equal(code.violations.splice(0).length, 1));
});

scenario("a key asks for the thread and the value, and each thread is marked", async () => {
  await code.open("choices.zl");
  await code.lens(/^Run$/).waitFor();
  await pressFor("F10", "▶ a ↓0");
  await seeMarkers("idle: x := any in 1..3", "idle: y := any in 0..5000");
  await press("F10");
  await code.pick("b");
  const input = code.page.locator(".quick-input-box input");
  const message = code.page.locator(".quick-input-message");
  await see(message, "from 0 to 5000");
  await input.fill("5001");
  await code.page.locator(".quick-input-box .monaco-inputbox.error").waitFor();
  await input.fill("4321");
  await pressFor("Enter", "y = 4321");
  await press("F10");
  await code.pick("2");
  await code.lens(/▶.*finished/).waitFor();
  await code.lens(/^x = 2/).waitFor();
});

scenario("an untitled buffer is checked, mended, stepped and drawn", async () => {
  await code.command("Zipper: New Program");
  await see(code.status, "safe");
  await code.page.keyboard.type("x = 1\nif x > 0 then\nassert x = 2\n", { delay: 50 });
  await code.line(/^\s\sassert/).waitFor();
  // VS Code outdents only a line that it has had time to colour.
  await eventually(async () => {
    await code.page.keyboard.type("end", { delay: 100 });
    await code.line(/^\s*end$/).waitFor();
    const isOutdented = await code.line(/^end$/).count();
    if (!isOutdented) await press("Control+Backspace");
    assert.ok(isOutdented);
  });
  await code.page.locator(".squiggly-error").waitFor();
  await press("Control+Home");
  await press("ArrowRight");
  await press("ArrowRight");
  await code.page.locator(".codicon-gutter-lightbulb-auto-fix, .codicon-lightbulb-autofix").first().waitFor();
  await code.command("Auto Fix...");
  await see(code.status, "unsafe");

  await code.status.click();
  await seeMarkers("fault: assert x = 2");
  await code.command("Zipper: Show Automaton");
  await see(nodes(".zg-fault"), "assert x = 2");

  await code.line("assert").click();
  await press("Control+/");
  await code.line(/^\s\s\/\/\sassert/).waitFor();
  await see(code.status, /^\s*safe/);
});

scenario("two workspace folders have their own budgets and runs", async () => {
  await code.open("counting.zl");
  await see(code.status, "unknown after 1,000 states");
  await code.command("Zipper: Show Automaton");
  await code.clickLens(/^Step$/, "step 1:");
  await code.status.click();
  await see(code.status, "unknown after 4,000 states");

  await code.open("zählen.zl");
  await see(code.status, "unknown after 3,000 states");
  await see(code.page.locator(".tab"), "Automaton: zählen.zl");
  await seeMarkers();
  await code.line("while true").click();
  await code.command("Zipper: Run to Cursor");
  await seeMarkers("active: while true");
  await see(nodes(".zg-active"), "while true");

  await code.open("counting.zl");
  await seeMarkers("active: n := 0");
  await see(nodes(".zg-active"), "n := 0");
});

scenario("all works after a restart, a crash and a reload", async () => {
  const worksAfresh = async () => {
    await seeMarkers();
    await see(code.status, "unsafe");
    await code.clickLens("Replay assertion", "▶ final");
    await seeMarkers("fault: assert count = N");
    await see(nodes(".zg-fault"), "assert count = N");
  };
  await code.open("lost-update.zl");
  await code.command("Zipper: Show Automaton");
  await worksAfresh();
  await code.command("Zipper: Restart Server");
  await worksAfresh();

  await setSettings({ "zipper.path": "~/own/zls" });
  await worksAfresh();
  assert.deepEqual(await code.notification("").allTextContents(), []);
  process.kill(Number(await readFile(path.join(code.home, "serve.pid"), "utf8")), "SIGKILL");
  await worksAfresh();

  await setSettings({});
  await worksAfresh();
  await Promise.all([code.page.waitForEvent("load"), code.command("Developer: Reload Window")]);
  await worksAfresh();
});

scenario("Zig's zls is recognised, and the user is told what to do", async () => {
  await code.open("paper-while.zl");
  await code.lens(/^Step$/).waitFor();
  await setSettings({ "zipper.path": "~/zig/zls" });
  await code.notification(/is not Zipper's zls\. Zig's .* Clear the setting zipper\.path/).waitFor();
  await see(code.status, "Zipper is not running");
  await code.screenshot("foreign");
  await setSettings({});
  await code.clickLens(/^Step$/, "step 1:");
});
