import { expect, Playground, RACE, test } from "./playground";

test("an embedded page leaves the drafts alone, and hides the verdict until asked", async ({
  play,
  page,
  host,
}) => {
  await play.write(RACE);
  await play.replay();
  await play.press("Share");
  await page.getByLabel("As HTML").check();
  await page.getByLabel("Hide the verdict").check();
  await expect(play.$("#share-link")).toHaveValue(/^<iframe src=".*verdict=hidden#v1\./);
  const markup = await play.$("#share-link").inputValue();
  await page.keyboard.press("Escape");
  await play.write("mine := 1");

  await page.goto(host.blankUrl);
  const stored = () => page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
  const before = await stored();
  // Being in a frame is enough.
  await page.setContent(markup.replace("embed&amp;", ""));
  const guest = new Playground(page.frames()[1]);
  await guest.settled();
  await guest.expectSideBySide();
  await expect(guest.button("File")).toBeHidden();
  await expect(guest.$("#verdict")).toHaveText("Can it go wrong?");
  await guest.expectRules(0);
  await guest.press("Next");
  for (const thread of ["p[1]", "p[2]", "p[1]", "p[2]"]) await guest.move(thread);
  await expect(guest.$("#caption")).toContainText("count = N is false");
  await expect(guest.$(".finding, .cm-lintRange, #outcomes .chip, #view-states:visible")).toHaveCount(0);

  await guest.press("Show the verdict");
  await expect(guest.$("#verdict")).toHaveText("Unsafe");
  await guest.press("Fold the check");
  await guest.$(".cm-content").pressSequentially("// theirs");
  await guest.settled();
  const wayOut = await guest.$("#open-whole").getAttribute("href");
  await page.goto(host.blankUrl);
  expect(await stored()).toBe(before);

  await play.visit(wayOut);
  await expect(play.line("count := seen + 1")).toBeVisible();
  await play.press("Go back to it");
  expect(await play.source()).toBe("mine := 1");
});
