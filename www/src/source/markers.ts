// Shows in the text where the threads stand, and what the user points at in the picture.
import { type Extension, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { effect } from "@preact/signals-core";
import type { Position, Span, ThreadPosition } from "../api/types";
import { isOffStage, memberLabel, toneOf } from "../engine/sheets";
import { html } from "../page/dom";
import { presenting } from "../state/arrangement";
import * as store from "../state/store";

const FLAGS_PER_LINE = 3;
const MEMBERS_PER_FLAG = 5;

class Flag extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly tone: string,
  ) {
    super();
  }

  override eq(other: Flag): boolean {
    return other.text === this.text && other.tone === this.tone;
  }

  toDOM(): HTMLElement {
    return html("span", { class: `thread-flag ${this.tone}`, "aria-hidden": "true" }, this.text);
  }
}

/** A set of decorations that is replaced as a whole, and moves with edits until then. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (set, change) =>
      change.effects.find((effect) => effect.is(replace))?.value ?? set.map(change.changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  const show = (editor: EditorView, ranges: Range<Decoration>[]) =>
    editor.dispatch({ effects: replace.of(Decoration.set(ranges, true)) });
  return { field, show };
}

const threadLayer = layer();
const pointedLayer = layer();

export const markers: Extension = [pointedLayer.field, threadLayer.field];

function tinted({ start, end }: Span, className: string, doc: Text): Range<Decoration>[] {
  return start < end && end <= doc.length ? [Decoration.mark({ class: className }).range(start, end)] : [];
}

/** Between rules a thread stands before or after a statement. Between visible steps it stands at its next one. */
function placeOf(thread: ThreadPosition, byRules: boolean): Span | undefined {
  if (!byRules) return thread.next?.span;
  return thread.empty ? undefined : thread.span;
}

/** Names some members of one family, or one thread. */
function flagText(members: ThreadPosition[], position: Position, byRules: boolean): string {
  const [first] = members;
  if (!first) return "";
  if (position.threads.length === 1) {
    return byRules ? first.nodeName : toneOf(first, position) === "fault" ? "stops here" : "next";
  }
  const indices = members.slice(0, MEMBERS_PER_FLAG).map(memberLabel);
  if (members.length > indices.length) indices.push("…");
  const name = first.family ? `${first.family}[${indices.join(", ")}]` : first.name;
  return byRules ? `${first.before ? "↓" : "↑"}${name}` : name;
}

/** Members of a family that stand alike share a flag. More flags would wrap the line, and the text would jump. */
function flagsOf(threads: ThreadPosition[], position: Position, byRules: boolean): Flag[] {
  const rank = (thread: ThreadPosition) => Number(toneOf(thread, position) === "idle");
  const groups = new Map<string, { tone: string; members: ThreadPosition[] }>();
  for (const thread of threads.toSorted((a, b) => rank(a) - rank(b))) {
    const tone = toneOf(thread, position);
    const key = `${thread.family ?? thread.name} ${tone} ${byRules && thread.before}`;
    groups.set(key, { tone, members: [...(groups.get(key)?.members ?? []), thread] });
  }
  const shown = [...groups.values()].slice(0, FLAGS_PER_LINE);
  const flags = shown.map(({ tone, members }) => new Flag(flagText(members, position, byRules), tone));
  const more = threads.length - shown.flatMap(({ members }) => members).length;
  return more > 0 ? [...flags, new Flag(`+${more}`, "idle")] : flags;
}

function threadRanges(position: Position, doc: Text, byRules: boolean): Range<Decoration>[] {
  const tints = new Map<string, Range<Decoration>[]>();
  const lines = new Map<number, ThreadPosition[]>();
  for (const thread of position.threads) {
    const [tone, span] = [toneOf(thread, position), placeOf(thread, byRules)];
    const isAway = thread.status === "waiting" ? !position.threads[0]?.empty : thread.status === "finished";
    if (!span || (tone === "idle" && (isAway || isOffStage(thread, position)))) continue;
    if (tone !== "idle") tints.set(`${span.start} ${tone}`, tinted(span, `at-statement ${tone}`, doc));
    const lineEnd = doc.lineAt(span.start).to;
    lines.set(lineEnd, [...(lines.get(lineEnd) ?? []), thread]);
  }
  const ranges = [...tints.values()].flat();
  for (const [lineEnd, threads] of lines) {
    const flags = flagsOf(threads, position, byRules);
    ranges.push(
      ...flags.map((widget, index) => Decoration.widget({ widget, side: index + 1 }).range(lineEnd)),
    );
  }
  return ranges;
}

export function showMarkers(editor: EditorView, scrollTo: (offset: number) => void): void {
  let followed = "";
  effect(() => {
    const [frame, byRules] = [store.liveFrame.value, store.stride.value === "step"];
    if (!frame) return threadLayer.show(editor, []);
    if (frame.input !== store.input.peek()) return;
    const { position } = frame;
    threadLayer.show(editor, threadRanges(position, editor.state.doc, byRules));

    // Only a move of the run, or a new size of the text, scrolls. An edit must leave the text where the user has it.
    const withTone = (tone: string) => position.threads.find((thread) => toneOf(thread, position) === tone);
    const thread = withTone("fault") ?? withTone("active");
    const point = `${position.steps} ${frame.timeline} ${presenting.value}`;
    const span = thread && placeOf(thread, byRules);
    if (span && position.length > 0 && point !== followed) scrollTo(span.start);
    followed = point;
  });
  effect(() => {
    const span = store.pointedSpan.value;
    pointedLayer.show(editor, span ? tinted(span, "pointed-statement", editor.state.doc) : []);
  });
}
