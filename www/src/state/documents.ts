// Which program is open, and the keeping of it: whatever is opened, edited work stays in reach as a draft.
import { effect } from "@preact/signals-core";
import examples from "../../generated/examples.json";
import { messageOf } from "../page/dom";
import { dismiss, notify } from "../page/notices";
import { type Draft, Drafts } from "../storage/drafts";
import { readLink } from "../storage/link";
import type { Snapshot } from "../storage/snapshot";
import { isEmbedded } from "./address";
import { showSnapshot, takeSnapshot } from "./snapshots";
import * as store from "./store";

const SAVE_DELAY_MS = 300;
const STORAGE_PROBLEMS = {
  blocked:
    "This browser blocks storage, so your draft will not survive a reload. Save it as a file or a link.",
  full: "The browser's storage is full, so your draft will not survive a reload. Save it as a file.",
};

export { examples };
export const drafts = new Drafts(window);

/** The program as it was opened, unless it had been edited before. */
let original: string | undefined;
let saveTimer: number | undefined;
let lastOutcome = "saved";

const contentOf = ({ source, settings }: Pick<Snapshot, "source" | "settings">) =>
  source + JSON.stringify(settings);

function save(): void {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  const snapshot = takeSnapshot();
  const outcome = drafts.save(snapshot, contentOf(snapshot) !== original);
  if (outcome === "saved") dismiss("storage");
  else if (outcome !== lastOutcome)
    notify({ topic: "storage", text: STORAGE_PROBLEMS[outcome], problem: true });
  lastOutcome = outcome;
}

function savePending(): void {
  if (saveTimer !== undefined) save();
}

function show(snapshot: Snapshot, edited: boolean): void {
  showSnapshot(snapshot);
  original = edited ? undefined : contentOf(store.input.value);
}

function replaceOpenDraft(snapshot: Snapshot, draft?: Draft): void {
  if (isEmbedded) {
    showSnapshot(snapshot);
    return;
  }
  savePending();
  const left = drafts.switchTo(draft);
  show(snapshot, draft?.edited ?? false);
  save();
  for (const topic of ["file", "link", "run", "refusal", "draft"]) dismiss(topic);
  if (!left) return;
  const text = `Your draft of ${left.snapshot.name}.zl is kept in the File menu.`;
  notify({ topic: "draft", text, action: { label: "Go back to it", run: () => openDraft(left) } });
}

export function openDraft(draft: Draft): void {
  replaceOpenDraft(draft.snapshot, draft);
}

export function openText(name: string, source: string): void {
  replaceOpenDraft({ name, source, settings: {}, view: store.view.value });
}

/** The paper's programs are about its automaton. The others are easier to follow by visible steps. */
function snapshotOf({ name, source }: { name: string; source: string }): Snapshot {
  return { name, source, settings: {}, view: name.startsWith("paper-") ? "zipper" : "flow" };
}

const FIRST_EXAMPLE = snapshotOf(examples[0] ?? { name: "program", source: "" });

export function openExample(example: { name: string; source: string }): void {
  replaceOpenDraft(snapshotOf(example));
}

async function openLinkInAddress(): Promise<void> {
  const fragment = location.hash.slice(1);
  if (!fragment) return;
  try {
    replaceOpenDraft(await readLink(fragment));
    // From here on a reload must show the draft, with any edits, and not the link again.
    if (lastOutcome === "saved") history.replaceState(null, "", location.pathname + location.search);
  } catch (error) {
    notify({ topic: "link", text: `${messageOf(error)} Nothing was changed.`, problem: true });
  }
}

/** An embedded page shows its link and keeps nothing, so a reload starts it afresh. */
async function openAsGuest(): Promise<void> {
  const fragment = location.hash.slice(1);
  try {
    showSnapshot(fragment ? await readLink(fragment) : FIRST_EXAMPLE);
  } catch (error) {
    notify({ topic: "link", text: messageOf(error), problem: true });
  }
}

/** Opens the link in the address, or else the draft, or else the first example, and keeps the draft saved. */
export async function openAtStart(): Promise<void> {
  if (isEmbedded) {
    addEventListener("hashchange", openAsGuest);
    return openAsGuest();
  }
  const draft = drafts.resume();
  show(draft?.snapshot ?? FIRST_EXAMPLE, draft?.edited ?? false);
  const unreadable = drafts.unreadable();
  if (unreadable) notify({ topic: "unreadable", text: unreadable, problem: true });
  await openLinkInAddress();

  effect(() => {
    takeSnapshot();
    saveTimer ??= window.setTimeout(save, SAVE_DELAY_MS);
  });
  addEventListener("hashchange", openLinkInAddress);
  addEventListener("pagehide", savePending);
  document.addEventListener("visibilitychange", savePending);
  addEventListener("beforeunload", (event) => {
    savePending();
    if (drafts.hasUnsavedWork()) event.preventDefault();
  });
}
