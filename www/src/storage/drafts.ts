// Each draft is one entry of localStorage: "zipper.draft.ID" holds {format, savedAt, edited, snapshot}.
// A tab writes only to the entry that it made or last read, so no tab overwrites another's work.
import { isRecord, readSnapshot, type Snapshot } from "./snapshot";

const FORMAT = 1;
const PREFIX = "zipper.draft.";
const TAB_KEY = "zipper.tab";
/** Other tabs may still show these. */
const UNEDITED_KEPT = 8;

export interface Draft {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** False for an example, link or file whose text is as it came. Only edited drafts are kept for good. */
  edited: boolean;
  snapshot: Snapshot;
}

/** The browser's two storages. Merely asking for one throws if the user has blocked it. */
export interface Storages {
  readonly localStorage: Storage;
  readonly sessionStorage: Storage;
}

/** The drafts of this browser, one of which is open in this tab. */
export class Drafts {
  private id = newId();
  /** The open draft's source when this tab last read or wrote it. */
  private knownSource: string | undefined;
  /** What storage refused. It lasts as long as the page. */
  private readonly unsaved = new Map<string, Draft>();

  constructor(private readonly storages: Storages) {}

  /** Opens this tab's draft from before a reload, or else the latest work in any tab. */
  resume(): Draft | undefined {
    const all = this.all();
    const tabId = attempt(() => this.storages.sessionStorage.getItem(TAB_KEY));
    const draft = all.find(({ id }) => id === tabId) ?? all.find(({ edited }) => edited) ?? all[0];
    if (draft) this.adopt(draft.id, draft.snapshot.source);
    return draft;
  }

  /** Leaves the open draft for an earlier one, or for a new one. Returns the one left, if it is worth keeping. */
  switchTo(draft?: Draft): Draft | undefined {
    const left = this.read(this.id);
    if (left && !left.edited) this.remove(left.id);
    this.adopt(draft?.id ?? newId(), draft?.snapshot.source);
    const stale = this.all().filter(({ edited }) => !edited);
    for (const { id } of stale.slice(UNEDITED_KEPT)) this.remove(id);
    return left?.edited ? left : undefined;
  }

  /** Saves the open draft. If storage refuses, it says why, and the draft stays in memory. */
  save(snapshot: Snapshot, edited: boolean): "saved" | "blocked" | "full" {
    const isTaken = this.ids().includes(this.id);
    const changedElsewhere = isTaken && this.read(this.id)?.snapshot.source !== this.knownSource;
    this.adopt(changedElsewhere ? newId() : this.id, snapshot.source);
    return this.put({ id: this.id, savedAt: Date.now(), edited, snapshot });
  }

  /** Returns the edited drafts other than the open one, the latest first. */
  earlier(): Draft[] {
    return this.all().filter(({ id, edited }) => edited && id !== this.id);
  }

  /** Returns a sentence for the user if storage holds a draft that this release cannot open. */
  unreadable(): string | undefined {
    const formats = this.ids()
      .filter((id) => !this.read(id))
      .map((id) => Number(this.entry(id)?.format));
    const newer = formats.find((format) => format > FORMAT);
    if (newer)
      return `A draft has format ${newer}, and needs a newer release of the playground. It is left as it is.`;
    return formats.length > 0
      ? "A stored draft is damaged and cannot be opened. It is left as it is."
      : undefined;
  }

  /** Reports whether closing the page would lose an edit. */
  hasUnsavedWork(): boolean {
    return [...this.unsaved.values()].some(({ edited }) => edited);
  }

  put(draft: Draft): "saved" | "blocked" | "full" {
    const { id, ...content } = draft;
    try {
      this.storages.localStorage.setItem(PREFIX + id, JSON.stringify({ format: FORMAT, ...content }));
      this.unsaved.delete(id);
      return "saved";
    } catch (error) {
      this.unsaved.set(id, draft);
      return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    }
  }

  remove(id: string): void {
    this.unsaved.delete(id);
    attempt(() => this.storages.localStorage.removeItem(PREFIX + id));
  }

  private adopt(id: string, source: string | undefined): void {
    this.id = id;
    this.knownSource = source;
    attempt(() => this.storages.sessionStorage.setItem(TAB_KEY, id));
  }

  private ids(): string[] {
    const keys = attempt(() => {
      const storage = this.storages.localStorage;
      return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? "");
    });
    const stored = (keys ?? [])
      .filter((key) => key.startsWith(PREFIX))
      .map((key) => key.slice(PREFIX.length));
    return [...new Set([...stored, ...this.unsaved.keys()])];
  }

  private all(): Draft[] {
    return this.ids()
      .flatMap((id) => this.read(id) ?? [])
      .sort((a, b) => b.savedAt - a.savedAt);
  }

  private entry(id: string): Record<string, unknown> | undefined {
    const data: unknown = attempt(() => JSON.parse(this.storages.localStorage.getItem(PREFIX + id) ?? ""));
    return isRecord(data) ? data : undefined;
  }

  /** An entry that is damaged, or of a later format, counts as absent and is left as it is. */
  private read(id: string): Draft | undefined {
    const unsaved = this.unsaved.get(id);
    const data = unsaved ? undefined : this.entry(id);
    if (data?.format !== FORMAT) return unsaved;
    const savedAt = Number(data.savedAt) || 0;
    return attempt(() => ({
      id,
      savedAt,
      edited: data.edited !== false,
      snapshot: readSnapshot(data.snapshot),
    }));
  }
}

function newId(): string {
  return Math.random().toString(36).slice(2);
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
