// Installs the built package in real VS Code, and drives that in Chromium as a user would.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { hostTarget } from "../scripts/release.mjs";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));

const PATIENCE_MS = Number(process.env.ZIPPER_PATIENCE_MS ?? 120_000);
const vsix = path.join(repository, "dist", `zipper-${hostTarget(process.platform, process.arch)}.vsix`);
const screenshots = path.join(repository, ".tools", "screenshots");

const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.editor.enablePreview": false,
  "workbench.editor.languageDetection": false,
  "window.autoDetectColorScheme": true,
  "editor.minimap.enabled": false,
  "editor.quickSuggestions": { other: "off" },
  "files.autoSave": "off",
  "files.hotExit": "off",
  "security.workspace.trust.startupPrompt": "never",
};

/** Repeats a check until it stops throwing. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(200);
    }
  }
}

function findChromium() {
  const folders = process.env.PATH.split(path.delimiter);
  const found =
    process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, "chromium")).find(existsSync);
  if (!found) throw new Error("chromium is not on the PATH; CHROMIUM can name another browser");
  return found;
}

async function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    await mkdir(path.dirname(path.join(folder, name)), { recursive: true });
    await writeFile(path.join(folder, name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}

function startCodeServer(home, asksForTrust) {
  if (!process.env.CODE_SERVER) throw new Error("CODE_SERVER is not set; run these tests by make e2e-vscode");
  const common = [
    path.join(process.env.CODE_SERVER, "node_modules/code-server/out/node/entry.js"),
    ...["--config", path.join(home, "config.yaml")],
    ...["--user-data-dir", path.join(home, "data")],
    ...["--extensions-dir", path.join(home, "extensions")],
  ];
  const env = { ...process.env, HOME: home, EXTENSIONS_GALLERY: "{}" };
  execFileSync(process.execPath, [...common, "--install-extension", vsix], { env });
  const features = ["telemetry", "update-check", "proxy", ...(asksForTrust ? [] : ["workspace-trust"])];
  const disabled = features.map((name) => `--disable-${name}`);
  return spawn(process.execPath, [...common, "--bind-addr", "127.0.0.1:0", ...disabled], {
    env,
    detached: true, // so that its extension hosts can be ended with it
    stdio: ["ignore", "pipe", "inherit"],
  });
}

async function addressOf(server) {
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) return address[0];
  }
  throw new Error("code-server ended without listening");
}

export class Workbench {
  /** What the content security policy of the extension's panel refused. */
  violations = [];

  /** Starts VS Code with a home of its own that holds the files, and opens a folder or a workspace there. */
  async start({ files, open, settings, asksForTrust }) {
    this.home = await mkdtemp(path.join(tmpdir(), "zipper-vscode-"));
    await writeFiles(this.home, {
      ...files,
      "config.yaml": "auth: none\n",
      "data/User/settings.json": JSON.stringify({ ...quietSettings, ...settings }),
    });
    this.server = startCodeServer(this.home, asksForTrust);
    const address = await addressOf(this.server);
    this.server.stdout.resume();

    this.browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 720 } });
    this.page.setDefaultTimeout(PATIENCE_MS);
    this.page.on("console", (message) => {
      if (/default-src 'none'|-src 'nonce-/.test(message.text())) this.violations.push(message.text());
    });
    const kind = open.endsWith(".code-workspace") ? "workspace" : "folder";
    await this.page.goto(`${address}/?${kind}=${path.join(this.home, open)}`);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, "SIGKILL");
      await once(this.server, "exit");
    }
    if (this.home) await rm(this.home, { recursive: true, force: true, maxRetries: 10 });
  }

  /** Goes through the editor, since this code-server has no file watcher. */
  async setWorkspace(file, workspace) {
    await this.command("Preferences: Open Workspace Settings (JSON)");
    await this.#editorOf(file).waitFor();
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.insertText(JSON.stringify(workspace));
    await this.command("File: Save");
    await this.page.locator(".tab.dirty").waitFor({ state: "detached" });
    await this.command("View: Close Editor");
  }

  #editorOf(file) {
    return this.page.locator(
      `.editor-group-container.active .monaco-editor[data-uri$="/${encodeURI(file)}"]`,
    );
  }

  async screenshot(name) {
    await this.page.screenshot({
      path: path.join(screenshots, `vscode-${name}.png`),
      animations: "disabled",
    });
  }

  async setTheme(colorScheme) {
    await this.page.emulateMedia({ colorScheme });
    await this.page.locator(`.monaco-workbench.${colorScheme === "dark" ? "vs-dark" : "vs"}`).waitFor();
  }

  /** Picks from the quick pick that is open. */
  async pick(label) {
    const name = this.page.locator(".quick-input-list .label-name");
    await name.getByText(label, { exact: true }).first().click({ timeout: 5000 });
  }

  /** Types into the palette. It is tried again, since an entry may not be there yet, or the focus be taken. */
  async #quickOpen(text, label) {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(text, { timeout: 5000 });
      await this.pick(label);
    });
  }

  command(title) {
    return this.#quickOpen(`>${title}`, title);
  }

  async open(file) {
    await this.#quickOpen(file, file);
    await this.#editorOf(file).waitFor();
  }

  line(text) {
    return this.page.locator(".editor-instance .view-line").filter({ hasText: text });
  }

  /** Selects the line that holds some text, from its first character on, and types over it. */
  async replaceLine(text, replacement) {
    // Off the first column, where the debugger leaves the caret, which would take the click.
    await this.line(text).click({ position: { x: 12, y: 5 } });
    for (const key of ["End", "Shift+Home"]) await this.page.keyboard.press(key);
    await this.page.keyboard.type(replacement);
  }

  lens(title) {
    return this.page.locator(".codelens-decoration a:visible").filter({ hasText: title });
  }

  /** Waits for a line with these words. An editor draws its spaces as no-break spaces. */
  hint(words) {
    const pattern = typeof words === "string" ? words.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") : words.source;
    return this.line(new RegExp(pattern.replaceAll(" ", "\\s")))
      .first()
      .waitFor();
  }

  /** Takes the name that the open dialog offers, and returns what is then written there. */
  async save(file) {
    const input = this.page.locator(".quick-input-box input");
    await eventually(async () => assert.equal(await input.inputValue(), path.join(this.home, file)));
    await input.press("Enter");
    return eventually(async () => {
      const text = await readFile(path.join(this.home, file), "utf8");
      assert.notEqual(text, "");
      return text;
    });
  }

  /** Clicks a lens, and waits for the line whose hint shows its effect. */
  async clickLens(title, outcome) {
    await this.lens(title).first().click();
    await this.hint(outcome);
  }

  /** Returns the highlighted statements, top to bottom, each as its tone and the text under it. */
  markers() {
    return this.page.evaluate(() => {
      const theme = getComputedStyle(document.querySelector(".monaco-workbench"));
      const toneOf = (element) =>
        ["active", "idle", "fault"].find((tone) => {
          const probe = document.createElement("i");
          probe.style.color = theme.getPropertyValue(`--vscode-zipper-${tone}Background`);
          return probe.style.color === getComputedStyle(element).backgroundColor;
        });
      const textUnder = ({ left, right, top, height }) => {
        const [from, to] = [left + 1, right - 1].map((x) =>
          document.caretRangeFromPoint(x, top + height / 2),
        );
        from.setEnd(to.startContainer, to.startOffset);
        return from.toString().replaceAll("\u00a0", " ");
      };
      return [...document.querySelectorAll(".view-overlays .cdr[class*=TextEditorDecorationType]")]
        .map((element) => ({ tone: toneOf(element), box: element.getBoundingClientRect() }))
        .sort((a, b) => a.box.top - b.box.top)
        .map(({ tone, box }) => `${tone}: ${textUnder(box)}`);
    });
  }

  /** Discards any edits. */
  async closeAll() {
    const tabs = this.page.locator(".tabs-container .tab");
    await this.page.keyboard.press("Escape");
    if (await this.debugBar.isVisible()) await this.command("Debug: Stop");
    for (let left = await tabs.count(); left > 0; left--) {
      await tabs.first().click();
      await this.command("View: Revert and Close Editor");
      await tabs.nth(left - 1).waitFor({ state: "detached" });
    }
    if (await this.notification("").count()) await this.command("Notifications: Clear All Notifications");
  }

  get status() {
    return this.page.locator('.statusbar-item[id="zipperlang.zipper.verdict"]');
  }

  get debugBar() {
    return this.page.locator(".debug-toolbar");
  }

  get panel() {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  notification(text) {
    return this.page.locator(".notification-toast").filter({ hasText: text });
  }
}
