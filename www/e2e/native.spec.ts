// Holds the built JavaScript API, in Chromium, against the native zls.
import { examples, expect, test, zls } from "./playground";

const VIEWS = ["zipper", "closed", "flow"];
const SEEDS = [0, 1, 2];
const MAX_STEPS = 5000;

/** Runs in the page, and gives the API's answers the shape of the command line's. */
async function askWasm({ source, views, seeds, maxSteps }) {
  const zipper = await (await import(new URL("api/zipper.js", location.href))).load();
  const program = zipper.open(source);
  const place = (offset) => {
    const lines = source.slice(0, offset).split("\n");
    return { line: lines.length, column: [...lines.at(-1)].length + 1 };
  };
  const traceOf = (index) => {
    program.replay(index);
    const changesOf = (changes) => Object.fromEntries(changes.map(({ name, value }) => [name, value]));
    return program.trace().rows.map(({ thread, changes }) => ({ thread, changes: changesOf(changes) }));
  };
  const { verdict, complete, findings } = program.check();
  return {
    runs: seeds.map((seed) => program.run({ seed, maxSteps })),
    graphs: views.map((view) =>
      program.threads().map((thread) => {
        const { initial, nodes, edges } = program.graph({ thread, view });
        return {
          name: thread,
          initial,
          nodes: nodes.map(({ id, members }) => (members ? { id, members } : { id })),
          edges: edges.map(({ from, to }) => ({ from, to })),
        };
      }),
    ),
    dots: views.map((view) => program.export("dot", view)),
    promela: program.export("promela"),
    check: {
      verdict,
      complete,
      findings: findings.map(({ code: kind, severity, span, message, hasTrace }, index) => ({
        ...{ kind, severity, message, ...place(span.start) },
        ...(hasTrace && { trace: traceOf(index) }),
      })),
    },
  };
}

for (const { name, source } of examples) {
  test(`WebAssembly and native agree on ${name}`, async ({ page, host }) => {
    await page.goto(host.blankUrl);
    const wasm = await page.evaluate(askWasm, { source, views: VIEWS, seeds: SEEDS, maxSteps: MAX_STEPS });
    const json = (...args) => JSON.parse(zls(source, ...args));
    expect(SEEDS.map((seed) => json("run", "--json", `--seed=${seed}`, `--max-steps=${MAX_STEPS}`))).toEqual(
      wasm.runs,
    );
    expect(VIEWS.map((view) => json("graph", "--format=json", `--view=${view}`).automata)).toMatchObject(
      wasm.graphs,
    );
    expect(VIEWS.map((view) => zls(source, "graph", "--format=dot", `--view=${view}`))).toEqual(wasm.dots);
    expect(zls(source, "export", "--to=promela")).toBe(wasm.promela);
    expect(json("check", "--all", "--json")).toMatchObject(wasm.check);
  });
}

test("100,000 statements run and translate in WebAssembly", async ({ page, host }) => {
  await page.goto(host.blankUrl);
  const result = await page.evaluate(async () => {
    const { load } = await import(new URL("api/zipper.js", location.href));
    const program = (await load()).open(`x := 0\n${"x := x + 1\n".repeat(99_999)}`);
    return {
      run: program.run(),
      flow: program.graph({ view: "flow", maxNodes: 5 }).total,
      dot: program.export("dot", "closed").includes("t0n399997 "),
    };
  });
  expect(result).toMatchObject({
    run: { outcome: "finished", state: { x: 99_999 } },
    flow: 100_001,
    dot: true,
  });
});
