// Tests the JavaScript API as `make site` has built it.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { load, ZipperError } from "../dist/api/zipper.js";

const zipper = await load();
const LOOP = "while e do x := true; y := false end";
const RACE = `n := 0
thread p[i in 0..1] do local t := n; n := t + 1 end
assert n = 2`;

describe("the paper's while loop", () => {
  test("has its three automata", () => {
    const program = zipper.open(LOOP);
    const sizes = ["zipper", "closed", "flow"].map((view) => program.graph({ view }).nodes.length);
    expect(sizes).toEqual([8, 3, 4]);
  });

  test("steps by the paper's rules, and back", () => {
    const program = zipper.open(LOOP, { e: true });
    const rules = Array.from({ length: 7 }, () => {
      program.step();
      return program.position().last.rule;
    });
    expect(rules).toEqual(["SWhileT", "SSeq", "SAssign", "SFalse", "SAssign", "SFalse", "SFalse"]);
    program.back();
    expect(program.position()).toMatchObject({ steps: 6, length: 7, node: 3 });
  });

  test("ends at once when e is false", () => {
    expect(zipper.open(LOOP, { e: false }).run()).toMatchObject({
      outcome: "finished",
      steps: 1,
      state: { e: false },
    });
  });
});

test("offsets are indices of the JavaScript string, both ways", () => {
  const source = `/* ${"𐐀é≤".repeat(100)} \ud800 */ größe := @`;
  const [{ span }] = zipper.open(source).diagnostics();
  expect(source.slice(span.start, span.end)).toBe("@");
  const mended = source.replace("@", "1; span := 2");
  const statement = zipper.open(mended).statementAt(mended.indexOf("span"));
  expect(mended.slice(statement.span.start, statement.span.end)).toBe("span := 2");
  expect(zipper.open(mended).run().state).toEqual({ größe: 1, span: 2 });
});

test("a finding replays into its fault, and its bookmark restores that elsewhere", () => {
  const program = zipper.open(RACE);
  expect(program.check()).toMatchObject({
    verdict: "unsafe",
    findings: [{ code: "assertion", traceSteps: 5 }],
  });
  program.replay(0);
  expect(program.position().outcome).toBe("assertion");
  expect(program.trace().lanes).toEqual(["main", "p[0]", "p[1]"]);
  const other = zipper.open(RACE);
  other.restore(JSON.parse(JSON.stringify(program.bookmark())));
  expect(other.position()).toEqual(program.position());
});

describe("a run in the user's steps", () => {
  test("is captioned by the statement that ran, and previous undoes a next", () => {
    const program = zipper.open(RACE);
    program.next();
    const before = program.position();
    expect(before.choices.map(({ text }) => text)).toEqual(["local t := n", "local t := n"]);
    program.switchThread();
    program.next();
    expect(program.position()).toMatchObject({
      caption: "p[1] ran `local t := n`: p[1].t becomes 0.",
      current: "p[1]",
      visibleSteps: 2,
    });
    expect(program.trace().rows.map(({ shared }) => shared)).toEqual([true, false]);
    program.previous();
    expect(program.position()).toMatchObject({ steps: before.steps, visibleSteps: 1, visibleLength: 2 });
    program.goToVisible(2);
    expect(program.position().visibleSteps).toBe(2);
  });

  test("shows enums, objects and output", () => {
    const source = 'enum ON, OFF\nchannel c holds 2\nsend(c, mode, 1)\nprint("<b>", mode)';
    const program = zipper.open(source, { mode: "OFF" });
    program.continue();
    const { variables, output } = program.position();
    expect(variables).toMatchObject([
      { name: "mode", value: "OFF", kind: "variable" },
      { name: "c", kind: "channel", text: "[(OFF, 1)]", messages: ["OFF, 1"], capacity: 2 },
    ]);
    expect(output).toEqual(["<b> OFF"]);
  });

  test("has a clock and a chart if it is timed", () => {
    expect(zipper.open(RACE).chart()).toBeNull();
    const source = "/* é */ exclusive bus\nidle\nuse bus for 2..5";
    const program = zipper.open(source);
    program.passTime(3);
    program.next();
    program.next({ value: 4 });
    program.next();
    expect(program.position()).toMatchObject({ time: 7, outcome: "finished" });
    const [bar] = program.chart().lanes[0].bars;
    expect(bar).toMatchObject({ kind: "use", from: 3, to: 7, resource: "bus" });
    expect(source.slice(bar.span.start, bar.span.end)).toBe("use bus for 2..5");
    const other = zipper.open(source);
    other.restore(JSON.parse(JSON.stringify(program.bookmark())));
    expect(other.position()).toEqual(program.position());
  });

  test("goes to a state of the diagram", () => {
    const program = zipper.open(RACE);
    const faulty = program.states().nodes.find(({ fault }) => fault);
    program.goToState(faulty.id);
    expect(program.position().outcome).toBe("assertion");
    expect(program.states().current).toBe(faulty.id);
    expect(program.export("dot", "states")).toMatch(/^digraph/);
  });
});

