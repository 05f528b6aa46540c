import type {
  Chart,
  Graph,
  Position,
  Program,
  StatesRequest,
  ThreadPosition,
  Tree,
  TreeNode,
  View,
} from "../api/zipper";
import type { Mark } from "../graph";
import { EVERY_THREAD, type Picture } from "../storage/snapshot";
import {
  automatonSheet,
  isOffStage,
  memberLabel,
  type Sheet,
  statesSheet,
  toneOf,
  treeSheet,
  withoutImpossibleExits,
} from "./sheets";

/** A figure with more nodes than WHOLE is cut down to the NEAR nodes around the marker. */
const WHOLE = 100;
const NEAR = 36;
const MOST_FIGURES = 8;

export interface SceneRequest {
  view: Picture;
  /** Shows this thread alone, if the program has it, or each member of a family by itself. */
  thread?: string;
  states?: StatesRequest;
}

/** What the picture shows. */
export interface Scene {
  view: Picture;
  sheets: Sheet[];
  marks: Mark[];
  /** How many automata there was no room for. */
  leftOut?: number;
  /** The zipper's path, in the tree view. */
  path?: Tree["path"];
  chart?: Chart;
  /** Why there is no picture. */
  refusal?: string;
}

/** The threads that share one figure, and the one of them that it follows. */
interface Cast {
  members: ThreadPosition[];
  lead: ThreadPosition;
  /** The index of the first member. */
  id: number;
}

/** Draws up the scenes of one text. A part of a large figure stays until the marker reaches its rim. */
export class Scenes {
  private readonly graphs = new Map<string, Graph>();
  private readonly trees = new Map<string, TreeNode[]>();

  constructor(private readonly program: Pick<Program, "graph" | "tree" | "states" | "chart">) {}

  of({ view, thread, states }: SceneRequest, position: Position): Scene {
    const scene: Scene = { view, sheets: [], marks: [] };
    if (view === "chart") return { ...scene, chart: this.program.chart() ?? undefined };
    if (view === "states") {
      const { sheet, marks } = statesSheet(this.program.states(states));
      return { view, sheets: [sheet], marks };
    }
    const all = castsOf(position, view === "tree" ? (thread ?? EVERY_THREAD) : thread);
    const shown = aroundTheLead(all, position, view === "tree" ? 1 : MOST_FIGURES);
    for (const cast of shown) {
      if (view === "tree") this.addTree(scene, cast, position);
      else this.addAutomaton(scene, cast, position, view);
    }
    return view === "tree" ? scene : { ...scene, leftOut: all.length - shown.length };
  }

  private addTree(scene: Scene, { lead, id }: Cast, position: Position): void {
    const tree = this.tree(lead.name);
    const { sheet, reversed } = treeSheet(tree, id, position.threads.length > 1 ? lead.name : "");
    const arrow = tree.before ? "↓" : "↑";
    scene.sheets.push(sheet);
    scene.marks.push({ figure: id, node: tree.focus, tone: toneOf(lead, position), reversed, arrow });
    scene.path = tree.path;
  }

  private addAutomaton(scene: Scene, { members, lead, id }: Cast, position: Position, view: View): void {
    const graph = withoutImpossibleExits(this.graph(members[0]?.name ?? lead.name, lead, view));
    const isFamily = members.length > 1;
    const title = position.threads.length === 1 ? "" : (isFamily && graph.family) || lead.name;
    const cycle = members.flatMap(({ name }) => position.cycle?.edges[name] ?? []);
    const sheet = automatonSheet(graph, id, title, cycle);
    if (isFamily) sheet.figure.markers = members.map(memberLabel);
    scene.sheets.push(sheet);
    for (const member of members) {
      if (member.status === "waiting" && !position.threads[0]?.empty) continue;
      const { node, edge } = member.markers[view];
      const taken = member.name === position.thread ? graph.edges.findIndex(({ id }) => id === edge) : -1;
      scene.marks.push({
        figure: id,
        node,
        tone: toneOf(member, position),
        label: isFamily ? memberLabel(member) : undefined,
        edge: taken < 0 ? undefined : taken,
      });
    }
  }

  private graph(thread: string, { markers }: ThreadPosition, view: View): Graph {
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

/** Returns the thread that has failed, or else the one that moved last, or else the first. */
function leadOf(threads: ThreadPosition[], position: Position): ThreadPosition | undefined {
  const failed = threads.find(({ status }) => status === "failed" || status === "stuck");
  return failed ?? threads.find(({ name }) => name === position.thread) ?? threads[0];
}

function castsOf(position: Position, chosen: string | undefined): Cast[] {
  const { threads } = position;
  const only = threads.filter(({ name }) => name === chosen);
  const groups = new Map<string, ThreadPosition[]>();
  for (const thread of only.length > 0 ? only : threads.filter((thread) => !isOffStage(thread, position))) {
    const key = (chosen !== EVERY_THREAD && thread.family) || thread.name;
    groups.set(key, [...(groups.get(key) ?? []), thread]);
  }
  return [...groups.values()].flatMap((members) => {
    const lead = leadOf(members, position);
    return lead ? { members, lead, id: threads.indexOf(members[0] ?? lead) } : [];
  });
}

/** Many figures are shown a group at a time, so that the picture does not change at each step. */
function aroundTheLead(casts: Cast[], position: Position, most: number): Cast[] {
  const leads = casts.map(({ lead }) => lead);
  const lead = leadOf(leads, position);
  const first = lead ? Math.floor(leads.indexOf(lead) / most) * most : 0;
  return casts.slice(first, first + most);
}
