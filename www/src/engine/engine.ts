import type { Bookmark, Settings } from "../api/types";
import { Supervisor } from "../graph/supervisor";
import type { EngineService } from "./engine.worker";
import type { Analysis, Command, Workbench } from "./workbench";

/** Set by vite.config.ts. */
declare const WASM_PATH: string;

// The first call also waits for the WebAssembly, perhaps over a slow network.
const PATIENCE_MS = 180_000;

/** One version of the program. Results name the object that they belong to. */
export interface Input {
  source: string;
  settings: Settings;
  /** The position to take up. An edit has none, and keeps the run if it keeps the meaning. */
  start?: Bookmark;
}

/** What the worker holds, and so all that a new worker needs. */
export interface Loaded {
  input: Input;
  analysis: Analysis;
  bookmark?: Bookmark;
}

type Arguments<Method extends keyof Workbench> = Parameters<Workbench[Method]>;

/** The page's side of the worker. It starts a new one, with the same program and run, if that one dies. */
export class Engine {
  private loaded: Loaded | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly worker = new Supervisor<EngineService>({
    spawn: () =>
      new Worker(new URL("./engine.worker.ts", import.meta.url), { type: "module", name: "engine" }),
    patience: PATIENCE_MS,
    prepare: async (remote) => {
      await remote.start(new URL(WASM_PATH, document.baseURI).href);
      if (!this.loaded) return;
      const { input, bookmark } = this.loaded;
      await remote.call("update", input.source, input.settings);
      if (bookmark) await remote.call("execute", { kind: "restore", bookmark }).catch(this.onLostRun);
    },
  });

  constructor(
    private readonly latest: () => Input,
    private readonly onLostRun: (reason: unknown) => void,
  ) {}

  /** Runs a task once those before it have ended, and the worker has the latest text. */
  run<Result>(task: (loaded: Loaded) => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => task(await this.loadLatest()));
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Resolves once the tasks queued so far have ended, however they end. */
  caughtUp(): Promise<unknown> {
    return this.queue;
  }

  /** Calls the worker, from within a task. */
  call<Method extends keyof Workbench>(method: Method, ...args: Arguments<Method>) {
    return this.worker.call((remote) => remote.call(method, ...args)) as Promise<
      ReturnType<Workbench[Method]>
    >;
  }

  /** A task of one call. */
  ask<Method extends keyof Workbench>(method: Method, ...args: Arguments<Method>) {
    return this.run(() => this.call(method, ...args));
  }

  /** Moves the run, from within a task. */
  async execute(loaded: Loaded, command: Command): Promise<void> {
    loaded.bookmark = await this.call("execute", command);
  }

  /** The text may change while it loads, as it does when a link is read before the WebAssembly arrives. */
  private async loadLatest(): Promise<Loaded> {
    for (;;) {
      const loaded = await this.load(this.latest());
      if (loaded.input === this.latest()) return loaded;
    }
  }

  private async load(input: Input): Promise<Loaded> {
    if (this.loaded?.input === input) return this.loaded;
    const loaded: Loaded = { input, analysis: await this.call("update", input.source, input.settings) };
    this.loaded = loaded;
    if (!loaded.analysis.valid) return loaded;
    if (input.start) {
      await this.execute(loaded, { kind: "reset" });
      await this.execute(loaded, { kind: "restore", bookmark: input.start }).catch(this.onLostRun);
    } else {
      loaded.bookmark = await this.call("bookmark");
    }
    return loaded;
  }
}

/** Tells a request that cannot be met, whose message is for the user, from a failure of the worker. */
export function isRefusal(error: unknown): error is Error {
  return error instanceof Error && error.name === "ZipperError";
}
