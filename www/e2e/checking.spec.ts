import { examples, expect, RACE, test, zls } from "./playground";

test("the verdict follows the typing", async ({ play }) => {
  await play.write("x := 1");
  await expect(play.$("#verdict")).toHaveText("Safe");
  await play.typeAtEnd("; assert x = ");
  await expect(play.$("#verdict")).toHaveText("Not checked");
  await expect(play.$("#stage-message")).toContainText("last version without errors");
  await play.typeAtEnd("2");
  await expect(play.$("#verdict")).toHaveText("Unsafe");
  await expect(play.$(".cm-lintRange-error")).toHaveText("assert x = 2");
});

test("a finding opens as a trace, and a row moves everything", async ({ play }) => {
  await play.write(RACE);
  await play.show("Flow");
  await play.replay();
  await expect(play.$(".zt-lane")).toHaveText(["p[1]", "p[2]"]);
  await expect(play.$(".zt-statement").first()).toHaveText("main count := 0");
  await expect(play.$(".zt-ending")).toContainText("count = N is false");
  await expect(play.node(0, 3)).toHaveClass(/zg-fault/);

  const row = play.$("#trace tbody tr").nth(3);
  await expect(row.locator("td")).toHaveText(["", "local seen := count", "p[2].seen = 0"]);
  await row.click();
  await expect(row).toHaveAttribute("aria-current", "step");
  await play.expectSteps(3, 5);
  await expect(play.$(".zg-active .zg-lead")).toHaveText("2");
  await expect(play.$(".at-statement")).toHaveText("count := seen + 1");
  await expect(play.$("#variables mark")).toHaveAttribute("data-name", "p[2].seen");

  await play.$("#shared-only").check();
  await expect(play.$(".zt-step th")).toHaveText(["1", "4"]);
  await play.$("#shared-only").uncheck();

  // Another way from here is no longer the finding's run.
  await play.move("p[2]");
  await expect(play.$(".zt-step")).toHaveCount(4);
  await expect(play.$(".zt-ending")).toHaveCount(0);
});

test("a search that is cut short says so, and goes on when asked", async ({ play }) => {
  const states = async () =>
    Number(/[\d,]+/.exec(await play.$("#progress").textContent())[0].replaceAll(",", ""));
  await play.write("n := 0; while n >= 0 do n := n + 1 end");
  await expect(play.$("#verdict")).toHaveText("Unknown");
  await expect(play.$("#progress")).toContainText("n keeps growing");
  const reached = await states();
  await play.press("Search further");
  await expect.poll(states).toBeGreaterThan(reached);
  await play.press("Stop");
  await expect(play.$("#verdict")).toHaveText("Unknown");
});

test("every example is in the menu, is drawn, and gets the verdict of zls", async ({ play }) => {
  test.slow();
  await expect(play.$("#verdict")).toHaveText("Safe");
  await expect(play.$(".finding, .cm-lintRange")).toHaveCount(0);
  await play.press("Examples");
  await expect(play.$(".course h2")).toHaveText([...new Set(examples.map(({ group }) => group))]);
  await play.page.keyboard.press("Escape");
  for (const { name, source } of examples) {
    await play.openExample(name);
    const { verdict, findings } = JSON.parse(zls(source, "check", "--all", "--json"));
    await expect(play.$("#verdict")).toHaveText(new RegExp(`^${verdict}$`, "i"));
    await expect(play.$(".finding")).toHaveCount(findings.length);
    await expect(play.$(".zg-node[aria-current]").first()).toBeAttached();
  }
});
