// The server's extensions to LSP, as docs/language-server.md gives them. Their data is that of the
// playground's API once each span is turned from a range into offsets, so its types and code serve here too.
import type { Position as LinePosition, Range } from "vscode";
import type { Graph, Position, View } from "../../../www/src/api/types";

export type * from "../../../www/src/api/types";

export interface Status {
  uri: string;
  version: number;
  verdict: "invalid" | "checking" | "safe" | "unsafe" | "unknown";
  summary: string;
  position: Position | null;
}

export interface CommandResult extends Position {
  stepping: boolean;
}

export interface GraphQuery {
  thread?: string;
  view: View;
  maxNodes: number;
  around?: number;
}

export interface GraphAnswer extends Graph {
  version: number;
  threads: string[];
}

/** Copies what the server sent, with offsets in place of each span's lines and characters. */
export function withOffsets<Data>(data: Data, offsetAt: (position: LinePosition) => number): Data {
  const convert = ({ start, end }: Range) => ({ start: offsetAt(start), end: offsetAt(end) });
  return JSON.parse(JSON.stringify(data), (key, value) => (key === "span" ? convert(value) : value));
}
