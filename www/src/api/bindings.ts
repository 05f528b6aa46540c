import xz from "xz-decompress";
import { createRuntime } from "../../generated/go-runtime.js";

/** What cmd/wasm provides. */
export interface Bindings {
  version: string;
  decode(bytes: Uint8Array): string | undefined;
  call(handle: number, method: string, request: string): string | undefined;
  close(handle: number): void;
}

/** Starts a fresh instance of the Go program. */
export async function instantiate(wasm: BufferSource): Promise<Bindings> {
  // Go's support script installs its helpers in a global scope. It gets one of its own, not the page's.
  const scope = { Object, Array, Uint8Array, Date, TextEncoder, TextDecoder, crypto, performance };
  const go = createRuntime(scope);
  const { instance } = await WebAssembly.instantiate(await unpack(wasm), go.importObject);
  void go.run(instance);
  if (!("zipper" in scope)) throw new Error("This WebAssembly module is not Zipper's.");
  return scope.zipper as Bindings;
}

/** The module ships packed by xz: a fifth of its size on a host that compresses nothing, and well under gzip's. */
async function unpack(wasm: BufferSource): Promise<ArrayBuffer> {
  const XZ_FIRST_BYTE = 0xfd;
  const bytes = new Blob([wasm]);
  const [first] = new Uint8Array(await bytes.slice(0, 1).arrayBuffer());
  return new Response(
    first === XZ_FIRST_BYTE ? new xz.XzReadableStream(bytes.stream()) : bytes,
  ).arrayBuffer();
}

interface NodeProcess {
  getBuiltinModule?(name: "fs"): { readFileSync(url: URL): BufferSource };
}

/** Fetches the bytes whole, so that the host's content type does not matter. */
export async function download(url: string | URL): Promise<BufferSource> {
  // Node cannot fetch a file.
  const files = (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.("fs");
  if (files && String(url).startsWith("file:")) return files.readFileSync(new URL(url));
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be loaded: status ${response.status}.`);
  return response.arrayBuffer();
}
