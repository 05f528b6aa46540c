import { expect, LOOP, RACE, test } from "./playground";

test.beforeEach(({ play }) => play.write(LOOP));

test("the paper's loop has its three automata, and steps to its end", async ({ play }) => {
  await expect(play.$("#verdict")).toHaveText("Safe");
  for (const [view, nodes, silent] of [
    ["τ-closed", 3, 0],
    ["Flow", 4, 2],
    ["Zipper", 8, 6],
  ]) {
    await play.show(view);
    await expect(play.$(".zg-node")).toHaveCount(nodes);
    await expect(play.$(".zg-silent")).toHaveCount(silent);
  }
  await expect(play.$(".zg-silent .zg-line").first()).not.toHaveCSS("stroke-dasharray", "none");
  await expect(play.node(4)).toContainText("x := true");

  await play.write("e := true\nwhile e do x := true; e := false end");
  for (const rule of "SSeq SAssign SFalse SWhileT SSeq SAssign SFalse SAssign SFalse SFalse SWhileF SFalse".split(
    " ",
  )) {
    await play.press("Step");
    await expect(play.$("#rule-name")).toHaveText(rule);
  }
  await expect(play.$("#caption")).toContainText("finished");
  await expect(play.node(1)).toHaveClass(/zg-active/);
  await expect(play.button("Step")).toBeDisabled();
});

test("every view lights the node and the edge, and the closed marker stays put on a silent step", async ({
  play,
}) => {
  const expectMarker = async (view, node, from) => {
    await play.show(view);
    await expect(play.$(".zg-active")).toHaveAttribute("data-node", String(node));
    await expect(play.$(".zg-taken")).toHaveAttribute("data-from", String(from));
  };
  await play.press("Step", 3);
  await play.expectRules(3);
  await expectMarker("Zipper", 5, 4);
  await expectMarker("Flow", 6, 4);
  await expectMarker("τ-closed", 5, 0);
  await play.press("Step");
  await expect(play.$("#rule-name")).toHaveText("SFalse");
  await expectMarker("τ-closed", 5, 0);
  await expectMarker("Zipper", 6, 5);
});

test("stepping draws nothing again", async ({ play }) => {
  for (const [view, nodes] of [
    ["Tree", 4],
    ["Zipper", 8],
  ]) {
    await play.show(view);
    await expect(play.$(".zg-node")).toHaveCount(nodes);
    const figure = await play.$(".zg-figure").elementHandle();
    await play.press("Step", 7);
    await play.expectRules(nodes === 4 ? 7 : 14);
    await play.settled();
    expect(await figure.evaluate((element) => element.isConnected)).toBe(true);
  }
});

test("the tree has the marker, the reversed path and the rule beside it", async ({ play }) => {
  await play.show("Tree");
  await play.press("Step", 3);
  await expect(play.$(".zg-active .zg-arrow")).toHaveText("↑");
  await expect(play.$(".zg-active")).toContainText("x := true");
  await expect(play.$(".zg-reversed")).toHaveText(["PWhile", "PSeqLeft"]);
  await expect(play.$("#path b")).toHaveText(["PSeqLeft", "PWhile", "PTop"]);
  await expect(play.$(".conclusion")).toContainText("Loc (Assign x e) sp, True");
});

test("source and picture point at each other", async ({ play, page }) => {
  await play.line("y := false").getByText("false").hover();
  await expect(play.$(".zg-pointed .zg-name")).toHaveText(["↓3", "↑3"]);
  await play.node(4).hover();
  await expect(play.$(".pointed-statement")).toHaveText("x := true");
  await play.node(6).click();
  await play.$(".cm-content").focus();
  await page.keyboard.type("skip");
  expect(await play.source()).toBe(LOOP.replace("y := false", "skip"));
});

test("the picture zooms, pans and fits", async ({ play, page }) => {
  const box = () => play.node(4).boundingBox();
  const fitted = await box();
  await play.press("Zoom in", 2);
  const zoomed = await box();
  expect(zoomed.width).toBeGreaterThan(1.5 * fitted.width);
  await page.mouse.move(560, 500);
  await page.mouse.down();
  await page.mouse.move(560, 440);
  await page.mouse.up();
  expect((await box()).y).toBeCloseTo(zoomed.y - 60, 0);
  await play.press("Fit");
  expect(await box()).toEqual(fitted);
});

