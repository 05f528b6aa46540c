import { type Bindings, download, instantiate } from "./bindings.js";
import { Offsets } from "./offsets.js";
import type { Program } from "./program.js";
import type { Settings, Span } from "./types.js";

export type { Program } from "./program.js";
export type * from "./types.js";

/** A request that cannot be met. The message says why, and the program is as it was. */
export class ZipperError extends Error {
  override name = "ZipperError";
}

export interface Zipper {
  /** The build, as `zls version` tells it. */
  readonly version: string;
  /** Returns the program of a text, which may have errors. */
  open(source: string, settings?: Settings): Program;
  /** Turns a file's bytes into text, as `zls` does. What is not UTF-8 or UTF-16 becomes U+FFFD. */
  decode(bytes: Uint8Array): string;
}

export interface LoadOptions {
  /** The address or the bytes of zipper.wasm.xz, packed or unpacked. By default it is fetched from beside this module. */
  wasm?: string | URL | BufferSource;
}

/** Starts Zipper in this thread: a page, a worker or Node. Every call after this one is synchronous. */
export async function load(options: LoadOptions = {}): Promise<Zipper> {
  const here = import.meta.url;
  const wasm = options.wasm ?? new URL("zipper.wasm.xz", here);
  const bindings = await instantiate(
    typeof wasm === "string" || wasm instanceof URL ? await download(wasm) : wasm,
  );
  let handles = 0;
  return {
    version: bindings.version,
    open: (source, settings) => open(bindings, ++handles, source, settings),
    decode(bytes) {
      expect(ArrayBuffer.isView(bytes) && bytes.BYTES_PER_ELEMENT === 1, "The bytes must be a Uint8Array.");
      return unwrap(bindings.decode(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)));
    },
  };
}

function open(bindings: Bindings, handle: number, source: string, settings?: Settings): Program {
  let offsets = new Offsets("");
  let closed = false;

  function call<Result>(method: string, request: object = {}): Result {
    expect(!closed, "The program has been closed.");
    return unwrap(bindings.call(handle, method, JSON.stringify(request, finiteOnly)), (key, value) => {
      if (key !== "span" || typeof value !== "object" || value === null) return value;
      const { start, end } = value as Span;
      return { start: offsets.toIndex(start), end: offsets.toIndex(end) };
    });
  }
  const at = (offset: number) => {
    expect(Number.isFinite(offset), "The offset must be a finite number.");
    return { offset: offsets.toBytes(offset) };
  };
  const command = (method: string, request?: object) => void call(method, request);

  const program: Program = {
    update(source, settings = {}) {
      expect(typeof source === "string", "The source must be a string.");
      command("update", { source, settings });
      offsets = new Offsets(source);
    },
    close() {
      if (!closed) bindings.close(handle);
      closed = true;
    },
    threads: () => call("threads"),
    parameters: () => call("parameters"),
    diagnostics: () => call("diagnostics"),
    hover: (offset) => call("hover", at(offset)),
    complete: (offset) => call("complete", at(offset)),
    statementAt: (offset) => call("statementAt", at(offset)),
    format: () => call("format"),
    graph: (request) => call("graph", request),
    export: (format, view = "zipper") => call("export", { format, view }),
    run: (options) => call("run", options),
    check: (limits) => call("check", limits),
    position: () => call("position"),
    step: (move) => command("step", move),
    next: (move) => command("next", move),
    previous: () => command("previous"),
    switchThread: (thread) => command("switchThread", { thread }),
    passTime: (units) => command("passTime", { units }),
    continue: (move) => command("continue", move),
    back: () => command("back"),
    reset: () => command("reset"),
    goTo: (steps) => command("goTo", { steps }),
    goToVisible: (steps) => command("goToVisible", { steps }),
    goToState: (id) => command("goToState", { id }),
    randomMove: (seed) => call("randomMove", { seed }),
    replay: (finding) => command("replay", { finding }),
    replayOutcome: (outcome) => command("replayOutcome", { outcome }),
    tree: (thread = "main", maxNodes = 0) => call("tree", { thread, maxNodes }),
    trace: (maxRows = 0) => call("trace", { maxRows }),
    chart: () => call("chart"),
    states: (request) => call("states", request),
    bookmark: () => call("bookmark"),
    restore: (bookmark) => command("restore", { bookmark }),
  };
  try {
    program.update(source, settings);
  } catch (error) {
    program.close();
    throw error;
  }
  return program;
}

function unwrap<Result>(
  reply: string | undefined,
  revive?: (key: string, value: unknown) => unknown,
): Result {
  // Go returns nothing from the call in which it dies, for lack of memory say.
  if (reply === undefined) throw new Error("Zipper has stopped, and must be loaded again.");
  const { value, refusal } = JSON.parse(reply, revive);
  if (refusal !== undefined) throw new ZipperError(refusal);
  return value;
}

/** JSON would turn NaN and Infinity into null, which means something else. */
function finiteOnly(key: string, value: unknown): unknown {
  expect(typeof value !== "number" || Number.isFinite(value), `The argument ${key} must be a finite number.`);
  return value;
}

function expect(condition: boolean, message: string): void {
  if (!condition) throw new ZipperError(message);
}
