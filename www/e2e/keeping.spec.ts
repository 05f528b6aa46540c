// Links and drafts.
import { deflateSync } from "node:zlib";
import frozenDrafts from "../test/frozen/drafts-v1.json" with { type: "json" };
import frozenLinks from "../test/frozen/links-v1.json" with { type: "json" };
import { examples, expect, Playground, RACE, test } from "./playground";

const fragmentOf = (snapshot) => `#v1.${deflateSync(JSON.stringify(snapshot)).toString("base64url")}`;

test("a link carries program, view and position to another browser", async ({ play, browser }) => {
  await play.write(RACE);
  await play.show("τ-closed");
  await play.replay();
  await play.press("Back", 2);
  await play.expectRules(9, 11);
  const link = await play.share();
  expect(link).toMatch(/#v1\.[\w-]+$/);

  const other = new Playground(await browser.newPage());
  await other.visit(link);
  await other.expectRules(9, 11);
  await expect(other.page.getByRole("tab", { selected: true })).toHaveText("τ-closed");
  await expect(other.$(".zt-ending")).toBeVisible();
  await expect(other.$("#variables")).toHaveText(await play.$("#variables").textContent());
  expect(await other.source()).toBe(RACE);
  await other.page.close();
});

test("the link is handed to the clipboard within the click, as Safari demands", async ({
  play,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate(() => {
    const write = navigator.clipboard.write.bind(navigator.clipboard);
    navigator.clipboard.write = (items) => (window.event?.type === "click" ? write(items) : Promise.reject());
  });
  await play.press("Share");
  await expect(play.$("#share-status")).toHaveText("Copied.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    await play.$("#share-link").inputValue(),
  );
});

test("a frozen link and a frozen draft still lead to their fault", async ({ blank: play, page, host }) => {
  const expectFault = async () => {
    await play.expectSteps(5);
    await expect(play.$("#caption")).toContainText("count = N is false");
    await expect(play.$(".zt-ending")).toBeVisible();
    await expect(play.$(".zg-title")).toHaveText(["adder[2]"]);
  };
  await page.goto(host.blankUrl);
  await page.evaluate((entries) => void Object.assign(localStorage, entries), frozenDrafts);
  await play.visit(host.url);
  await expectFault();
  await play.openExample("gcd");
  await page.goto(`${host.url}#${frozenLinks[2].fragment}`);
  await expectFault();
});

test("the draft survives a reload, with its last key and its position", async ({ play, page }) => {
  await play.write("x := 1; y := 2");
  await play.press("Step", 2);
  await play.expectRules(2);
  await page.reload();
  await play.expectRules(2);
  await play.typeAtEnd("3");
  await page.reload();
  expect(await play.source()).toBe("x := 1; y := 23");
});

test("neither an example nor a link overwrites the draft", async ({ play, page, host }) => {
  await play.write("mine := 1");
  await play.openExample("gcd");
  await play.press("Go back to it");
  expect(await play.source()).toBe("mine := 1");

  await page.goto("about:blank");
  await play.visit(host.url + fragmentOf({ source: "theirs := 1", name: "theirs" }));
  await expect(play.$("#file-name")).toHaveText("theirs.zl");
  await play.typeAtEnd("2");
  await page.reload();
  expect(await play.source()).toBe("theirs := 12");
  await play.choose("File", new RegExp(`^${examples[0].name}`));
  expect(await play.source()).toBe("mine := 1");

  await play.press("File");
  await expect(play.$(".draft code")).toHaveText(["theirs := 12"]);
  await page.getByRole("button", { name: /^Delete the draft of theirs/ }).click();
  await play.press("Undo");
  await play.choose("File", /^theirs\.zl/);
  expect(await play.source()).toBe("theirs := 12");
});

test("a damaged or newer link gets a message, and changes nothing", async ({ play, page }) => {
  await play.write("mine := 1");
  const link = await play.share();
  await page.goto(link.slice(0, -5));
  await expect(play.$(".notice")).toContainText("This link is damaged");
  await page.goto(link.replace("#v1", "#v7"));
  await page.reload();
  await expect(play.$(".notice")).toContainText("format 7, and needs a newer release");
  expect(page.url()).toContain("#v7");
  expect(await play.source()).toBe("mine := 1");
});

test("a position that does not fit gets a message, and the program still opens", async ({
  blank: play,
  host,
}) => {
  await play.visit(host.url + fragmentOf({ source: "x := 1", position: { steps: 9, length: 9 } }));
  await expect(play.$(".notice")).toContainText("does not fit");
  await play.press("Step");
  await expect(play.value("x")).toHaveText("1");
});

test("a newer release's draft gets a message, and is not overwritten", async ({
  blank: play,
  page,
  host,
}) => {
  const newer = '{"format":2,"text":"clock c"}';
  await page.goto(host.blankUrl);
  await page.evaluate((text) => {
    localStorage.setItem("zipper.draft.a", text);
    sessionStorage.setItem("zipper.tab", "a");
  }, newer);
  await play.visit(host.url);
  await expect(play.$(".notice")).toContainText("format 2, and needs a newer release");
  await play.write("x := 1");
  await page.reload();
  expect(await play.source()).toBe("x := 1");
  expect(await page.evaluate(() => localStorage.getItem("zipper.draft.a"))).toBe(newer);
});

test("blocked storage gets a message, and the page still works", async ({ blank: play, page, host }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await play.visit(host.url);
  await expect(play.$(".notice")).toContainText("blocks storage");
  await play.press("Dark theme");
  await play.write("mine := 1");
  await play.openExample("gcd");
  await play.press("Go back to it");
  await play.press("Step");
  await expect(play.value("mine")).toHaveText("1");
});

test("full storage gets a message", async ({ play }) => {
  await play.openFile("large.zl", Buffer.from(`// ${"x".repeat(97)}\n`.repeat(60_000)));
  await expect(play.$(".notice")).toContainText("storage is full");
});

test("markup in a comment, a name or a link stays text", async ({ blank: play, page, host }) => {
  const markup = `"'><script>window.ran = 1</script><i id="injected">&amp;\\"`;
  const source = `// ${markup}\nx := 1 /* ${markup} */\nassert x<0 or x>2\n`;
  const finding = { kind: markup, start: 0 };
  await play.visit(
    host.url + fragmentOf({ source, name: markup, thread: markup, settings: { [markup]: 1 }, finding }),
  );
  await expect(play.$("#file-name")).toHaveText(`${markup}.zl`);
  await expect(play.$(".cm-line").first()).toHaveText(`// ${markup}`);
  await play.$(".finding").click();
  await expect(play.$(".zt-ending")).toContainText("x < 0 or x > 2");
  const { text } = await play.download(/SVG/);
  expect(text).toContain("x &lt; 0");
  expect(text).not.toContain("<script");

  await play.typeAtEnd("</i>");
  await play.openExample("gcd");
  await expect(play.$(".notice")).toContainText(markup);
  await play.press("File");
  await expect(play.$(".draft")).toContainText(markup);
  await expect(play.$("#injected, body script")).toHaveCount(0);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});
