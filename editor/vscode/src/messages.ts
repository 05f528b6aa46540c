// What the extension and its panel say to each other.
import type { Place } from "../../../www/src/graph/figure";
import type { Finding, Position, Span, Status, Trace } from "./protocol";
import type { Lookout, Scene } from "./scene";

/** All that the panel shows of one step. It comes at once, so that no part is of another. */
export interface Frame {
  uri: string;
  status: Status;
  lookout: Lookout;
  scene: Scene;
  /** That of the start, unless the status has one. */
  position: Position;
  trace?: Trace;
  /** What the trace leads to, and by offset, the lines of the places that it names. */
  finding?: Finding;
  lines: Record<number, number>;
}

export type ToPanel =
  | { type: "frame"; frame: Frame }
  /** There is nothing new to draw. The last picture stays, dimmed, if it is of this document. */
  | { type: "notice"; uri?: string; text: string }
  /** The offset of the cursor in the source. */
  | { type: "cursor"; offset: number };

/** What is done to a frame. It is dropped if the text has changed since. */
export type Action =
  | { type: "pick"; place: Place }
  | { type: "goTo"; steps: number }
  | { type: "goToState"; id: number }
  | { type: "replayClaim"; kind: string; span: Span }
  | { type: "replayOutcome"; index: number };

export type FromPanel =
  /** Sent on loading too, since a hidden panel is unloaded. */
  { type: "look"; lookout: Lookout } | { type: "save"; svg: string } | (Action & { version: number });
