// Microsoft's test client for debug adapters, on the built zls, with shorthands for what the tests look at.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { DebugClient } from "@vscode/debugadapter-testsupport";

const zls = fileURLToPath(new URL("../../../bin/zls", import.meta.url));

export class Adapter extends DebugClient {
  defaultTimeout = Number(process.env.ZIPPER_PATIENCE_MS ?? 120_000);
  /** By category. */
  output = {};

  /** Starts zls dap for one test, with the program in a file. */
  static async on(t, text) {
    const folder = await mkdtemp(path.join(tmpdir(), "zipper dap "));
    const adapter = new Adapter(zls, "dap", "zipper", { cwd: folder });
    adapter.program = path.join(folder, "a.zl");
    await writeFile(adapter.program, text);
    adapter.on("output", ({ body: { category, output } }) => {
      adapter.output[category] = (adapter.output[category] ?? "") + output;
    });
    await adapter.start();
    t.after(async () => {
      await adapter.stop();
      await rm(folder, { recursive: true });
    });
    return adapter;
  }

  /** Launches the program with the breakpoints, and waits until it stops or ends. */
  async begin(launch = {}, breakpoints = [], client = {}) {
    await this.initializeRequest({ adapterID: "zipper", ...client });
    await Promise.all([
      this.waitForEvent("initialized"),
      this.launchRequest({ program: this.program, ...launch }),
    ]);
    this.verdicts = await this.breakAt(...breakpoints);
    return this.move("configurationDone");
  }

  async breakAt(...breakpoints) {
    return (await this.ask("setBreakpoints", { source: { path: this.program }, breakpoints })).breakpoints;
  }

  async ask(command, args) {
    return (await this.send(command, args)).body;
  }

  /** Sends a request for the thread that was stopped in, and returns "reason thread line", or "exit status". */
  async move(command, args = {}) {
    const halted = new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`${command} never stopped`)), this.defaultTimeout);
      const settle = (event) => {
        clearTimeout(timer);
        this.off("stopped", settle).off("exited", settle);
        resolve(event);
      };
      this.on("stopped", settle).on("exited", settle);
    });
    const [{ event, body }] = await Promise.all([
      halted,
      this.send(command, { threadId: this.stopped?.threadId, ...args }),
    ]);
    if (event === "exited") return `exit ${body.exitCode}`;
    this.stopped = body;
    this.frames = (await this.ask("stackTrace", { threadId: body.threadId })).stackFrames;
    return `${body.reason} ${this.frames.at(-1).name} ${this.frames[0].line}`;
  }

  async threads() {
    return (await this.ask("threads")).threads;
  }

  async idOf(thread) {
    return (await this.threads()).find(({ name }) => name.split(":")[0] === thread).id;
  }

  async watch(expression, level = 0) {
    return (await this.ask("evaluate", { expression, frameId: this.frames[level].id })).result;
  }

  async scope(name, level = 0) {
    const { scopes } = await this.ask("scopes", { frameId: this.frames[level].id });
    return scopes.find((scope) => scope.name === name).variablesReference;
  }

  async values(variablesReference, page = {}) {
    const { variables } = await this.ask("variables", { variablesReference, ...page });
    return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
  }
}
