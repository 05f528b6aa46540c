import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Adapter } from "./adapter.mjs";

const ENTRY = { stopOnEntry: true };

const CALLS = `array a[3] := 0
procedure bump(var cell, by) do
  local old := cell
  cell := old + by
end
procedure twice(k) do
  bump(a[k], 10)
  bump(a[k], 5)
end
thread p[i in 1..2] do
  twice(i)
  print("done", i)
end
`;

const LOCKS = `lock m, n
thread a do
  acquire(m)
  acquire(n)
  release(n); release(m)
end
thread b do
  acquire(n)
  acquire(m)
  release(m); release(n)
end
`;

const COUNTING = "n := 0\nwhile n < 1000 do\n  n := n + 1\nend\n";

/** Makes each move, and compares where it stops. */
async function expectMoves(zls, ...moves) {
  for (const [command, wanted, args] of moves) assert.equal(await zls.move(command, args), wanted, command);
}

test("the client's own scenario hits a breakpoint", async (t) => {
  const zls = await Adapter.on(t, COUNTING);
  await zls.hitBreakpoint({ program: zls.program }, { path: zls.program, line: 3, column: 3 });
});

test("a run prints, and ends with its variables", async (t) => {
  const zls = await Adapter.on(t, CALLS);
  assert.equal(await zls.begin(), "exit 0");
  assert.deepEqual(zls.output, {
    stdout: "done 1\ndone 2\n",
    console: "Finished: a[0] = 0, a[1] = 15, a[2] = 15\n",
  });
});

