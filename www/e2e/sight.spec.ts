// What must be in sight without scrolling.
import { coveringNodes, sight, smallestText } from "./geometry";
import { examples, expect, test } from "./playground";

const PROJECTOR = { width: 1280, height: 720 };

test.describe("on a projector", () => {
  test.use({ viewport: PROJECTOR });

  test("every example of up to three threads shows its statements, its variables and six rows", async ({
    play,
    page,
  }) => {
    test.slow();
    const expectInSight = async (moment: string) => {
      await play.settled();
      const parts = await sight(
        page,
        "#threads :is(.name, .statement), #variables :is(dt, .value), .buttons > *",
      );
      expect.soft(parts.unseen, moment).toEqual([]);
      expect.soft(await coveringNodes(page), moment).toEqual([]);
      expect
        .soft((await smallestText(page, "#stage", ".zg-hint, .zg-detail")).pixels, moment)
        .toBeGreaterThan(13.99);
    };
    let replays = 0;
    for (const { name } of examples) {
      await play.openExample(name);
      const threads = await play.$("#thread-filter option").allTextContents();
      if (threads.filter((text) => !/ |^(main|final)$/.test(text)).length > 3) continue;
      await expect(play.$("#threads .statement").first()).toBeVisible();
      await expectInSight(`${name} at its start`);

      const loaders = play.$(".finding:has(.cue), #outcomes .chip");
      if ((await loaders.count()) > 0) await loaders.first().click();
      else await page.keyboard.type(`${"n".repeat(12)}t`);
      await expect(play.$("#trace")).toBeVisible();
      await expectInSight(`${name} in a run`);
      const wanted = Math.min(6, await play.$(".zt-step").count());
      const rowsSeen = async () => (await sight(page, ".zt-statement")).seen.length;
      await expect.soft.poll(rowsSeen, { message: name, timeout: 10_000 }).toBeGreaterThanOrEqual(wanted);
      if (wanted === 6) replays++;
    }
    expect(replays).toBeGreaterThan(examples.length / 2);
  });

  test("the deadlocked philosophers are one figure, and every marker is in sight", async ({ play, page }) => {
    await play.openExample("philosophers-deadlock");
    await play.replay();
    await expect(play.$(".zg-figure")).toHaveCount(1);
    expect(await sight(page, ".zg-token")).toEqual({ seen: ["0", "1", "2"], unseen: [] });
    expect((await sight(page, ".zg-box")).seen).toHaveLength(5);
    await expect(play.$(".thread-flag")).toHaveText(["phil[0, 1, 2]"]);
    await expect(play.$("#variables .whole")).toHaveText(
      [0, 1, 2].map((i) => `lock fork[${i}]held by phil[${i}]`),
    );
    await expect(play.$("#rule")).toBeHidden();
    await play.$("#thread-filter").selectOption("Each member");
    await expect(play.$(".zg-figure")).toHaveCount(3);
  });

  test("a loop that is left by a break is drawn from the top down", async ({ play }) => {
    await play.openExample("leader-election");
    const tops = [];
    for (const id of [2, 10, 14, 18, 20, 22, 40])
      tops.push((await play.$(`[data-node="${id}"]`).last().boundingBox()).y);
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
  });

  test("the presenter's mode has no text under 18 pixels, and is remembered", async ({ play, page }) => {
    await play.openExample("philosophers-deadlock");
    await play.replay();
    await play.press("Presenter's mode");
    await page.reload();
    for (const view of ["Zipper", "τ-closed", "Tree", "States", "Flow"]) {
      await play.show(view);
      const { pixels, text } = await smallestText(page);
      expect(pixels, `${view}: ${text}`).toBeGreaterThan(17.99);
    }
    await play.expectSideBySide();
  });
});

test.describe("in a small landscape window", () => {
  test.use({ viewport: { width: 850, height: 480 } });

  test("source and picture stay side by side, and the slider keeps its length on a long run", async ({
    play,
    page,
  }) => {
    await play.write("n := 0\nwhile n < 50000 do n := n + 1 end");
    await play.runToTheEnd();
    await play.expectSideBySide();
    expect((await sight(page, ".buttons > *, #variables .value, #timeline")).unseen).toEqual([]);
    expect((await play.$("#timeline").boundingBox()).width).toBeGreaterThan(100);
  });
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("the variables stay in sight while stepping, wherever the page is scrolled", async ({
    play,
    page,
  }) => {
    await play.openExample("peterson");
    for (const top of [0, 300, 5000]) {
      await page.evaluate((y) => scrollTo(0, y), top);
      await play.press("Next", 2);
      await play.settled();
      const { seen, unseen } = await sight(page, "#variables .value, #next, #caption");
      expect(unseen).toEqual([]);
      expect(seen.length).toBeGreaterThan(4);
    }
    await expect(play.$("#choices .chip").first()).toContainText(/^p\[\d\]\w/);
  });
});