test("a report has claims and outcomes, and an outcome has a run", () => {
  const program = zipper.open(RACE.replace("assert n = 2", "invariant n <= 2"));
  expect(program.check()).toMatchObject({
    established: "1 invariant",
    claims: [{ kind: "invariant", verdict: "safe" }],
    outcomes: [{ text: "n = 1" }, { text: "n = 2" }],
  });
  program.replayOutcome(0);
  expect(program.position().variables[0]).toMatchObject({ name: "n", value: 1 });
});

test("a run that starves a thread goes round its cycle", () => {
  const program = zipper.open(`on := false
    thread a do while true do on := not on end end
    thread b do await on; progress end`);
  const [{ cycleStart }] = program.check().findings;
  program.replay(0);
  program.next();
  expect(program.trace()).toMatchObject({ cycleStart, subject: { code: "starvation" } });
  expect(program.position()).toMatchObject({ visibleSteps: cycleStart + 1, cycle: { round: 2 } });
});

test("a model is exported for SPIN or UPPAAL, or refused by name", () => {
  expect(zipper.open(RACE).export("promela")).toContain("proctype");
  expect(zipper.open("delay 1").export("uppaal")).toContain("<nta>");
  expect(() => zipper.open("delay 1").export("promela")).toThrow(/time/);
});

test("a search goes on where a limit stopped it", () => {
  const program = zipper.open("n := 0; while n < 5000 do n := n + 1 end; assert n = 0");
  expect(program.check({ maxStates: 100 })).toMatchObject({ verdict: "unknown", stop: "state-limit" });
  expect(program.check().verdict).toBe("unsafe");
});

test("an edit keeps the run only if it keeps the meaning", () => {
  const program = zipper.open("x := any in 1..6; y := x");
  program.step();
  program.step({ value: 4 });
  program.update("// a die\nx ← any in 1..6\ny ← x");
  expect(program.position().variables[0]).toMatchObject({ name: "x", value: 4 });
  program.update("x := any in 1..7; y := x");
  expect(program.position().steps).toBe(0);
});

test.each([
  ["an unknown view", (program) => program.graph({ view: "side" }), /no view called "side"/],
  ["an unknown thread", (program) => program.step({ thread: "q" }), /no thread called "q"/],
  ["an unknown format", (program) => program.export("pdf"), /no format called "pdf"/],
  ["an unknown view to export", (program) => program.export("dot", "side"), /side/],
  ["a finding before a check", (program) => program.replay(0), /no finding 0/],
  ["an outcome before a check", (program) => program.replayOutcome(0), /no outcome 0/],
  ["time in a program without it", (program) => program.passTime(1), /no time to pass/],
  ["a switch to a thread that has finished", (program) => program.switchThread("main"), /has finished/],
  ["a state that was never shown", (program) => program.goToState(99), /no longer in the diagram/],
  ["a string for a number", (program) => program.goTo("3"), /steps cannot be a string/i],
  ["NaN", (program) => program.hover(Number.NaN), /finite/],
  ["a negative limit", (program) => program.tree("main", -1), /maxNodes cannot be negative/],
  ["a fraction as a setting", (program) => program.update("x := y", { y: 0.5 }), /0\.5/],
  ["bytes for text", (program) => program.update(new Uint8Array(1)), /must be a string/],
  ["a foreign bookmark", (program) => program.restore({ steps: 1, length: 999 }), /does not fit/],
])("%s is refused, and changes nothing", (_, request, message) => {
  const program = zipper.open(RACE);
  program.next();
  const before = program.position();
  expect(() => request(program)).toThrow(ZipperError);
  expect(() => request(program)).toThrow(message);
  expect(program.position()).toEqual(before);
});

test("a text with errors has diagnostics and no run, and a closed program has nothing", () => {
  const program = zipper.open("x = 1");
  expect(program.diagnostics()[0].fixes[0]).toMatchObject({ text: ":=", certain: true });
  expect(() => program.position()).toThrow(ZipperError);
  program.close();
  expect(() => program.diagnostics()).toThrow(/closed/);
});

test("load takes unpacked bytes too, and leaves no global behind", async () => {
  const other = await load({ wasm: readFileSync(new URL("../generated/zipper.wasm", import.meta.url)) });
  expect(other.version).toBe(zipper.version);
  expect(["Go", "zipper", "fs"].filter((name) => name in globalThis)).toEqual([]);
});
