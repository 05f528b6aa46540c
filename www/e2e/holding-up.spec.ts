import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { DIST } from "./host";
import { expect, LOOP, RACE, test, zls } from "./playground";

const workerOf = (page, name) => page.workers().findLast((worker) => worker.url().includes(`${name}.worker`));
const IFS = `x := 0\n${Array.from({ length: 2000 }, (_, i) => `if any then x := ${i} end\n`).join("")}`;

test("the whole site is under 2.5 MB gzipped", () => {
  const files = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const sizes = files.map(({ parentPath, name }) => gzipSync(readFileSync(join(parentPath, name))).length);
  const total = sizes.reduce((a, b) => a + b);
  console.log(`The site is ${total} bytes gzipped.`);
  expect(total).toBeLessThan(2_500_000);
});

test("the editor takes input before the rest has arrived", async ({ blank: play, page, host }) => {
  let release: (serves: boolean) => void;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  host.servesWasm = () => released;
  host.servesWorkers = released;
  await page.goto(host.url);
  await play.typeAtEnd("early := 1");
  await expect(play.line("early := 1")).toBeVisible();
  await expect(play.$("#stage-message")).toHaveText("Loading…");
  release(true);
  await expect(play.value("early")).toHaveText("null");
});

test("WebAssembly that fails to arrive gets a message, and another try", async ({
  blank: play,
  page,
  host,
}) => {
  host.servesWasm = async () => false;
  await page.goto(host.url);
  await expect(play.$("#stage-message")).toContainText("status 503");
  host.servesWasm = async () => true;
  await play.press("Try again");
  await expect(play.$("#verdict")).toHaveText("Safe");
});

test("WebAssembly runs only in workers, and typing waits for neither", async ({
  blank: play,
  page,
  host,
}) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await play.visit(host.url);
  for (const name of ["engine", "layout"]) {
    await workerOf(page, name).evaluate(() => {
      setTimeout(() => {
        for (;;);
      });
    });
  }
  await play.typeAtEnd("typed := 1");
  await expect(play.line("typed := 1")).toBeVisible();
  await expect(play.$("#check")).toHaveAttribute("aria-busy", "true");
});

for (const [name, source] of Object.entries({
  "an endless loop": "while true do skip end\n",
  "an infinite state space": "a := 0; b := 0\nwhile true do if any then a := a + 1 else b := b + 1 end end\n",
  "2,000 pasted ifs": IFS,
})) {
  test(`${name} does not hold up typing, also after a reload`, async ({ play, page }) => {
    await play.write(source);
    await play.show("τ-closed");
    await play.$("#speed").selectOption("Max");
    await play.press("Play");
    await expect(play.$("#steps")).not.toHaveText("Rule 0 of 0");
    for (const word of ["before", "after"]) {
      await play.typeAtEnd(`${word} := @`);
      await expect(play.$(".cm-lintRange-error")).toHaveText("@");
      await page.keyboard.press("Backspace");
      await page.keyboard.type("1\n");
      await expect(play.value(word)).toBeVisible();
      await page.reload();
      await play.settled();
    }
    expect(await play.source()).toBe(`${source}before := 1\nafter := 1\n`);
  });
}

test("an endless run at full speed pauses by itself, and can go back", async ({ play }) => {
  await play.write(LOOP);
  await play.$("#speed").selectOption("Max");
  await play.press("Play");
  await expect(play.$(".notice")).toContainText("paused");
  const length = Number(await play.$("#timeline").getAttribute("max"));
  await play.press("Back");
  await expect(play.$("#timeline")).toHaveValue(String(length - 1));
  await play.press("Trace");
  await expect(play.$("#trace")).toContainText("left out");
});

test("a large graph shows the neighbourhood of the marker, and follows it", async ({ play }) => {
  await play.write(IFS);
  await play.runToTheEnd();
  await play.$("#timeline").fill("5000");
  for (const view of ["Flow", "τ-closed", "Tree", "Zipper"]) {
    await play.show(view);
    await expect(play.$("#footnote")).toContainText("nearest to the marker");
    await expect(play.$(".zg-active")).toBeInViewport();
    await expect(play.$(".zg-active")).toContainText(/\d{4}/);
    expect(await play.$(".zg-node").count()).toBeLessThanOrEqual(40);
  }
});

test("256 threads are one figure, or a few at a time", async ({ play }) => {
  await play.write("n := 0\nthread w[i in 1..256] do n := n + 1 end");
  await play.press("Step");
  await play.move("w[200]");
  await expect(play.$(".zg-token")).toHaveText(["1", "2", "3", "+252", "200"]);
  await play.$("#thread-filter").selectOption("Each member");
  await expect(play.$(".zg-figure:has(.zg-active) .zg-title")).toHaveText("w[200]");
  await expect(play.$("#footnote")).toContainText("8 of 256 automata");
});

test("100,000 statements are drawn and run to their end", async ({ play }) => {
  await play.openFile("long.zl", Buffer.from(`x := 0\n${"x := x + 1\n".repeat(99_999)}`));
  await expect(play.$("#footnote")).toContainText("of 399,998");
  await play.runToTheEnd();
  await expect(play.value("x")).toHaveText("99999");
});

test("the deepest nesting that the language allows does not exhaust a worker's stack", async ({ play }) => {
  const deep = (levels) =>
    `${"if true then\n".repeat(levels)}x := 1${"\nend".repeat(levels)}\ny := ${"(".repeat(levels)}1${" + 1)".repeat(levels)}`;
  await play.write(deep(990));
  await expect(play.$("#verdict")).toHaveText("Safe");
  await play.press("Format");
  await expect.poll(() => play.source()).toBe(zls(deep(990), "fmt"));
  await play.write(deep(1001));
  await expect(play.$(".finding").first()).toContainText("1,000");
});

for (const [death, die] of Object.entries({
  vanishes: () => self.close(),
  crashes: () => reportError(new Error("out of memory")),
})) {
  test(`a worker that ${death} is restarted with nothing lost`, async ({ play, page }) => {
    const kill = async (name) => {
      const worker = workerOf(page, name);
      const closed = worker.waitForEvent("close");
      await worker.evaluate(die).catch(() => undefined); // It may end before it has answered.
      await closed;
    };
    await play.write(RACE);
    await play.press("Step");
    await play.move("p[2]");
    await play.move("p[2]");
    await play.expectRules(3);
    await kill("engine");
    await kill("layout");
    await play.press("Back");
    await play.expectRules(2, 3);
    await expect(play.$("#rule-place")).toContainText("p[2]");
    await play.show("Flow");
    await expect(play.$(".zg-node")).toHaveCount(3);

    await kill("engine");
    await play.$(".finding").click();
    await expect(play.$(".zt-ending")).toBeVisible();
    expect(await play.source()).toBe(RACE);
  });
}
