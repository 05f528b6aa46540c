import { automatonSheet, type Sheet, toneOf } from "../../../www/src/engine/sheets";
import type { Mark } from "../../../www/src/graph/figure";
import type { GraphAnswer, GraphQuery, Position, View } from "./protocol";

/** A graph with more nodes than WHOLE is cut down to the NEAR nodes around the marker. */
const WHOLE = 100;
const NEAR = 36;
const MOST_THREADS = 8;

/** What the user chose to see. */
export interface Lookout {
  view: View;
  /** Shows this thread alone, if the program has it. */
  thread?: string;
}

export interface Scene {
  /** All threads of the program, shown or not. */
  threads: string[];
  sheets: Sheet[];
  marks: Mark[];
}

/** Asks the server. It gives nothing once the text has changed. */
type Fetch = (query: GraphQuery) => Promise<GraphAnswer | undefined>;

/** Draws up the scenes of one text, asking for a graph again only when a marker leaves the part that it has. */
export class Scenes {
  private readonly graphs = new Map<string, GraphAnswer>();

  constructor(private readonly fetch: Fetch) {}

  async of({ view, thread }: Lookout, position: Position | null): Promise<Scene | undefined> {
    const threads = position?.threads.map(({ name }) => name) ?? (await this.graph(view, "main"))?.threads;
    if (!threads) return undefined;
    const scene: Scene = { threads, sheets: [], marks: [] };
    for (const name of thread && threads.includes(thread) ? [thread] : groupInMotion(threads, position)) {
      const figure = threads.indexOf(name);
      const at = position?.threads[figure];
      const marker = at?.markers[view];
      const graph = await this.graph(view, name, marker?.node);
      if (!graph) return undefined;
      scene.sheets.push(automatonSheet(graph, figure, threads.length > 1 ? name : ""));
      if (!position || !at || !marker || at.status === "waiting") continue;
      const taken = name === position.thread ? graph.edges.findIndex(({ id }) => id === marker.edge) : -1;
      scene.marks.push({
        figure,
        node: marker.node,
        tone: toneOf(at, position),
        edge: taken < 0 ? undefined : taken,
      });
    }
    return scene;
  }

  private async graph(view: View, thread: string, around?: number): Promise<GraphAnswer | undefined> {
    const key = `${view} ${thread}`;
    const known = this.graphs.get(key);
    if (known?.nodes.some(({ id, cut }) => id === (around ?? known.initial) && !cut)) return known;
    const part = async (maxNodes: number) => this.fetch({ view, thread, around, maxNodes });
    const whole = await part(WHOLE);
    const graph = whole?.nodes.some(({ cut }) => cut) ? await part(NEAR) : whole;
    if (graph) this.graphs.set(key, graph);
    return graph;
  }
}

/** Many threads are shown a group at a time, so that the picture does not change at each step. */
function groupInMotion(threads: string[], position: Position | null): string[] {
  const atFault = position?.threads.find((thread) => toneOf(thread, position) === "fault");
  const index = threads.indexOf(atFault?.name ?? position?.thread ?? "main");
  const first = index - (index % MOST_THREADS);
  return threads.slice(first, first + MOST_THREADS);
}
