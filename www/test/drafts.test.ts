import { expect, test } from "vitest";
import { Drafts } from "../src/storage/drafts";
import frozen from "./frozen/drafts-v1.json";

function storageOf(entries: Record<string, string>, refusal?: string) {
  return {
    get length() {
      return Object.keys(entries).length;
    },
    key: (index: number) => Object.keys(entries)[index],
    getItem: (key: string) => entries[key] ?? null,
    removeItem: (key: string) => delete entries[key],
    setItem(key: string, value: string) {
      if (refusal) throw new DOMException("refused", refusal);
      entries[key] = value;
    },
  };
}

/** Opens a tab on the entries of a browser. The same session again is a reload. */
const tab = (local, session = {}, refusal?: string) =>
  new Drafts({ localStorage: storageOf(local, refusal), sessionStorage: storageOf(session) });
const program = (source: string) => ({ source, name: "p", settings: {}, view: "zipper" });
const sources = (drafts) => drafts.map(({ snapshot }) => snapshot.source);

// frozen/ holds what users have stored. Add to it, and never change it.
test.each(Object.entries(frozen))("%s, of format 1, opens whole", (key, text) => {
  const { format: _, ...content } = JSON.parse(text);
  const id = key.split(".")[2];
  expect(tab({ ...frozen }, { "zipper.tab": id }).resume()).toEqual({ id, ...content });
});

test("a new tab resumes the latest edited draft, and lists the others", () => {
  const drafts = tab({ ...frozen });
  expect(drafts.resume().snapshot.name).toBe("lost-update");
  expect(drafts.earlier().map(({ snapshot }) => snapshot.name)).toEqual(["übung 1"]);
  expect(drafts.unreadable()).toBeUndefined();
});

test.each([
  ['{"format":2,"text":"skip"}', /format 2.*newer release/],
  ['{"format":1,"snapshot":{"source":', /damaged/],
])("%s gets a message and is never overwritten", (text, message) => {
  const local = { "zipper.draft.a": text };
  const drafts = tab(local, { "zipper.tab": "a" });
  expect(drafts.resume()).toBeUndefined();
  expect(drafts.unreadable()).toMatch(message);
  drafts.save(program("x := 1"), true);
  drafts.switchTo();
  expect(local["zipper.draft.a"]).toBe(text);
});

test("a draft that a newer release takes over in another tab is left to it", () => {
  const [local, session] = [{}, {}];
  const drafts = tab(local, session);
  drafts.save(program("x := 1"), true);
  const key = `zipper.draft.${session["zipper.tab"]}`;
  local[key] = '{"format":2}';
  drafts.save(program("x := 2"), true);
  expect(local[key]).toBe('{"format":2}');
  expect(tab(local, session).resume().snapshot.source).toBe("x := 2");
});

test("two tabs that edit one draft keep both texts", () => {
  const local = {};
  const [first, second] = [tab(local), tab(local)];
  first.save(program("common"), true);
  second.resume();
  first.save(program("first"), true);
  second.save(program("second"), true);
  expect(sources(tab(local).earlier()).sort()).toEqual(["first", "second"]);
});

test("leaving keeps an edited draft, and drops an untouched example", () => {
  const local = {};
  const drafts = tab(local);
  drafts.save(program("mine"), true);
  expect(drafts.switchTo().snapshot.source).toBe("mine");
  drafts.save(program("example"), false);
  expect(drafts.switchTo()).toBeUndefined();
  expect(Object.keys(local)).toHaveLength(1);
});

test.each([
  ["QuotaExceededError", "full"],
  ["SecurityError", "blocked"],
])("after a %s the draft stays in memory", (refusal, outcome) => {
  const drafts = tab({}, {}, refusal);
  expect(drafts.save(program("mine"), true)).toBe(outcome);
  drafts.switchTo();
  expect(sources(drafts.earlier())).toEqual(["mine"]);
  expect(drafts.hasUnsavedWork()).toBe(true);
});
