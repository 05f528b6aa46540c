import { block } from "../test/manual";
import { expect, Playground, test } from "./playground";

test("the tutorial can be followed", async ({ play, page }) => {
  await play.choose("File", /^New/);
  // Each of these letters is a shortcut outside the editor.
  await page.keyboard.type("spurt := 1");
  expect(await play.source()).toBe("spurt := 1");
  await play.expectRules(0);
  await play.write(block("tutorial.md", "tickets.zl"));
  await play.press("Step", 2);
  await expect(play.value("seats")).toHaveText("1");
  await play.press("Next");
  await expect(play.value("sold")).toHaveText("0");

  await play.write(block("tutorial.md", "race.zl"));
  await expect(play.$("#verdict")).toHaveText("Unsafe");
  await expect(play.$(".cm-lintRange-error")).toHaveText("assert sold <= 1");
  await play.$(".finding").first().click();
  await expect(play.value("sold")).toHaveText("2");
  await play.$("#trace tbody tr").nth(3).click();
  await expect(play.value("sold")).toHaveText("0");

  await play.write(block("tutorial.md", "mended.zl"));
  await expect(play.$("#verdict")).toHaveText("Safe");
  await expect(play.$(".cm-lintRange-error")).toHaveCount(0);
});

test("Help leads to the tutorial, whose programs open in the playground", async ({ play, page }) => {
  await play.press("Help");
  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "The tutorial" }).click();
  const reader = new Playground(await opened);
  await reader.$("figure").filter({ hasText: "assert sold" }).first().getByRole("link").click();
  await expect(reader.$("#verdict")).toHaveText("Unsafe");
  expect(await reader.source()).toBe(block("tutorial.md", "race.zl"));
});
