import { execFileSync } from "node:child_process";
import { examples, expect, RACE, test, zls } from "./playground";

test("downloads are the files that zls writes, and a picture that stands alone", async ({ play, page }) => {
  await play.openFile("race.zl", Buffer.from(RACE));
  await play.show("Flow");
  await expect(play.$(".zg-figure")).toHaveCount(2);
  expect(await play.download(/^Save/)).toEqual({ name: "race.zl", text: RACE });
  expect(await play.download(/Promela/)).toEqual({
    name: "race.pml",
    text: zls(RACE, "export", "--to", "promela"),
  });
  expect(await play.download(/UPPAAL/)).toEqual({
    name: "race.xml",
    text: zls(RACE, "export", "--to", "uppaal"),
  });
  const dot = await play.download(/DOT/);
  expect(dot).toEqual({
    name: "race-flow.dot",
    text: zls(RACE, "graph", "--view", "flow", "--format", "dot"),
  });
  expect(execFileSync("dot", ["-Tsvg"], { input: dot.text, encoding: "utf8" })).toContain(
    "count := seen + 1",
  );

  const picture = await play.download(/SVG/);
  expect(picture.name).toBe("race-flow.svg");
  expect(picture.text).toContain("count := seen + 1");
  expect(picture.text).not.toMatch(/var\(|class=/);
  const width = await page.evaluate(async (text) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    return image.naturalWidth;
  }, picture.text);
  expect(width).toBe(Math.round(Number(/<svg[^>]* width="([\d.]+)"/.exec(picture.text)[1])));
  expect(width).toBeGreaterThan(200);
});

const TEXT = "// café\ngröße := 1\nassert größe = 1\n";
const utf16 = Buffer.from(`\ufeff${TEXT}`, "utf16le");

test("files open as people save them", async ({ play }) => {
  const spaced = TEXT.replace(" := ", "\u00a0:=\t").replace(" = ", "\u202f=\u3000");
  const decomposed = TEXT.replace("größe", "größe".normalize("NFD"));
  const files = {
    mark: [Buffer.from(`\ufeff${TEXT}`), TEXT],
    "utf-16le": [utf16, TEXT],
    "utf-16be": [Buffer.from(utf16).swap16(), TEXT],
    crlf: [Buffer.from(TEXT.replaceAll("\n", "\r\n")), TEXT],
    cr: [Buffer.from(TEXT.replaceAll("\n", "\r")), TEXT],
    spaces: [Buffer.from(spaced), spaced],
    decomposed: [Buffer.from(decomposed), decomposed],
  };
  for (const [name, [bytes, text]] of Object.entries(files)) {
    await play.openFile(`${name}.zl`, bytes);
    await expect(play.$("#file-name")).toHaveText(`${name}.zl`);
    await expect(play.$("#verdict")).toHaveText("Safe");
    await expect(play.$("#variables dt")).toHaveText(["größe"]);
    await expect(play.$(".finding, .notice")).toHaveCount(0);
    expect(await play.source()).toBe(text);
  }
});

test("a legacy code page is named as the cause, and read on request", async ({ play }) => {
  await play.openFile("old.zl", Buffer.from(TEXT, "latin1"));
  await expect(play.$(".notice")).toContainText("old.zl is not in UTF-8");
  await expect(play.$(".finding").first()).toContainText("encoding");
  await play.press("Read as Windows-1252");
  await expect(play.$("#verdict")).toHaveText("Safe");
  expect(await play.source()).toBe(TEXT);
});

test("a file that cannot be read is refused by its cause, and the text stays", async ({ play }) => {
  const files = [
    [utf16.subarray(0, -1), "middle of a character"],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x78, 0, 0, 0]), "UTF-32"],
    [Buffer.alloc((16 << 20) + 1, " "), "16 MiB"],
  ];
  for (const [bytes, cause] of files) {
    await play.openFile("odd.zl", bytes);
    await expect(play.$(".notice")).toContainText(cause);
    await expect(play.$("#file-name")).toHaveText(`${examples[0].name}.zl`);
  }
  await play.openFile("unmarked.zl", Buffer.from("x := 1", "utf16le"));
  await expect(play.$(".finding").first()).toContainText("UTF-16 without a byte-order mark");
});

test("a file dropped on the editor is opened, not inserted", async ({ play, page }) => {
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "dropped.zl"));
      return transfer;
    },
    [...utf16],
  );
  await play.$(".cm-content").dispatchEvent("drop", { dataTransfer });
  await expect(play.$("#file-name")).toHaveText("dropped.zl");
  expect(await play.source()).toBe(TEXT);
});
