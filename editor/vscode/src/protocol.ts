// The server's extensions to LSP, as docs/language-server.md gives them. Their data is that of the
// playground's API once each span is turned from a range into offsets, so its types and code serve here too.
import type { Position as LinePosition, Range } from "vscode";
import type {
  Bookmark,
  Chart,
  Graph,
  Position,
  Report,
  States,
  StatesRequest,
  Trace,
  View,
} from "../../../www/src/api/types";

export type * from "../../../www/src/api/types";

export interface Status extends Partial<Pick<Report, "claims" | "outcomes" | "outcomesCut">> {
  uri: string;
  version: number;
  verdict: "invalid" | "checking" | "safe" | "unsafe" | "unknown";
  summary: string;
  position: Position | null;
}

export interface CommandResult extends Position {
  stepping: boolean;
  /** Says why nothing was done. The server shows it. */
  message?: string;
}

/** Each request about a document, with what else it takes, and its answer. */
export interface Requests {
  "zipper/graph": [{ thread?: string; view?: View; maxNodes?: number; around?: number }, Graph];
  "zipper/states": [StatesRequest, States];
  "zipper/position": [object, Position];
  "zipper/trace": [{ maxRows: number }, Trace & { chart?: Chart }];
  "zipper/bookmark": [object, Bookmark];
  "zipper/export": [{ to: string }, { text: string }];
}

/** Gives nothing if there is nothing, or if the text has changed meanwhile; a new status then follows. */
export type Ask = <Method extends keyof Requests>(
  method: Method,
  query: Requests[Method][0],
) => Promise<Requests[Method][1] | undefined>;

/** Copies what the server sent, with offsets in place of each span's lines and characters. */
export function withOffsets<Data>(data: Data, offsetAt: (position: LinePosition) => number): Data {
  const convert = ({ start, end }: Range) => ({ start: offsetAt(start), end: offsetAt(end) });
  return JSON.parse(JSON.stringify(data), (key, value) => (key === "span" ? convert(value) : value));
}
