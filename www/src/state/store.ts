// All that the page knows. The modules beside this one change it, and those of page/ and source/ show it.
import { computed, signal } from "@preact/signals-core";
import type { Bookmark, Report, Span, Statement, StatesRequest } from "../api/types";
import type { Input } from "../engine/engine";
import type { Analysis, Frame } from "../engine/workbench";
import { type FindingKey, isFinding, type Picture } from "../storage/snapshot";
import { hidesVerdictAtFirst } from "./address";

// What the user has chosen.

export const input = signal<Input>({ source: "", settings: {} });
/** The file's name without ".zl". */
export const name = signal("program");
/** Counts the programs opened, as opposed to edited. */
export const openings = signal(0);
export const view = signal<Picture>("zipper");
/** What the page counts, tells and plays: single rules, or visible steps. The view or button used last decides. */
export const stride = signal<"step" | "next">("step");
/** How far the user has grown the state diagram of this text. */
export const statesWanted = signal<StatesRequest>({});
export const verdictHidden = signal(hidesVerdictAtFirst);
export const onlyThread = signal<string | undefined>(undefined);
export const traceOpen = signal(false);
/** The finding that was replayed, and the timeline that this gave, once that is known. */
export const replayed = signal<{ key: FindingKey; timeline?: string } | undefined>(undefined);
/** The text of the node or row under the pointer. */
export const pointedSpan = signal<Span | undefined>(undefined);
/** The statement under the pointer or at the cursor. With reveal, its nodes are to come into sight. */
export const pointedStatement = signal<(Statement & { reveal: boolean }) | undefined>(undefined);

// What the worker has answered. Each answer names its input, which an edit may have replaced since.

export const analysis = signal<(Analysis & { input: Input }) | undefined>(undefined);
/** It outlasts an edit that brings errors, so that the picture does not vanish while one types. */
export const frame = signal<(Frame & { input: Input }) | undefined>(undefined);
export const place = signal<{ input: Input; bookmark?: Bookmark } | undefined>(undefined);
export const search = signal<{ input: Input; report: Report; running: boolean } | undefined>(undefined);
/** Why the worker cannot answer at all. */
export const breakdown = signal<string | undefined>(undefined);

export const ruleLeads = computed(() => view.value === "zipper" || view.value === "tree");
export const hasErrors = computed(() => analysis.value?.valid === false);
/** The frame, unless it shows a text from before the errors. */
export const liveFrame = computed(() => (hasErrors.value ? undefined : frame.value));
/** The finding at the end of the timeline. */
export const openFinding = computed(() =>
  search.value?.report.findings.find((finding) => isFinding(finding, replayed.value?.key)),
);
