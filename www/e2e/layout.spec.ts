import { expect, RACE, test } from "./playground";

test("cards fold and resize, and the page remembers", async ({ play, page }) => {
  const widthOf = async (selector) => (await play.$(selector).boundingBox()).width;
  const usual = await widthOf("#program");
  const { x, y } = await play.$("#program-width").boundingBox();
  await page.mouse.move(x + 4, y + 200);
  await page.mouse.down();
  await page.mouse.move(x + 104, y + 200);
  await page.mouse.up();
  await play.press("Fold the variables");
  await page.reload();
  await play.settled();
  expect(Math.abs((await widthOf("#program")) - usual - 100)).toBeLessThan(4);
  await expect(play.$("#variables")).toBeHidden();
  await play.$("#program-width").dblclick();
  expect(await widthOf("#program")).toBe(usual);

  const picture = await widthOf("#picture");
  await play.press("Fold the program");
  await play.press("Fold the check");
  expect(await widthOf("#picture")).toBeGreaterThan(picture + usual - 60);
});

test("any card fills the window, and the run can still be steered", async ({ play, page }) => {
  await play.write(RACE.replace("count := 0", 'count := 0; print("go")'));
  await play.replay();
  for (const card of ["program", "check", "picture", "trace", "rule", "threads", "variables", "output"]) {
    await play.press(`Fill the window with the ${card}`);
    const { width, height } = await play.$(".card:visible").boundingBox();
    expect([width > 1400, height > 680], card).toEqual([true, true]);
    await expect(play.button("Previous")).toBeInViewport();
    await page.keyboard.press("Escape");
    await expect(play.$(".card:visible")).toHaveCount(8);
  }
  await play.press("Fill the window with the picture");
  await play.press("Previous", 4);
  await expect(play.$("#choices .chip")).toHaveText(["p[1]local seen := count", "p[2]local seen := count"]);
});

test("the rule leads in the Zipper and Tree views, and is folded elsewhere", async ({ play }) => {
  for (const [view, leads] of Object.entries({ Flow: false, Tree: true, States: false, Zipper: true })) {
    await play.show(view);
    await expect(play.$("#rule")).toBeVisible({ visible: leads });
    const [rule, variables] = [
      await play.$("#rule-card").boundingBox(),
      await play.$("#variables").boundingBox(),
    ];
    expect(rule.y < variables.y).toBe(leads);
  }
});

test("a damaged layout in storage is ignored", async ({ play, page }) => {
  const usual = await play.$("#program").boundingBox();
  await page.evaluate(() =>
    localStorage.setItem("zipper.layout", '{"folded":3,"sizes":{"program-width":"x"}}'),
  );
  await page.reload();
  await play.settled();
  expect(await play.$("#program").boundingBox()).toEqual(usual);
});

test("a long name is never broken", async ({ play }) => {
  const name = "number_of_readers_now_in_the_library";
  await play.write(`${name} := 1`);
  await play.show("Flow");
  await expect(play.$(".zg-text").first()).toHaveText(name);
  expect((await play.$("#variables dt").boundingBox()).height).toBeLessThan(30);
});
