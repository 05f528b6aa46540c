import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { startHost } from "./host";

export { expect };

export const LOOP = "const e := true\nwhile e do\n  x := true\n  y := false\nend\n";
export const RACE = `const N := 2
count := 0
thread p[i in 1..N] do
  local seen := count
  count := seen + 1
end
assert count = N
`;
export const TIMED = `exclusive bus
semaphore s := 1
channel c holds 2
lock m
invariant s <= 1
thread sensor do
  print("<b>up</b>", 1); acquire(m); send(c, 7)
  use bus for 2..4
end
thread logger do
  wait(s)
  delay 3
  use bus for 6
end
`;

export const examples = JSON.parse(
  readFileSync(join(import.meta.dirname, "../generated/examples.json"), "utf8"),
);

/** Returns what the native zls prints for a program, whatever its verdict. */
export function zls(source: string | Buffer, ...args: string[]): string {
  try {
    const options = { input: source, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" };
    return execFileSync(join(import.meta.dirname, "../../bin/zls"), [...args, "-"], options);
  } catch (error) {
    if (![1, 3].includes(error.status)) throw error;
    return error.stdout;
  }
}

/** What a user does on the page, and where they look. */
export class Playground {
  constructor(readonly page: Page) {}

  $ = (selector: string) => this.page.locator(selector);
  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  value = (name: string) => this.$(`#variables [data-name="${name}"]`);
  node = (id: number, figure = 0) => this.$(`[data-figure="${figure}"] [data-node="${id}"]`);
  line = (text: string) => this.$(".cm-line").filter({ hasText: text });

  async visit(url: string) {
    await this.page.goto(url);
    await this.settled();
  }

  /** Waits until the verdict, the run and the picture are those of the present text. */
  async settled() {
    await expect(this.$("#check")).toHaveAttribute("aria-busy", "false");
    await expect(this.$("#transport")).toHaveAttribute("aria-busy", "false");
    await expect(this.$("#stage")).toHaveAttribute("aria-busy", "false");
    await expect(this.$(".zg")).toHaveAttribute("aria-busy", "false");
  }

  /** Replaces the text, as a paste does. */
  async write(source: string) {
    await this.$(".cm-content").focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.$(".cm-content").evaluate((editor, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, source);
    await this.settled();
  }

  async typeAtEnd(text: string) {
    await this.$(".cm-content").focus();
    await this.page.keyboard.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  async press(name: string, times = 1) {
    for (let i = 0; i < times; i++) await this.button(name).click();
  }

  /** Presses Play as often as it takes: on a slow machine, it pauses by itself on the way. */
  async runToTheEnd() {
    await this.$("#speed").selectOption("Max");
    await expect
      .poll(async () => {
        await this.press("Play");
        await expect(this.button("Play")).toBeVisible();
        return this.$("#caption").textContent();
      })
      .toContain("finished");
  }

  /** Lets a thread take its next step. */
  async move(thread: string) {
    await this.$(`#threads [data-thread="${thread}"] > button`).click();
    await this.settled();
  }

  /** Loads the run of the first finding. */
  async replay() {
    await this.$(".finding:has(.cue)").first().click();
    await expect(this.$(".zt-ending")).toBeAttached();
    await this.settled();
  }

  async show(view: string) {
    await this.page.getByRole("tab", { name: view }).click();
    await this.settled();
  }

  async choose(menu: string, item: string | RegExp) {
    await this.press(menu);
    await this.$(".menu").getByRole("button", { name: item, exact: true }).click();
  }

  async openExample(name: string) {
    await this.choose("Examples", examples.find((example) => example.name === name).title);
    await this.settled();
  }

  async openFile(name: string, buffer: Buffer) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.choose("File", /^Open/);
    await (await chooser).setFiles({ name, mimeType: "application/octet-stream", buffer });
  }

  async download(item: RegExp) {
    const started = this.page.waitForEvent("download");
    await this.choose("File", item);
    const download = await started;
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  async source() {
    return (await this.download(/^Save/)).text;
  }

  async share() {
    await this.press("Share");
    await expect(this.$("#share-dialog")).toBeVisible();
    const link = await this.$("#share-link").inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }

  async expectSteps(steps: number, length = steps) {
    await expect(this.$("#steps")).toHaveText(`Step ${steps} of ${length}`);
  }

  async expectRules(rules: number, length = rules) {
    await expect(this.$("#steps")).toHaveText(`Rule ${rules} of ${length}`);
  }

  async expectSideBySide() {
    const [source, picture] = [await this.$("#source").boundingBox(), await this.$("#stage").boundingBox()];
    expect(picture.x).toBeGreaterThan(source.x + source.width);
    expect(picture.y).toBeLessThan(source.y + source.height);
    expect(Math.min(source.width, picture.width)).toBeGreaterThan(250);
  }
}

/** Every test also fails on an uncaught error, a missing file, or a request to another host. */
export const test = base.extend({
  host: async ({ context }, use) => {
    const host = await startHost();
    const faults = [];
    context.on("weberror", (error) => faults.push(error.error().stack));
    context.on(
      "console",
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    context.on("request", (request) => {
      if (!request.url().startsWith(host.url) && !/^(data|blob):/.test(request.url()))
        faults.push(request.url());
    });
    await use(host);
    host.close();
    expect([...faults, ...host.missed]).toEqual([]);
  },
  /** The page, not yet visited. */
  blank: ({ page }, use) => use(new Playground(page)),
  play: async ({ blank, host }, use) => {
    await blank.visit(host.url);
    await use(blank);
  },
});
