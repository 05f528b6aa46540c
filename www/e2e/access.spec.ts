import AxeBuilder from "@axe-core/playwright";
import { examples, expect, RACE, TIMED, test } from "./playground";

const SCREENS = { projector: { width: 1440, height: 900 }, phone: { width: 390, height: 844 } };

for (const [screen, viewport] of Object.entries(SCREENS)) {
  for (const colorScheme of ["light", "dark"]) {
    test.describe(`${screen}, ${colorScheme}`, () => {
      test.use({ viewport, colorScheme });

      test("axe-core finds no violation, and nothing sticks out", async ({ play, page }) => {
        const inspect = async (state: string) => {
          const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
          const found = violations.flatMap(({ id, nodes }) =>
            nodes.map((node) => `${id} ${node.target}: ${node.failureSummary}`),
          );
          expect.soft(found, state).toEqual([]);
          expect
            .soft(await page.evaluate(() => document.documentElement.scrollWidth), state)
            .toBe(viewport.width);
        };
        await expect(play.button("Step")).toBeInViewport({ ratio: 1 });
        await expect(play.$(".zg-active")).toBeInViewport();
        await inspect("fresh");

        await play.show("Tree");
        await play.press("Step", 3);
        await play.expectRules(3);
        await play.typeAtEnd("// mine");
        await play.openExample("philosophers-deadlock");
        await play.$(".finding").first().click();
        await expect(play.$(".zt-ending")).toBeVisible();
        await inspect("a trace");
        await play.show("Tree");
        await play.press("Previous", 4);
        await play.settled();
        await inspect("a tree and a choice");
        await play.write(TIMED);
        await play.replay();
        await play.show("Chart");
        await inspect("a chart, objects, claims and output");
        await play.show("States");
        await inspect("states");

        for (const [opener, opened] of [
          ["File", "#file-menu"],
          ["Set values…", "#settings-dialog"],
          ["Share", "#share-dialog"],
          ["Help", "#help-dialog"],
        ]) {
          await play.press(opener);
          await expect(play.$(opened)).toBeVisible();
          await inspect(opener);
          await page.keyboard.press("Escape");
        }

        await play.write("x = 1\n");
        await play.typeAtEnd("wh");
        await expect(page.getByRole("listbox")).toBeVisible();
        await inspect("an error and completions");
        await play.write("skip\n");
        await page.keyboard.press("Control+Space");
        await expect(page.getByRole("listbox").getByRole("option")).toHaveCount(8);
        await inspect("many completions");
      });
    });
  }
}

test("the theme follows the system until it is chosen", async ({ play, page }) => {
  const [light, dark] = ["rgb(241, 242, 245)", "rgb(14, 16, 22)"];
  await expect(play.$("body")).toHaveCSS("background-color", light);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(play.$("body")).toHaveCSS("background-color", dark);
  await play.press("Dark theme");
  await page.reload();
  await expect(play.$("body")).toHaveCSS("background-color", light);
});

test("the keyboard alone does it all", async ({ play, page }) => {
  const keys = async (...names: string[]) => {
    for (const name of names) await page.keyboard.press(name);
  };
  const tabTo = async (selector: string) => {
    for (let stops = 0; stops < 80 && (await play.$(`:is(${selector}):focus`).count()) === 0; stops++)
      await keys("Tab");
    await expect(play.$(`:is(${selector}):focus`)).toHaveCount(1);
  };
  await keys("s", "ArrowRight", "PageDown");
  await play.expectRules(3);
  await keys("b", "ArrowLeft");
  await play.expectRules(1, 3);
  await keys("r", "n", "ArrowRight", "PageDown", "u", "PageUp");
  await play.expectSteps(1, 3);

  await tabTo("[popovertarget=examples-menu]");
  await keys("Enter", "ArrowDown", "ArrowDown", "ArrowDown", "Enter");
  await expect(play.$("#file-name")).toHaveText(`${examples[2].name}.zl`);

  await tabTo(".cm-content");
  await keys("ControlOrMeta+a");
  await page.keyboard.insertText(RACE);
  await keys("ControlOrMeta+Enter");
  await play.expectRules(1);
  await expect(play.$("#verdict")).toHaveText("Unsafe");
  await tabTo(".finding");
  await keys("Enter");
  await play.expectSteps(5);

  await tabTo("#program-width");
  await keys("ArrowRight");
  await expect(play.$("#program-width")).toHaveAttribute("aria-valuenow", "36");
  await tabTo("[role=tab]");
  await keys("Home");
  await expect(play.$(".zg-node")).toHaveCount(8);
  await tabTo(".zg");
  await keys("ArrowDown");
  await expect(play.$(".pointed-statement")).toHaveText("assert count = N");

  await tabTo("#trace tbody button");
  await keys("ArrowUp", "ArrowUp");
  await play.expectRules(7, 11);
  await tabTo("#threads [data-thread='p[2]'] > button");
  await keys("Enter");
  await play.expectRules(8);
  await keys("p");
  await expect(play.$("#caption")).toContainText("count = N is false");
});
