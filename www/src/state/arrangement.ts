import { computed, signal } from "@preact/signals-core";
import {
  type Arrangement,
  readArrangement,
  USUAL_ARRANGEMENT,
  writeArrangement,
} from "../storage/arrangement";
import { isEmbedded } from "./address";

export const arrangement = signal(isEmbedded ? USUAL_ARRANGEMENT : readArrangement());
export const presenting = computed(() => arrangement.value.presenting);
/** The id of the card that fills the window. */
export const filled = signal<string | undefined>(undefined);

export function rearrange(changes: Partial<Arrangement>): void {
  arrangement.value = { ...arrangement.value, ...changes };
  if (!isEmbedded) writeArrangement(arrangement.value);
}