test("steps go in, over and out of calls, and each frame has its own names", async (t) => {
  const zls = await Adapter.on(t, CALLS);
  assert.equal(await zls.begin(ENTRY), "entry p[1] 11");
  await expectMoves(zls, ["stepIn", "step p[1] 7"], ["stepIn", "step p[1] 3"], ["next", "step p[1] 4"]);
  assert.deepEqual(
    zls.frames.map(({ name, line }) => `${name} ${line}`),
    ["bump 4", "twice 7", "p[1] 11"],
  );
  assert.deepEqual(await zls.values(await zls.scope("Private")), { cell: "0", by: "10", old: "0" });
  assert.deepEqual(await zls.values(await zls.scope("Private", 1)), { k: "1" });
  assert.deepEqual(await zls.values(await zls.scope("Private", 2)), { i: "1" });
  assert.equal(await zls.watch("old + by * 2"), "20");
  await assert.rejects(zls.watch("by", 1), /by/);

  await expectMoves(zls, ["stepOut", "step p[1] 8"], ["next", "step p[1] 9"]);
  assert.equal(await zls.watch("a"), "[0, 15, 0]");
  await expectMoves(zls, ["next", "step p[2] 12", { threadId: await zls.idOf("p[2]") }]);
  assert.equal(await zls.watch("sum j in 0..2: a[j]"), "30");
  assert.match(await zls.watch("a[7]"), /^null \(.*7/);
});

test("an instruction is one rule, forwards and back, and the disassembly has its node", async (t) => {
  const zls = await Adapter.on(t, "x := 1\ny := 2\n");
  await zls.begin(ENTRY);
  const byRule = { granularity: "instruction" };
  await expectMoves(
    zls,
    ["next", "step main ↑1 1", byRule],
    ["stepIn", "step main ↓2 2", byRule],
    ["stepBack", "step main ↑1 1", byRule],
  );
  const memoryReference = zls.frames[0].instructionPointerReference;
  const listing = await zls.ask("disassemble", {
    memoryReference,
    instructionOffset: -5,
    instructionCount: 7,
  });
  assert.deepEqual(
    listing.instructions.map(({ instruction }) => instruction.split(" ")[0]),
    ["", "", "↓0", "↑0", "↓1", "↑1", "↓2"],
  );
  assert.equal(listing.instructions[5].address, memoryReference);
});

test("a breakpoint lands on a step, in every copy and thread, or says why not", async (t) => {
  const zls = await Adapter.on(t, CALLS);
  const asked = [
    { line: 2, condition: "by = 5" },
    { line: 12, condition: "by = 5" },
    { line: 13 },
    { line: 99 },
  ];
  assert.equal(await zls.begin({}, asked), "breakpoint p[1] 3");
  assert.deepEqual(
    zls.verdicts.map(({ verified, line }) => verified && line),
    [3, false, false, false],
  );
  assert.match(zls.verdicts[1].message, /by/);
  assert.deepEqual(zls.stopped.hitBreakpointIds, [zls.verdicts[0].id]);
  assert.equal(zls.frames[1].line, 8);
  await expectMoves(zls, ["continue", "breakpoint p[2] 3"], ["continue", "exit 0"]);
});

test("a breakpoint stops a thread that starts on it, and inside atomic or a case stops the whole", async (t) => {
  const text = "x := 0\nthread a do\n  atomic do\n    x := 1\n  end\n  select\n  case x := 2\n  end\nend\n";
  const zls = await Adapter.on(t, text);
  assert.equal(await zls.begin({}, [{ line: 1 }, { line: 4 }, { line: 7 }]), "breakpoint main 1");
  await expectMoves(zls, ["continue", "breakpoint a 3"], ["continue", "breakpoint a 6"]);
});

test("reverse continue goes to the latest hit, and then to the start", async (t) => {
  const zls = await Adapter.on(t, COUNTING);
  assert.equal(await zls.begin({}, [{ line: 3, condition: "n = 999" }]), "breakpoint main 3");
  await zls.breakAt({ line: 3, condition: "n % 400 = 7" });
  for (const n of ["807", "407", "7"]) {
    await expectMoves(zls, ["reverseContinue", "breakpoint main 3"]);
    assert.equal(await zls.watch("n"), n);
  }
  await expectMoves(zls, ["stepBack", "step main 2"], ["stepBack", "step main 3"]);
  assert.equal(await zls.watch("n"), "6");
  await expectMoves(zls, ["reverseContinue", "entry main 1"], ["continue", "breakpoint main 3"]);
  assert.equal(await zls.watch("n"), "7");
});

test("a data breakpoint watches an array, a cell or an object, in both directions", async (t) => {
  const zls = await Adapter.on(t, CALLS);
  await zls.begin(ENTRY);
  const watch = async (query, condition) => {
    const { dataId } = await zls.ask("dataBreakpointInfo", query);
    return (await zls.ask("setDataBreakpoints", { breakpoints: [{ dataId, condition }] })).breakpoints[0];
  };
  assert.ok(
    (await watch({ variablesReference: await zls.scope("Shared"), name: "a" }, "a[1] > 10")).verified,
  );
  await expectMoves(zls, ["continue", "data breakpoint p[1] 5"]);
  assert.equal(zls.stopped.text, "a[1] = 15");
  await watch({ name: "a[2]" });
  await expectMoves(zls, ["continue", "data breakpoint p[2] 5"], ["continue", "data breakpoint p[2] 5"]);
  await expectMoves(zls, ["reverseContinue", "data breakpoint p[2] 5"]);
  assert.equal(zls.stopped.text, "a[2] = 10");
  assert.equal((await zls.ask("dataBreakpointInfo", { name: "a[1] + 1" })).dataId, null);
  const { breakpoints } = await zls.ask("setDataBreakpoints", { breakpoints: [{ dataId: "gone" }] });
  assert.match(breakpoints[0].message, /no variable `gone`/);
});

test("a large array comes in pages", async (t) => {
  const zls = await Adapter.on(t, "array a[60000] := 7\nskip; a[0] := 1\n");
  await zls.begin(ENTRY);
  const array = await zls.ask("evaluate", { expression: "a" });
  assert.equal(array.indexedVariables, 60000);
  assert.deepEqual(await zls.values(array.variablesReference, { start: 59998, count: 100 }), {
    "a[59998]": "7",
    "a[59999]": "7",
  });
});

test("the user interleaves threads into a deadlock, and each says what it waits for", async (t) => {
  const zls = await Adapter.on(t, LOCKS);
  await zls.begin(ENTRY);
  await expectMoves(zls, ["next", "step a 4"], ["next", "exception a 4", { threadId: await zls.idOf("b") }]);
  const [a, b] = await zls.threads();
  assert.match(a.name, /^a: waits .*\bn\b.*\bb\b/);
  assert.match(b.name, /^b: waits .*\bm\b.*\ba\b/);
  assert.deepEqual(await zls.values(await zls.scope("Shared")), { m: "held by a", n: "held by b" });
  const { exceptionId, description } = await zls.ask("exceptionInfo", { threadId: a.id });
  assert.equal(exceptionId, "deadlock");
  assert.match(description, /a → b → a/);
  await expectMoves(zls, ["next", "exception a 4"], ["continue", "exit 1"]);
});

test("each fault is an exception, and only an invariant's lets the run go on", async (t) => {
  const faults = [
    ["x := 1\nassert x = 2\n", "assertion", "exception main 2", "exit 1"],
    ["x := 1\nif x then skip end\n", "stuck", "exception main 2", "exit 1"],
    [
      "x := 0\nthread a do\n  x := 1\n  x := 2\n  x := 0\nend\ninvariant x = 0\n",
      "invariant",
      "exception a 4",
      "exit 0",
    ],
  ];
  for (const [text, kind, stop, end] of faults) {
    const zls = await Adapter.on(t, text);
    assert.equal(await zls.begin(), stop);
    assert.equal((await zls.ask("exceptionInfo", { threadId: 1 })).exceptionId, kind);
    await expectMoves(zls, ["continue", end]);
  }
});

test("a launch into a finding stands at its end, and walks its run", async (t) => {
  const zls = await Adapter.on(t, LOCKS);
  assert.equal(await zls.begin({ finding: { kind: "deadlock" } }), "exception a 4");
  await expectMoves(
    zls,
    ["stepBack", "step b 8"],
    ["reverseContinue", "entry a 3"],
    ["next", "step b 8"],
    ["next", "exception a 4"],
    ["restart", "exception a 4"],
    ["stepBack", "step b 8"],
    ["continue", "exception a 4"],
  );
});

test("a finding's cycle comes round again and again", async (t) => {
  const text =
    "go := false\nthread a do\n  await go\n  progress\nend\nthread b do\n  while true do\n    go := not go\n  end\nend\n";
  const zls = await Adapter.on(t, text);
  const stop = await zls.begin({ finding: { kind: "starvation" } });
  assert.match(stop, /^exception a /);
  await expectMoves(zls, ["continue", stop], ["continue", stop]);
  assert.match(await zls.move("next"), /^step b /);
});

test("a run is handed over by its bookmark, with or without its finding", async (t) => {
  const first = await Adapter.on(t, LOCKS);
  const [{ body }] = await Promise.all([first.waitForEvent("zipper/position"), first.begin({ finding: {} })]);
  const second = await Adapter.on(t, LOCKS);
  const finding = { line: 9, kind: "deadlock", message: "as the editor says" };
  assert.equal(await second.begin({ bookmark: body.bookmark, finding }), "exception b 9");
  assert.equal(second.stopped.text, "as the editor says");
  const start = { ...body.bookmark, steps: 1 };
  await expectMoves(
    second,
    ["zipper/restore", "step b 8", { bookmark: start, thread: "b" }],
    ["restart", "exception b 9"],
  );
  await assert.rejects(
    second.send("zipper/restore", { bookmark: { steps: 0, length: 999 } }),
    /does not fit/,
  );
});

test("a finding that is not there ends the launch with the verdict", async (t) => {
  const zls = await Adapter.on(t, COUNTING);
  assert.equal(await zls.begin({ finding: {} }), "exit 1");
  assert.match(zls.output.important, /no such finding.*safe/);
});

test("a target picks the value, and time passes by itself", async (t) => {
  const zls = await Adapter.on(t, "x := any in 5..7\ndelay x\nskip; y := 1\n");
  await zls.begin(ENTRY);
  const { targets } = await zls.ask("stepInTargets", { frameId: zls.frames[0].id });
  assert.deepEqual(
    targets.map(({ label }) => label),
    ["5", "6", "7"],
  );
  await assert.rejects(zls.send("stepIn", { threadId: 1, targetId: 4 }), /no such choice/);
  await expectMoves(zls, ["stepIn", "step main 2", { targetId: targets[2].id }], ["next", "step main 3"]);
  assert.deepEqual(await zls.values(await zls.scope("Shared")), { "(time)": "7", x: "7", y: "unassigned" });
});

test("a thread that spins, or always chooses alike, does not shut out the rest", async (t) => {
  const text =
    "go := false\nthread a do\n  while not go do skip end\n  while any do skip end\nend\nthread b do go := true end\n";
  assert.equal(await (await Adapter.on(t, text)).begin(), "exit 0");
});

test("an endless program can be paused, also inside a call that is stepped over", async (t) => {
  const zls = await Adapter.on(t, 'procedure spin() do\n  while true do print("on") end\nend\nspin()\n');
  await zls.begin(ENTRY);
  for (const command of ["next", "continue"]) {
    await Promise.all([zls.waitForEvent("output"), zls.send(command, { threadId: 1 })]);
    await assert.rejects(zls.send("next", { threadId: 1 }), /not paused/);
    await expectMoves(zls, ["pause", "pause main 2"]);
  }
});

test("a restart reads the file again, and lays the breakpoints anew", async (t) => {
  const zls = await Adapter.on(t, "const N := 1\nx := N\ny := 2\n");
  assert.equal(await zls.begin({ set: { N: 4 } }, [{ line: 3 }]), "breakpoint main 3");
  await writeFile(zls.program, "x := :=\n");
  await assert.rejects(zls.send("restart"), /a\.zl:1:\d+: /);
  assert.equal(await zls.watch("x"), "4");
  await writeFile(zls.program, "const N := 1\nx := N + 1\n\ny := 2\n");
  await expectMoves(zls, ["restart", "breakpoint main 4"]);
  assert.equal(await zls.watch("x"), "5");
});

test("lines and columns follow the client's base, in UTF-16 units, and a path may be a URI", async (t) => {
  const zls = await Adapter.on(t, "/* 𐐀 */ x := 1; y := 2\r\nz := 3\r\n");
  zls.program = pathToFileURL(zls.program).href;
  const client = { linesStartAt1: false, columnsStartAt1: false, pathFormat: "uri" };
  assert.equal(await zls.begin({}, [{ line: 0, column: 12 }, { line: 1 }], client), "breakpoint main 0");
  assert.deepEqual([zls.verdicts[0].line, zls.verdicts[0].column, zls.frames[0].column], [0, 17, 17]);
  assert.equal(zls.frames[0].source.path, zls.program);
  await expectMoves(zls, ["continue", "breakpoint main 1"]);
  assert.equal(zls.frames[0].column, 0);
});

test("a launch that cannot be says why, and another may follow", async (t) => {
  const zls = await Adapter.on(t, "x = 1\n");
  await zls.initializeRequest();
  const refusals = [
    [{}, /needs a "program"/],
    [{ program: "absent.zl" }, /absent\.zl: no such file/],
    [{ program: "a.zl" }, /a\.zl:1:3: .*:=/],
    [{ program: 7 }, /"program" cannot be this number/],
    [{ program: "a.zl", text: "x := 1", set: { N: 1 } }, /N/],
  ];
  for (const [launch, reason] of refusals) await assert.rejects(zls.launchRequest(launch), reason);
  zls.program = "untitled:Untitled-1";
  assert.equal(await zls.begin({ text: "x := 1\ny := 2" }, [{ line: 2 }]), "breakpoint main 2");
  assert.deepEqual(zls.frames[0].source, { name: "Untitled-1", path: "untitled:Untitled-1" });
});

test("without debugging, breakpoints are passed and a fault ends the run", async (t) => {
  const zls = await Adapter.on(t, "x := 1\nassert x = 2\n");
  assert.equal(await zls.begin({ noDebug: true, ...ENTRY }, [{ line: 1 }]), "exit 1");
  assert.match(zls.output.stderr, /`x = 2` is false/);
});