test("Next, Previous, Back, the timeline and Reset move the run, with one count at a time", async ({
  play,
}) => {
  await play.press("Next", 2);
  await play.expectSteps(2);
  await expect(play.$("#caption")).toContainText("x := true");
  await expect(play.$("#rule-name")).toHaveText("SAssign");
  await expect(play.$("#variables mark")).toHaveAttribute("data-name", "x");
  await play.press("Trace");
  await expect(play.$(".zt-step th")).toHaveText(["1", "2"]);
  await play.press("Back");
  await play.expectRules(3, 4);
  await expect(play.$(".zt-step th")).toHaveText(["2", "4"]);
  await play.$("#timeline").fill("1");
  await play.expectRules(1, 4);
  await expect(play.value("x")).toHaveText("null");
  await play.press("Next", 2);
  await play.press("Previous");
  await play.expectSteps(2, 3);
  await play.press("Reset");
  await play.expectSteps(0);
});

test("Play runs until it is paused, or to the end", async ({ play }) => {
  await play.$("#speed").selectOption("4×");
  await play.press("Play");
  await expect(play.value("y")).toHaveText("false");
  await play.press("Pause");
  await expect(play.button("Play")).toBeVisible();
  await play.write(RACE.replace("count = N", "count > 0"));
  await play.$("#speed").selectOption("Max");
  await play.press("Play");
  await expect(play.$("#caption")).toContainText("finished");
  await expect(play.button("Play")).toBeVisible();
});

test("the user chooses the thread, seeing what each would do", async ({ play }) => {
  await play.write(RACE);
  await play.show("Flow");
  await expect(play.$(".zg-title")).toHaveText(["main", "p[i in 1..N]"]);
  await play.press("Next");
  await expect(play.$(".zg-title")).toHaveText(["p[i in 1..N]"]);
  await play.move("p[2]");
  await expect(play.$("button.thread .statement")).toHaveText(["local seen := count", "count := seen + 1"]);
  for (const thread of ["p[1]", "p[2]", "p[1]"]) await play.move(thread);
  await expect(play.$("#caption")).toContainText("count = N is false");
  await play.$("#thread-filter").selectOption("p[2]");
  await expect(play.$(".zg-title")).toHaveText(["p[2]"]);
});

test("an empty main has no figure, no row and no flag", async ({ play }) => {
  await play.write("// A title\nthread a do x := 1 end\nthread b do x := 2 end");
  await expect(play.$(".zg-title")).toHaveText(["a", "b"]);
  await expect(play.$(".thread .name")).toHaveText(["a", "b"]);
  await expect(play.$(".thread-flag")).toHaveText(["↓a", "↓b"]);
  await play.show("Flow");
  await play.move("b");
  await expect(play.value("x")).toHaveText("2");
});

test("the user chooses the value", async ({ play, page }) => {
  await play.write("a := any; b := any in 1..6; c := any in -2147483647..2147483647");
  await play.show("Flow");
  await play.press("Next");
  await play.press("false");
  await play.press("5");
  await page.getByRole("spinbutton").fill("-2000000000");
  await play.press("Choose");
  await expect(play.$("#variables .value")).toHaveText(["false", "5", "-2000000000"]);
});

test("constants and initial values can be set, and a wrong one is explained", async ({ play, page }) => {
  await play.write("const N := 2\ny := x + N");
  await play.press("Set values…");
  await page.getByLabel(/^N/).fill("two");
  await play.press("Apply");
  await expect(page.getByRole("alert")).toContainText("cannot set N to two");
  await page.getByLabel(/^N/).fill("2.5");
  await play.press("Apply");
  await expect(page.getByRole("alert")).toContainText("N cannot be “2.5”");
  await page.getByLabel(/^N/).fill("40");
  await page.getByLabel(/^x/).fill("2");
  await play.press("Apply");
  await expect(play.$("#settings-dialog")).toBeHidden();
  await play.press("Step");
  await expect(play.value("y")).toHaveText("42");
  await expect(play.$("#settings-badge")).toHaveText("with N = 40, x = 2");

  await play.write("y := x");
  await expect(play.$("#verdict")).toHaveText("Safe");
  await expect(play.$("#settings-badge")).toHaveText("with x = 2");
});

test("a press counts although the moves before it are still on their way", async ({ play, page }) => {
  // One task of the page does it all, so the worker answers nothing in between.
  const atOnce = (...ids: string[]) =>
    page.evaluate((ids) => {
      for (const id of ids) {
        const control = document.getElementById(id);
        if (control instanceof HTMLInputElement) {
          control.value = control.max;
          control.dispatchEvent(new Event("input"));
        } else control.click();
      }
    }, ids);
  await atOnce("step", "step", "step", "back");
  await play.expectRules(2, 3);
  await play.press("Back", 2);
  await play.expectRules(0, 3);
  await atOnce("timeline", "back");
  await play.expectRules(2, 3);

  await play.write("x := 1; x := 2");
  await play.press("Next", 2);
  await expect(play.button("Next")).toBeDisabled();
  await atOnce("reset", "next");
  await play.expectSteps(1);
});
