import type { Layout, Outline } from "./geometry";
import type { LayoutService } from "./layout-service";
import { Supervisor } from "./supervisor";

const REMEMBERED = 64;
// The first call also waits for the worker's script, perhaps over a slow network.
const PATIENCE_MS = 90_000;

/** Gets layouts from the worker, and remembers them: the threads of one declaration share an outline. */
export class Layouts {
  private readonly worker: Supervisor<LayoutService>;
  private readonly known = new Map<string, Layout>();

  constructor(spawn: () => Worker | Promise<Worker>) {
    this.worker = new Supervisor({ spawn, patience: PATIENCE_MS });
  }

  async of(outline: Outline): Promise<Layout> {
    const key = JSON.stringify(outline);
    const layout = this.known.get(key) ?? (await this.compute(outline));
    this.known.delete(key);
    this.known.set(key, layout);
    const [oldest] = this.known.keys();
    if (this.known.size > REMEMBERED && oldest) this.known.delete(oldest);
    return layout;
  }

  private async compute(outline: Outline): Promise<Layout> {
    try {
      return await this.worker.call((remote) => remote.layOut(outline));
    } catch (error) {
      this.worker.stop(); // Graphviz's memory is not to be trusted after a failure.
      throw error;
    }
  }

  dispose(): void {
    this.worker.stop();
  }
}
