import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import path from "node:path";
import {
  code,
  nodes,
  press,
  pressFor,
  scenario,
  see,
  seeMarkers,
  seeNodeCount,
  seeStep,
  setSettings,
  statusItem,
} from "./fixture.mjs";
import { eventually } from "./workbench.mjs";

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

  await code.clickLens(/^Step$/, "step 1, main: count = 0");
  await code.clickLens(/^Back$/, "step 0 of 1");
  await seeMarkers("active: count := 0");

  await code.clickLens("Replay assertion", /▶ final.*assertion fails/);
  await seeMarkers("fault: assert count = N");
  await code.command("Zipper: Show Automaton");
  await see(nodes(".zg-fault"), "assert count = N");
  await see(code.panel.locator(".zt-ending"), "count = N is false");
  await code.screenshot("replay-light");

  // The controls stay under the pointer.
  const { x, y } = await code.lens(/^Previous$/).boundingBox();
  for (const step of [4, 3, 2]) {
    await code.page.mouse.click(x + 5, y + 5);
    await seeStep(`Step ${step}.`);
  }
  await code.hint("step 2 of 5");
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
  await code.clickLens(/^Step$/, "by SSeq");
  await code.open("race.zl");
  await see(code.status, "unsafe");
  await code.clickLens("Replay assertion", /assertion fails.*sold = 2/);
  await code.clickLens(/^Previous$/, /▶ clerk/);
  await code.open("mended.zl");
  await see(code.status, /^\s*safe/);
});

scenario("the panel follows the paper's while loop, which is stepped to its end", async () => {
  await code.open("paper-while.zl");
  await code.command("Zipper: Show Automaton");
  await seeNodeCount(8);
  await code.lens(/^Step$/).click();
  await code.clickLens(/^Rewind$/, "step 0");
  await code.line(/while\se\sdo/).click({ position: { x: 5, y: 5 } });

  // The paper's figure, and once more round the loop.
  const turn = ["↓1", "↓2", "↑2", "↓3", "↑3", "↑1", "↓0"];
  for (const node of turn) {
    await pressFor("F11", `▶ ${node}`);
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
  await pressFor("Shift+F11", "▶ ↑1");
  await see(nodes(".zg-active"), "↑1");

  await code.panel.getByRole("button", { name: "Flow" }).click();
  await seeNodeCount(4);
  await pressFor("F10", "step 4: true");
  await code.panel.getByRole("button", { name: "τ-closed" }).click();
  await seeNodeCount(3);

  await nodes().filter({ hasText: "y := false" }).click();
  await see(statusItem("status.editor.selection"), "Ln 13, Col 13 (10 selected)");

  await code.replaceLine("const e", "const e :=");
  await see(code.panel.locator("#notice"), "once the errors are mended");
  await code.page.keyboard.type(" false");
  await code.lens("safe, 2 states").waitFor();
  await code.panel.getByRole("button", { name: "Zipper" }).click();
  await code.clickLens(/^Step$/, "▶ ↑0");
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
  await code.command("Zipper: Continue");
  await code.hint("▶ ↑0");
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

scenario("a key asks for a value but never for the thread, and only while stepping", async () => {
  await code.open("choices.zl");
  await code.lens(/^Run$/).waitFor();
  await press("F10");
  await code.clickLens(/^Step$/, "▶ a ↓0");
  await seeMarkers("active: x := any in 1..3", "idle: y := any in 0..5000");
  await pressFor("Alt+F10", "▶ b ↓0");
  await seeMarkers("idle: x := any in 1..3", "active: y := any in 0..5000");
  await press("F10");
  const input = code.page.locator(".quick-input-box input");
  await see(code.page.locator(".quick-input-message"), "from 0 to 5000");
  await input.fill("5001");
  await code.page.locator(".quick-input-box .monaco-inputbox.error").waitFor();
  await input.fill("4321");
  await pressFor("Enter", "y = 4321");
  await press("F10");
  await code.pick("2");
  await code.hint("x = 2");
  await pressFor("Shift+F10", "step 1 of 2");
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
  await see(code.status, "1 error in the text");
  await eventually(async () => assert.equal(await code.page.locator(".squiggly-error").count(), 1));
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

scenario("a slip is a warning, with a fix", async () => {
  await code.open("slip.zl");
  await code.page.locator(".squiggly-warning").waitFor();
  // After an editor has closed with a bulb in its gutter, VS Code draws none until the caret has left a fix.
  await eventually(async () => {
    await press("Control+End");
    await code.page.waitForTimeout(500);
    await code.line("exclusive").getByText("cnt").click();
    const bulb = code.page.locator(".lightBulbWidget, [class*=codicon-gutter-lightbulb]");
    await bulb.first().waitFor({ timeout: 3000 });
  });
  await press("Control+.");
  await see(code.page.locator(".action-widget .monaco-list-row.focused"), "Change cnt to count");
  await press("Enter");
  await code.lens("Replay conflict").waitFor();
});

scenario("two workspace folders have their own budgets and runs", async () => {
  await code.open("counting.zl");
  await see(code.status, "unknown after 1,000 states");
  await code.command("Zipper: Show Automaton");
  await code.clickLens(/^Step$/, "▶");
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
  assert.deepEqual(await code.notification("").allInnerTexts(), []);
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
  await code.clickLens(/^Step$/, "▶");
});
