import { block } from "../test/manual";
import { expect, test } from "./playground";

test("the tutorial can be followed", async ({ play }) => {
  await play.choose("File", /^New/);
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
