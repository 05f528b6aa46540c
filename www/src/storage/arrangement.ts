// How the user has laid the page out. It is the entry "zipper.layout" of localStorage.
import { isRecord } from "./snapshot";

const KEY = "zipper.layout";

export interface Arrangement {
  /** By card. One that is not named is as the page has it at first. */
  folded: Record<string, boolean>;
  /** By splitter, in percent. */
  sizes: Record<string, number>;
  presenting: boolean;
}

export const USUAL_ARRANGEMENT: Arrangement = { folded: {}, sizes: {}, presenting: false };

/** Whatever is missing or damaged is as usual. */
export function readArrangement(): Arrangement {
  try {
    const { folded, sizes, presenting } = JSON.parse(localStorage.getItem(KEY) ?? "");
    return {
      folded: entriesThat(folded, (value) => typeof value === "boolean"),
      sizes: entriesThat(sizes, (value): value is number => Number.isFinite(value)),
      presenting: presenting === true,
    };
  } catch {
    return USUAL_ARRANGEMENT;
  }
}

export function writeArrangement(arrangement: Arrangement): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(arrangement));
  } catch {
    // Without storage the arrangement lasts as long as the page.
  }
}

function entriesThat<Value>(data: unknown, fits: (value: unknown) => value is Value): Record<string, Value> {
  const entries = isRecord(data) ? Object.entries(data) : [];
  return Object.fromEntries(entries.filter((entry): entry is [string, Value] => fits(entry[1])));
}
