// Measures the time from a key to the new verdict, for every example. `make bench-www` runs it.
import { examples, test } from "./playground";

const WARM_UPS = 3;
const RUNS = 9;
const TARGET_MS = 100;

/** Runs in the page. The promise stands in an object, so that it is not waited for before the key is pressed. */
function watchNextKey() {
  const check = document.querySelector("#check");
  const elapsed = new Promise((resolve) => {
    const start = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (check.ariaBusy === "true" || check.querySelector(".busy")) return;
        observer.disconnect();
        resolve(performance.now() - timeStamp);
      });
      observer.observe(check, { attributeFilter: ["aria-busy"], childList: true, subtree: true });
    };
    addEventListener("keydown", start, { once: true, capture: true });
  });
  return { elapsed };
}

test("from a key to the verdict", async ({ play, page }) => {
  test.setTimeout(0);
  const medians = [];
  console.log(`${"example".padEnd(30)} median  worst  verdict`);
  for (const { name } of examples) {
    await play.openExample(name);
    await play.typeAtEnd("// ");
    const times = [];
    for (let run = -WARM_UPS; run < RUNS; run++) {
      await play.settled();
      const watch = await page.evaluateHandle(watchNextKey);
      await page.keyboard.press("1");
      const time = await watch.evaluate(({ elapsed }) => elapsed);
      if (run >= 0) times.push(time);
    }
    times.sort((a, b) => a - b);
    medians.push(times[RUNS >> 1]);
    const columns = [times[RUNS >> 1], times.at(-1)].map((time) => time.toFixed(0).padStart(6));
    console.log(`${name.padEnd(30)} ${columns.join(" ")}  ${await play.$("#progress").textContent()}`);
  }
  const within = medians.filter((median) => median <= TARGET_MS).length;
  console.log(`${within} of ${examples.length} examples have a median within ${TARGET_MS} ms.`);
});
