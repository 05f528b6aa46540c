import assert from "node:assert/strict";
import { code, nodes, press, scenario, see, seeNodeCount, seeStep } from "./fixture.mjs";

const view = (name) => code.panel.getByRole("button", { name, exact: true }).click();
const toolbar = (name) =>
  code.page.locator(`.editor-group-container.active .editor-actions [aria-label^="${name}"]`);

async function openWithPanel(file, verdict) {
  await code.open(file);
  await see(code.status, verdict);
  await code.command("Zipper: Show Automaton");
  await view("Flow");
}

scenario("a deadlock is replayed by lens, and walked from the panel", async () => {
  await openWithPanel("philosophers.zl", "unsafe");
  await code.clickLens("Replay deadlock", "▷ phil[0]");
  await see(code.panel.locator(".zt-ending"), "deadlock");
  await see(code.panel.locator("#variables"), "fork[2]: held by phil[2]");
  await nodes(".zg-fault").first().waitFor();
  await code.lens(/^Rewind$/).waitFor();
  await code.screenshot("deadlock-lens");

  await code.panel.getByRole("button", { name: "Go to row 3" }).click();
  await code.hint("step 3 of");
  await seeStep("Step 3.");
  await toolbar("Next").click();
  await code.hint("step 4 of");
  await toolbar("Previous").click();
  await seeStep("Step 3.");
  await code.panel.locator("#step").click();
  await press("F10");
  await see(code.panel.locator(".zt [aria-current] th"), /^4$/);

  await toolbar("Change Thread").click();
  await code.pick("phil[2]");
  await code.lens("Thread phil[2]").waitFor();
  await seeStep("Step 4.");
});

scenario("the States view goes to a state, and an outcome loads its run", async () => {
  await openWithPanel("two-ends.zl", "safe");
  await view("n = 1");
  await seeStep("Outcome: n = 1");
  await view("States");
  await seeNodeCount(6);
  await code.screenshot("states");
  await nodes().filter({ hasText: "(end)" }).filter({ hasText: "n = 2" }).click();
  await see(code.panel.locator("#variables"), "n = 2");
  await code.hint("n = 2");
});

scenario("claims have ticks and crosses, and a cycle is marked and gone round", async () => {
  await openWithPanel("starving.zl", "unsafe");
  await see(code.panel.locator("#claims li"), /✓.*go or not go/);
  await code.lens(/✓/).waitFor();
  await code.screenshot("claims");
  await code.panel.locator("#claims li").filter({ hasText: "✗" }).getByRole("button").click();
  await see(code.panel.locator(".zt-turn"), "for ever");
  await code.panel.locator(".zg-cycle").first().waitFor({ state: "attached" });
  await code.hint("round 1 of a cycle");
  await code.lens("Thread b").waitFor();
  await code.screenshot("cycle");
  await toolbar("Next").click();
  await seeStep("round 2");
});

scenario("a timed run is charted and saved, and the program exported", async () => {
  await openWithPanel("bus.zl", "unsafe");
  await code.clickLens("Replay conflict", "time 3");
  await view("Chart");
  await see(code.panel.locator("#chart"), "bus");
  await code.screenshot("chart");
  await view("SVG");
  assert.match(await code.save("course/bus.svg"), /^(<\?xml.*\n)?<svg .*bus/s);

  await code.command("Zipper: Export to Promela");
  await code.notification(/time|`use`/).waitFor();
  await code.command("Zipper: Export to UPPAAL");
  assert.match(await code.save("course/bus.xml"), /<nta>.*<template>.*<query>/s);
  await see(code.page.locator(".tab"), "bus.xml");
  await code.open("two-ends.zl");
  await code.command("Zipper: Export to Promela");
  assert.match(await code.save("course/two-ends.pml"), /proctype/);
  await see(code.page.locator(".tab"), "two-ends.pml");
});
