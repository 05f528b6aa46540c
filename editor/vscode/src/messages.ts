// What the extension and its panel say to each other.
import type { Place } from "../../../www/src/graph/figure";
import type { Position } from "./protocol";
import type { Lookout, Scene } from "./scene";

export type ToPanel =
  | { type: "scene"; uri: string; version: number; lookout: Lookout; scene: Scene; position: Position | null }
  /** There is nothing new to draw. The last picture stays, dimmed, if it is of this document. */
  | { type: "notice"; uri?: string; text: string }
  /** The offset of the cursor in the source. */
  | { type: "cursor"; offset: number };

export type FromPanel =
  /** Sent on loading too, since a hidden panel is unloaded. */
  { type: "look"; lookout: Lookout } | { type: "pick"; place: Place; version: number };
