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
  await play.$(".finding").click();
  await expect(play.$("#trace thead .lane")).toHaveText(["main", "p[1]", "p[2]"]);
  await expect(play.$("#trace .fault")).toContainText("count = N is false");
  await expect(play.node(0, 3)).toHaveClass(/zg-fault/);

  const row = play.$("#trace tbody tr").nth(3);
  await expect(row.locator(".lane")).toHaveText(["", "", "local seen := count"]);
  await row.click();
  await expect(row).toHaveAttribute("aria-current", "step");
  await play.expectSteps(7, 11);
  await expect(play.node(4, 2)).toHaveClass(/zg-active/);
  await expect(play.$(".at-statement")).toHaveText("count := seen + 1");
  await expect(play.$("#variables mark")).toHaveAttribute("data-name", "p[2].seen");

  // Another way from here is no longer the finding's run.
  await play.press("p[2]");
  await expect(play.$("#trace tbody tr")).toHaveCount(5);
  await expect(play.$("#trace .fault")).toHaveCount(0);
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
  for (const { name, source } of examples) {
    await play.openExample(name);
    const { verdict, findings } = JSON.parse(zls(source, "check", "--all", "--json"));
    await expect(play.$("#verdict")).toHaveText(new RegExp(`^${verdict}$`, "i"));
    await expect(play.$(".finding")).toHaveCount(findings.length);
    await expect(play.$(".zg-active")).toHaveCount(1);
  }
});
