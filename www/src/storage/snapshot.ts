import type { Bookmark, Finding, Settings, Value } from "../api/types";

export const PICTURES = ["zipper", "closed", "flow", "tree", "states", "chart"] as const;
export type Picture = (typeof PICTURES)[number];

/** In the place of a thread's name: each member of a family is drawn by itself. */
export const EVERY_THREAD = "*";

/** Names a finding in a way that survives a new search. */
export interface FindingKey {
  kind: string;
  /** Where its statement starts. */
  start: number;
}

export function keyOf({ code, span }: Finding): FindingKey {
  return { kind: code, start: span.start };
}

export function isFinding(finding: Finding, key: FindingKey | undefined): boolean {
  return finding.code === key?.kind && finding.span.start === key.start;
}

/** All that a link or a draft holds. Later releases may add fields, and never change these. */
export interface Snapshot {
  source: string;
  /** The file's name without ".zl". */
  name: string;
  settings: Settings;
  view: Picture;
  /** The one thread on show, or {@link EVERY_THREAD}. */
  thread?: string;
  position?: Bookmark;
  /** The timeline is shown as a table. */
  trace?: boolean;
  /** The finding that the timeline leads to. */
  finding?: FindingKey;
}

/** Checks data from outside. Only the source is required, and fields unknown to this release are dropped. */
export function readSnapshot(data: unknown): Snapshot {
  if (!isRecord(data) || typeof data.source !== "string") throw new Error("it holds no program");
  const field = <Type>(name: string, fits: (value: unknown) => value is Type): Type | undefined => {
    const value = data[name];
    if (value === undefined || fits(value)) return value;
    throw new Error(`its ${name} cannot be read`);
  };
  return {
    source: data.source,
    name: field("name", isString) ?? "program",
    settings: field("settings", isSettings) ?? {},
    view: PICTURES.find((view) => view === data.view) ?? "zipper",
    thread: field("thread", isString),
    position: field("position", isBookmark),
    trace: data.trace === true || undefined,
    finding: field("finding", isFindingKey),
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isString(value: unknown): value is string {
  return typeof value === "string";
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

/** A string is a name of an `enum`. */
export function isValue(value: unknown): value is Value {
  if (typeof value === "string") return /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(value);
  return value === null || typeof value === "boolean" || (typeof value === "number" && (value | 0) === value);
}

function isSettings(value: unknown): value is Settings {
  return isRecord(value) && Object.values(value).every(isValue);
}

function isBookmark(value: unknown): value is Bookmark {
  if (!isRecord(value) || !isCount(value.steps) || !isCount(value.length)) return false;
  const { decisions = [], cycle = 0 } = value;
  // The third number is negative where time passes.
  const isDecision = (item: unknown) =>
    Array.isArray(item) &&
    item.length === 3 &&
    item.every(Number.isSafeInteger) &&
    item[0] >= 0 &&
    item[1] >= 0;
  return isCount(cycle) && Array.isArray(decisions) && decisions.every(isDecision);
}

function isFindingKey(value: unknown): value is FindingKey {
  return isRecord(value) && isString(value.kind) && isCount(value.start);
}
