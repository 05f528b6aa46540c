import { expect, LOOP, test, zls } from "./playground";

test("an error stands on its character, and its fix mends it", async ({ play }) => {
  await play.write("/* 𐐀 */ x = 1");
  await expect(play.$(".tok-comment")).toHaveText("/* 𐐀 */");
  await expect(play.$(".cm-lintRange-error")).toHaveText("=");
  await play.$(".cm-lintRange-error").hover();
  await play.$(".cm-diagnosticAction").click();
  await expect(play.$("#verdict")).toHaveText("Safe");
  expect(await play.source()).toBe("/* 𐐀 */ x := 1");
});

test("hover explains a statement, by pointer and by key", async ({ play, page }) => {
  await play.write(LOOP);
  await expect(play.$(".tok-keyword")).toHaveText(["const", "while", "do", "end"]);
  await play.line("x := true").getByText("true").hover();
  await expect(play.$(".hover")).toContainText("from ↓2 to ↑2");
  await page.mouse.move(0, 0);
  await expect(play.$(".hover")).toHaveCount(0);
  for (const key of ["ArrowUp", "ArrowUp", "End", "ControlOrMeta+i"]) await page.keyboard.press(key);
  await expect(play.$(".hover")).toContainText("PSeqRight");
});

test("completion offers names and snippets, and leaves a whole word alone", async ({ play, page }) => {
  await play.write("total := 0; totals := 0\n");
  await play.typeAtEnd("whi");
  await page.getByRole("option", { name: /while … do/ }).click();
  await page.keyboard.type("0 < tot");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/^total/, /^totals/]);
  await page.keyboard.type("al");
  await expect(page.getByRole("listbox")).toHaveCount(0);
  expect(await play.source()).toBe("total := 0; totals := 0\nwhile 0 < total do\n  skip\nend");
});

test("Format gives the text of zls fmt, and can be undone", async ({ play, page }) => {
  const source = "/* é */ x←1;WHILE x≤3 { x::=x+1 }";
  await play.write(source);
  await play.press("Format");
  await expect(play.line("while x <= 3 do")).toBeVisible();
  expect(await play.source()).toBe(zls(source, "fmt"));
  await play.$(".cm-content").focus();
  await page.keyboard.press("ControlOrMeta+z");
  expect(await play.source()).toBe(source);
});
