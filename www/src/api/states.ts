// The data of the state diagram.

import type { Span } from "./types.js";

export interface StatesRequest {
  /** 40 by default. */
  maxNodes?: number;
  /** The ids of nodes whose successors shall be shown too. */
  expand?: number[];
}

/** The product of the threads' automata, or the part of it around the run. Ids are stable for a text. */
export interface States {
  initial?: number;
  current: number;
  /** Nothing is left out. */
  complete: boolean;
  timed?: boolean;
  nodes: StateNode[];
  edges: StateEdge[];
}

export interface StateNode {
  id: number;
  name: string;
  /** Of the running threads. */
  positions: { thread: string; text: string; line: number; span: Span }[];
  /** Those that differ among the nodes shown. */
  values: { name: string; text: string }[];
  /** The positions and the values, ready to draw. */
  lines: string[];
  final?: boolean;
  /** What is wrong in this state. */
  fault?: string;
  /** It lies on the timeline. */
  lit?: boolean;
  /** Some of its successors are left out. */
  cut?: boolean;
}

export interface StateEdge {
  from: number;
  to: number;
  /** Empty where time passes. */
  thread: string;
  label: string;
  /** It lies on the timeline; in its cycle; it was just taken. */
  lit?: boolean;
  cycle?: boolean;
  last?: boolean;
}
