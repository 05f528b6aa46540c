import assert from "node:assert/strict";
import { code, nodes, press, pressFor, scenario, see, seeMarkers, seeStep } from "./fixture.mjs";

const stack = () => code.page.locator(".debug-call-stack .monaco-list-row");
const variables = () => code.page.locator(".debug-variables .monaco-list-row");
const seeFrameAt = (line) =>
  see(code.page.locator(".debug-call-stack .line-number"), new RegExp(`^${line}:`));
const debugButton = (name) => code.debugBar.locator(`[aria-label^="${name}"]`);

scenario("a deadlock's run is debugged, and the debugger and the panel keep to one step", async () => {
  await code.open("philosophers.zl");
  await code.command("Zipper: Show Automaton");
  await code.panel.getByRole("button", { name: "Flow" }).click();
  await code.lens("Debug this run").click();
  await see(code.page.locator(".exception-widget"), "deadlock");
  await see(stack(), /phil\[2\]: waits/);
  await see(stack(), "take");
  await see(variables(), "held by phil[0]");
  await see(code.panel.locator(".zt-ending"), "deadlock");
  await code.screenshot("deadlock-debugger");

  await debugButton("Step Back").click();
  await code.page.locator(".exception-widget").waitFor({ state: "detached" });
  await seeStep("Step 14.");
  await code.hint("step 14 of 15");
  await code.screenshot("deadlock-debugger-back");

  await code.panel.getByRole("button", { name: "Go to row 0" }).click();
  await seeFrameAt(9);
  await debugButton("Continue").click();
  await see(code.page.locator(".exception-widget"), "deadlock");
  await seeStep("Step 15.");

  await debugButton("Stop").click();
  await code.lens(/^Run$/).waitFor();
  await seeMarkers();
});

scenario("F5 debugs an untitled program with no configuration, up to an edit", async () => {
  await code.command("Zipper: New Program");
  await see(code.status, "safe");
  await code.page.keyboard.insertText('x := 1\nprint("x is", x)\nx := 2\nx := 3');
  await see(code.status, "safe, 5 states");
  await code.command("Zipper: Show Automaton");
  await press("F5");
  await seeFrameAt(1);
  await see(nodes(".zg-active"), "x := 1");
  await pressFor("F10", "step 1: x = 1");
  await see(variables(), /x =\s*1/);
  await seeStep("Step 1.");

  await code.line(/^x\s:=\s3/).click({ position: { x: 5, y: 5 } });
  await press("F9");
  await code.page.locator(".glyph-margin-widgets .codicon-debug-breakpoint").waitFor();
  await pressFor("F5", "step 3: x = 2");
  await see(code.page.locator(".repl"), "x is 1");
  await see(nodes(".zg-active"), "x := 3");
  assert.equal(await code.page.locator(".tab", { hasText: "Untitled", hasNotText: "Automaton" }).count(), 1);

  await code.replaceLine(/^x\s:=\s3/, "x := 4");
  await code.debugBar.waitFor({ state: "hidden" });
  await seeMarkers();
  await code.command("Remove All Breakpoints");
  await code.command("View: Toggle Panel Visibility");
});

scenario("F5 takes over a run from the lenses, and an endless one can be paused", async () => {
  await code.open("counting.zl");
  await code.clickLens(/^Next$/, "step 1: n = 0");
  await press("F5");
  await seeFrameAt(2);
  await code.clickLens(/^Next$/, "step 2: true");
  await seeFrameAt(3);
  await debugButton("Continue").click();
  await debugButton("Pause").click();
  await code.hint(/step \d{2}|step \d,/);
  await press("Shift+F5");
  await code.debugBar.waitFor({ state: "hidden" });
  await seeMarkers();
});
