// The main paths in Debian's Firefox, which Playwright cannot drive and Puppeteer can.
import { randomBytes } from "node:crypto";
import { expect, test } from "@playwright/test";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { findBrowser } from "./browsers";
import { startHost } from "./host";
import { RACE } from "./playground";

const OFFLINE = {
  "toolkit.telemetry.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
};

let browser: Browser;
let page: Page;
let host: Awaited<ReturnType<typeof startHost>>;
const faults: string[] = [];

test.beforeAll(async () => {
  host = await startHost();
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX", ["firefox-esr", "firefox"]),
    env: { ...process.env, MOZ_DISABLE_NONLOCAL_CONNECTIONS: "1" },
    extraPrefsFirefox: OFFLINE,
    defaultViewport: { width: 1280, height: 720 },
    timeout: 180_000,
  });
  page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.message));
});

test.afterEach(() => expect([...faults, ...host.missed]).toEqual([]));

test.afterAll(async () => {
  await browser?.close();
  host?.close();
});

const textOf = (selector) => page.$$eval(selector, (all) => all.map((one) => one.textContent).join(" | "));
const shows = (selector, text) => expect.poll(() => textOf(selector)).toMatch(text);
const click = (selector) => page.locator(selector).click();

async function paste(text: string) {
  await click("[popovertarget=file-menu]");
  await click('#file-menu [data-key="New"]');
  await page.evaluate((pasted) => document.execCommand("insertText", false, pasted), text);
}

test("Firefox checks, steps, replays, shares and keeps a draft", async () => {
  await page.goto(host.url);
  await shows("#verdict", "Safe");
  await click("#step");
  await shows("#steps", "Rule 1 of 1");

  await paste(RACE);
  await shows("#verdict", "Unsafe");
  await click(".finding");
  await shows(".zt-ending", "count = N is false");
  await click("#previous");
  await shows("#steps", "Step 4 of 5");
  await click("#view-states");
  await shows(".zg-active", "count");
  await click("#view-flow");
  await shows(".zg-token", "1");
  await page.reload();
  await shows("#steps", "Step 4 of 5");

  await click("#share");
  await shows("#share-status", "Copied.");
  const link = await page.$eval("#share-link", (field) => field.value);
  await page.goto(host.blankUrl);
  await page.evaluate(() => localStorage.clear());
  await page.goto(link);
  await shows("#steps", "Step 4 of 5");
  await shows(".zt-ending", "count = N is false");
});

test("Firefox gets a short notice for a link that it could not open", async () => {
  await page.goto(host.url);
  await paste(`// ${randomBytes(850_000).toString("base64")}`);
  await click("#share");
  await shows(".notice.problem", /^The link would have [\d,]+ characters.{0,120}$/);
});
