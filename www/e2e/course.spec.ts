// What a concurrency course adds: objects, claims, outcomes, lassos, states and time.
import { expect, Playground, RACE, TIMED, test } from "./playground";

const STARVING = `held := false
invariant not (p[0] at inside and p[1] at inside)
thread p[i in 0..1] do
  while true do
    atomic do await not held; held := true end
    inside: progress
    held := false
  end
end
`;

test("a suspicious line has its fix in the list", async ({ play }) => {
  await play.write("exclusive acount\nthread p[i in 0..1] do account := i end");
  await expect(play.$(".finding.warning").first()).toContainText("suspicious");
  await play.$(".fixes button").first().click();
  await expect(play.$("#verdict")).toHaveText("Unsafe");
  expect(await play.source()).toContain("exclusive account");
});

test("the outcomes are listed, and a click loads a run that ends so", async ({ play }) => {
  await play.write(RACE.replace("assert count = N", ""));
  await expect(play.$("#outcomes .chip")).toHaveText(["count = 1", "count = 2"]);
  for (const count of ["1", "2"]) {
    await play.press(`count = ${count}`);
    await expect(play.$(".zt-ending")).toContainText(`count = ${count}`);
    await expect(play.value("count")).toHaveText(count);
  }
});

test("what all outcomes share is said once, and a long list is drawn on request", async ({ play }) => {
  await play.write("enum UP, DOWN\nsame := UP\nx := any in 1..3\nassert x < 3");
  await expect(play.$("#outcomes > *")).toHaveText([
    "A run that finishes can end with",
    "x = 1",
    "x = 2",
    "and always same = UP",
  ]);
  await play.write("x := any in 1..30");
  await play.press("Show all 30");
  await play.press("x = 30");
  await expect(play.value("x")).toHaveText("30");
});

test("a name of an enum can be set, is shown as written, and survives a reload", async ({ play, page }) => {
  await play.write("enum UP, DOWN\nseen := gate");
  await play.press("Set values…");
  await page.getByLabel(/^gate/).fill("DOWN");
  await play.press("Apply");
  await expect(play.value("gate")).toHaveText("DOWN");
  await page.reload();
  await play.press("Next");
  await expect(play.value("seen")).toHaveText("DOWN");
});

test("the verdict says what holds, and each claim has its tick or cross", async ({ play }) => {
  await play.write(STARVING.replace("progress", "skip"));
  await expect(play.$("#established")).toContainText("1 invariant");
  await play.write(STARVING);
  await expect(play.$(".claim")).toHaveText([/inside.*holds$/, /fails$/]);
  await play.$(".claim.error").click();
  await expect(play.$(".zt-ending")).toContainText("starv");
});

test("a lasso is marked, goes round and round, and survives a link", async ({ play, browser }) => {
  await play.write(STARVING);
  await play.show("Flow");
  await play.replay();
  await expect(play.$(".zt-turn")).toContainText("repeats for ever");
  await expect(play.$("#trace-summary")).toContainText(/the last \d+ steps repeat for ever/);
  await expect(play.$(".zg-cycle").first()).toBeAttached();
  await expect(play.$(".zg-node:has(.zg-detail) .zg-text")).toHaveText(["await not held; held := true"]);
  const [steps, cycle] = [await play.$(".zt-step").count(), await play.$(".zt-step.zt-cycle").count()];
  await play.press("Next", 2 * cycle + 1);
  await play.expectSteps(steps - cycle + 1, steps);
  await expect(play.$("#caption")).toContainText("Round 4");
  await play.show("States");
  await expect(play.$(".zg-cycle")).toHaveCount(cycle);

  const other = new Playground(await browser.newPage());
  await other.visit(await play.share());
  await expect(other.$(".zt-step.zt-cycle")).toHaveCount(cycle);
  await other.page.close();
});

test("a click on a red state goes to the fault, and a large diagram grows on demand", async ({ play }) => {
  await play.write(RACE);
  await play.show("States");
  await play.press("Fit");
  await play.$(".zg-faulty").click();
  await expect(play.$("#caption")).toContainText("count = N is false");
  await expect(play.$(".zg-edge.zg-lit")).toHaveCount(5);

  await play.write("n := 0\nwhile true do n := n + 1 end");
  const shown = await play.$(".zg-node").count();
  await play.press("Show more");
  await expect.poll(() => play.$(".zg-node").count()).toBeGreaterThan(shown);
});

test("objects and output are shown as such, and a timed conflict as a chart", async ({ play, page }) => {
  await play.write(TIMED);
  await play.show("Flow");
  await play.replay();
  await expect(play.$("#output")).toHaveText("<b>up</b> 1");
  await expect(play.value("m")).toHaveText("held by sensor");
  await expect(play.value("s")).toHaveText("0");
  await expect(play.value("c").locator(".slot")).toHaveText(["7", ""]);
  await expect(play.$("#clock")).toHaveText("Time 3");

  await expect(page.getByRole("tab", { selected: true })).toHaveText("Chart");
  await expect(play.$(".zc-name")).toHaveText(["sensor", "logger"]);
  await expect(play.$(".zc-overlap text")).toHaveText(/^bus used twice (at|from) 3/);
  const { name, text } = await play.download(/SVG/);
  expect(name).toMatch(/-chart\.svg$/);
  expect(text).toContain("bus used twice");
  expect(text).not.toMatch(/var\(|class=|<b>/);

  // The position holds the passing of time, which is stored as a negative choice.
  await page.reload();
  await expect(play.$("#clock")).toHaveText("Time 3");
  await play.$(".zc-delay").click();
  await expect(play.$("#clock")).toHaveText("Time 0");
});

test("the user picks a delay's length, and lets time pass", async ({ play }) => {
  await play.write("delay 2..4\nx := 1");
  await play.show("Flow");
  await play.press("Next");
  await play.press("3");
  await play.press("Let one unit of time pass");
  await expect(play.$("#clock")).toHaveText("Time 1");
  await play.press("Next");
  await expect(play.$("#clock")).toHaveText("Time 3");
});
