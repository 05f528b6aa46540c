// Holds the built JavaScript API, in Chromium, against the native zls.
import { examples, expect, test, zls } from "./playground";

const VIEWS = ["zipper", "closed", "flow"];
const FORMATS = ["promela", "uppaal"];
const SEEDS = [0, 1, 2];
const MAX_STEPS = 5000;

/** Runs in the page, and gives the API's answers the shape of the command line's. */
async function askWasm({ source, views, formats, seeds, maxSteps }) {
  window.zipper ??= await (await import(new URL("api/zipper.js", location.href))).load();
  const program = window.zipper.open(source);
  const place = (offset) => {
    const lines = source.slice(0, offset).split("\n");
    return { line: lines.length, column: [...lines.at(-1)].length + 1 };
  };
  const stateOf = ({ kind, value, waiters = [], holder = null, messages = [] }) =>
    ({
      semaphore: { count: value, waiters },
      lock: { holder },
      condition: { waiters },
      channel: { messages },
    })[kind] ?? value;
  const traceOf = (index) => {
    program.replay(index);
    const changesOf = (changes) =>
      Object.fromEntries(changes.map((change) => [change.name, stateOf(change)]));
    return program.trace().rows.map(({ thread, changes }) => ({ thread, changes: changesOf(changes) }));
  };
  const exported = (format) => {
    try {
      return program.export(format);
    } catch (error) {
      return error.name;
    }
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
    models: formats.map(exported),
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

function exportedNatively(source: string, format: string): string {
  try {
    return zls(source, "export", `--to=${format}`) || "ZipperError";
  } catch (error) {
    if (error.status !== 2) throw error;
    return "ZipperError";
  }
}

// One module serves a whole group, since loading it takes longer than most examples do.
for (const group of new Set(examples.map(({ group }) => group))) {
  test(`WebAssembly and native agree on the examples of “${group}”`, async ({ page, host }) => {
    await page.goto(host.blankUrl);
    for (const { name, source } of examples.filter((example) => example.group === group)) {
      const request = { source, views: VIEWS, formats: FORMATS, seeds: SEEDS, maxSteps: MAX_STEPS };
      const wasm = await page.evaluate(askWasm, request);
      const json = (...args) => JSON.parse(zls(source, ...args));
      const native = {
        runs: SEEDS.map((seed) => json("run", "--json", `--seed=${seed}`, `--max-steps=${MAX_STEPS}`)),
        graphs: VIEWS.map((view) => json("graph", "--format=json", `--view=${view}`).automata),
        dots: VIEWS.map((view) => zls(source, "graph", "--format=dot", `--view=${view}`)),
        models: FORMATS.map((format) => exportedNatively(source, format)),
        check: json("check", "--all", "--json"),
      };
      expect.soft(native.runs, name).toEqual(wasm.runs);
      expect.soft(native, name).toMatchObject(wasm);
    }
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
