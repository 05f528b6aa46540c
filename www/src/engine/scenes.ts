import type { Graph, Position, Program, ThreadPosition, Tree, TreeNode, View } from "../api/zipper";
import type { Mark } from "../graph";
import type { Picture } from "../storage/snapshot";
import { automatonSheet, type Sheet, toneOf, treeSheet } from "./sheets";

/** A figure with more nodes than WHOLE is cut down to the NEAR nodes around the marker. */
const WHOLE = 100;
const NEAR = 36;
const MOST_THREADS = 8;

export interface SceneRequest {
  view: Picture;
  /** Shows this thread alone, if the program has it. */
  thread?: string;
}

/** What the picture shows. */
export interface Scene {
  view: Picture;
  sheets: Sheet[];
  marks: Mark[];
  /** The zipper's path, in the tree view. */
  path?: Tree["path"];
}

/** Draws up the scenes of one text. A part of a large figure stays until the marker reaches its rim. */
export class Scenes {
  private readonly graphs = new Map<string, Graph>();
  private readonly trees = new Map<string, TreeNode[]>();

  constructor(private readonly program: Program) {}

  of({ view, thread }: SceneRequest, position: Position): Scene {
    const scene: Scene = { view, sheets: [], marks: [] };
    for (const id of threadsShown(position, thread, view === "tree" ? 1 : MOST_THREADS)) {
      const at = position.threads[id];
      if (!at) continue;
      const title = position.threads.length > 1 ? at.name : "";
      const tone = toneOf(at, position);
      if (view === "tree") {
        const tree = this.tree(at.name);
        const { sheet, reversed } = treeSheet(tree, id, title);
        scene.sheets.push(sheet);
        scene.marks.push({ figure: id, node: tree.focus, tone, reversed, arrow: tree.before ? "↓" : "↑" });
        scene.path = tree.path;
        continue;
      }
      const graph = this.graph(at, view);
      const marker = at.markers[view];
      const edge = at.name === position.thread ? graph.edges.findIndex(({ id }) => id === marker.edge) : -1;
      scene.sheets.push(automatonSheet(graph, id, title));
      if (at.status === "waiting") continue;
      scene.marks.push({ figure: id, node: marker.node, tone, edge: edge < 0 ? undefined : edge });
    }
    return scene;
  }

  private graph({ name: thread, markers }: ThreadPosition, view: View): Graph {
    const key = `${view} ${thread}`;
    const { node: around, edge } = markers[view];
    const known = this.graphs.get(key);
    const showsNode = known?.nodes.some(({ id, cut }) => id === around && !cut);
    if (known && showsNode && (!edge || known.edges.some(({ id }) => id === edge))) return known;

    let graph = this.program.graph({ thread, view, around, maxNodes: WHOLE });
    if (graph.nodes.some(({ cut }) => cut))
      graph = this.program.graph({ thread, view, around, maxNodes: NEAR });
    this.graphs.set(key, graph);
    return graph;
  }

  private tree(thread: string): Tree {
    let tree = this.program.tree(thread, WHOLE);
    if (tree.total > WHOLE) tree = this.program.tree(thread, NEAR);
    const known = this.trees.get(thread);
    if (known?.some(({ number, cut }) => number === tree.focus && !cut)) return { ...tree, nodes: known };
    this.trees.set(thread, tree.nodes);
    return tree;
  }
}

/** Returns the indices of the chosen thread, or else of the group of threads in which the run stands. */
function threadsShown(position: Position, chosen: string | undefined, most: number): number[] {
  const { threads } = position;
  const indexOf = (name: string | undefined) => threads.findIndex((thread) => thread.name === name);
  if (indexOf(chosen) >= 0) return [indexOf(chosen)];
  const failed = threads.find(({ status }) => status === "failed" || status === "stuck");
  const first = Math.floor(indexOf(failed?.name ?? position.thread) / most) * most;
  return [...threads.keys()].slice(first, first + most);
}
