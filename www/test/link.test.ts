import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readLink, writeLink } from "../src/storage/link";
import { PICTURES, readSnapshot } from "../src/storage/snapshot";
import frozen from "./frozen/links-v1.json";

const pack = (content: string | Uint8Array) => `v1.${deflateSync(content).toString("base64url")}`;

// frozen/ holds what users have stored. Add to it, and never change it.
describe.each(frozen)("a link of format 1 to $snapshot.name", ({ fragment, snapshot }) => {
  test("opens whole", async () => {
    expect(await readLink(fragment)).toEqual(snapshot);
  });

  test("opens after mail has folded it and put a full stop behind", async () => {
    expect(await readLink(`${fragment.slice(0, 30)}%0D%0A%20${fragment.slice(30)}).`)).toEqual(snapshot);
  });

  test("is refused wherever it is cut", async () => {
    for (let length = 0; length < fragment.length; length++) {
      await expect(readLink(fragment.slice(0, length))).rejects.toThrow(/damaged/);
    }
  });
});

test("a later format is named, not guessed at", async () => {
  await expect(readLink(frozen[0].fragment.replace("v1.", "v2."))).rejects.toThrow(/format 2.*newer release/);
});

test("a later release's fields and views do not keep a link from opening", async () => {
  const later = JSON.stringify({ source: "skip", view: "timed", clocks: [1] });
  expect(await readLink(pack(later))).toEqual({
    source: "skip",
    name: "program",
    settings: {},
    view: "zipper",
  });
});

test("a small link cannot unpack without end", async () => {
  await expect(readLink(pack(new Uint8Array(40 << 20)))).rejects.toThrow(/limit is 32 MiB/);
});

// FUZZ_SECONDS=60 gives each property that long, from a new seed.
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const budget = seconds
  ? { numRuns: Infinity, interruptAfterTimeLimit: seconds * 1000 }
  : { numRuns: 300, seed: 1 };

const count = fc.nat();
const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.nat(0xffff).map(String.fromCharCode) }),
);
const fields = {
  source: anyText,
  name: anyText,
  settings: fc.dictionary(
    fc.string(),
    fc.oneof(fc.boolean(), fc.integer(), fc.constantFrom(null, "HUNGRY", "größe_2")),
  ),
  view: fc.constantFrom(...PICTURES),
  thread: anyText,
  position: fc.record({ steps: count, length: count, decisions: fc.array(fc.tuple(count, count, count)) }),
  trace: fc.constant(true),
  finding: fc.record({ kind: fc.string(), start: count }),
};
const snapshots = fc.record(fields, { requiredKeys: ["source", "name", "settings", "view"] });

/** Returns what a link holds, which must be well-formed, or nothing if it is refused with one of our messages. */
async function attempt(fragment: string) {
  const result = await readLink(fragment).catch((error) => error);
  if (result instanceof Error) {
    expect(result.message).toMatch(/^This link (is damaged|has format \d+|holds too much)/);
    return undefined;
  }
  expect(readSnapshot(JSON.parse(JSON.stringify(result)))).toEqual(result);
  return result;
}

describe("fuzzing", { timeout: (seconds + 60) * 1000 }, () => {
  test("what is written is read back", () =>
    fc.assert(
      fc.asyncProperty(snapshots, async (snapshot) => {
        expect(await readLink(await writeLink(snapshot))).toEqual(snapshot);
      }),
      budget,
    ));

  test("a mangled link is refused, or still gives the same program", () => {
    const changes = fc.array(fc.tuple(count, fc.nat(3), fc.string({ maxLength: 3 })), {
      minLength: 1,
      maxLength: 3,
    });
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...frozen), changes, async ({ fragment, snapshot }, changes) => {
        const mangled = changes.reduce((text, [at, dropped, put]) => {
          const index = at % text.length;
          return text.slice(0, index) + put + text.slice(index + dropped);
        }, fragment);
        expect((await attempt(mangled)) ?? snapshot).toEqual(snapshot);
      }),
      budget,
    );
  });

  test("any content is refused or well-formed", () => {
    const loose = Object.entries(fields).map(([name, fitting]) => [name, fc.oneof(fitting, fc.jsonValue())]);
    const json = fc.oneof(fc.record(Object.fromEntries(loose), { requiredKeys: ["source"] }), fc.jsonValue());
    const fragments = fc.oneof(
      json.map((value) => pack(JSON.stringify(value))),
      fc.uint8Array().map(pack),
      fc.base64String().map((text) => `v1.${text}`),
      anyText,
    );
    return fc.assert(
      fc.asyncProperty(fragments, async (fragment) => void (await attempt(fragment))),
      budget,
    );
  });
});
