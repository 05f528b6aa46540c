// The entry point of the worker that runs the WebAssembly.
import { load, ZipperError } from "../api/zipper";
import { serve } from "../graph/supervisor";
import { Workbench } from "./workbench";

let workbench: Workbench;

const service = {
  async start(wasm: string): Promise<void> {
    workbench = new Workbench(await load({ wasm }));
  },
  call(method: keyof Workbench, ...args: unknown[]): unknown {
    try {
      return Reflect.apply(workbench[method], workbench, args);
    } catch (error) {
      if (error instanceof ZipperError) throw error;
      // Go cannot go on after a crash. Dying makes the page start another worker and ask again.
      reportError(error);
      return new Promise(() => undefined);
    }
  },
};

export type EngineService = typeof service;

serve(service);
