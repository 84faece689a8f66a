import { expect, test } from "vitest";
import { seeded } from "../../../../conformance/samples.mjs";
import { BackwardWriter } from "../../src/native/backward-writer.ts";
import { BookBuilder } from "../../src/native/book.ts";
import { chooseTables } from "../../src/native/code-tables.ts";
import { layOutEntries } from "../../src/native/entries.ts";
import { TokenCounter } from "../../src/native/token-counter.ts";

/** The counts of `[context, first token, number of tokens, uses of each]`. */
function countsOf(tokenCount, ...runs) {
  const counter = new TokenCounter(tokenCount);
  for (const [context, first, count, uses] of runs)
    for (let i = 0; i < count * uses; i++) counter.count(first + (i % count), context);
  return counter.byContext();
}

const contextsOf = (tables) => tables.map((table) => table.contexts.map(({ context }) => context));

test("a counter gives each context's tokens, most used first", () => {
  const [{ context, tokens, uses }] = countsOf(9, [7, 1, 1, 2], [7, 2, 1, 500], [7, 3, 1, 70], [7, 4, 1, 9]);
  expect([context, [...tokens], [...uses]]).toEqual([7, [2, 3, 4, 1], [500, 70, 9, 2]]);
});

test("a context gets a table of its own only where the common one serves it badly", () => {
  const counts = countsOf(20, [1, 0, 10, 99], [2, 0, 10, 99], [3, 10, 10, 50]);
  expect(contextsOf(chooseTables(counts, 20, 10, 3))).toEqual([[1, 2], [3]]);
});

test("like contexts share a table that none would pay for alone", () => {
  const small = [97, 98, 99, 100, 101, 102].map((context) => [context, 10, 10, 2]);
  expect(contextsOf(chooseTables(countsOf(20, [1, 0, 10, 99], ...small), 20, 10, 3))).toEqual([
    [1],
    [97, 98, 99, 100, 101, 102],
  ]);
});

test("a token of an own table gets no second entry for its two-byte code", () => {
  const { common, own } = layOutEntries(countsOf(480, [1, 0, 240, 60], [2, 240, 240, 50], [1, 240, 240, 1]), 480);
  const entries = [...common, ...own.flatMap(({ tokens }) => [...tokens])];
  expect(own).toHaveLength(1);
  expect(entries.length).toBeLessThan(500);
});

test.each([40, 3000, 60_000])(
  "each of %i tokens gets codes that name its entry, as the spec reads them",
  (tokenCount) => {
    const random = seeded(tokenCount);
    const uses = Array.from({ length: 2 * tokenCount + 5000 }, (_, i) => {
      const context = random(1 + random(513));
      return [i < tokenCount ? i : (37 * (context >> 3) + random(1 + random(60))) % tokenCount, context];
    });
    const book = new BookBuilder(tokenCount);
    for (const [token, context] of uses) book.count(token, context);
    book.assign();
    const out = new BackwardWriter();
    for (const [token, context] of uses.toReversed()) book.writeCode(out, token, context);
    book.write(out, new Uint8Array(), (token) => token + 0x1_0000);

    const bytes = Buffer.from(out.finish());
    let at = 0;
    const varint = () => (bytes[at] < 128 ? bytes[at++] : bytes[at++] - 128 + 128 * varint());
    const [short, width] = [varint(), varint()];
    const bases = [];
    let count = varint();
    for (let own = varint(); own > 0; own--) {
      bases[varint()] = count;
      count += varint();
    }
    const entries = at;
    at += count * width;
    const wrong = uses.filter(([token, context]) => {
      const first = bytes[at++];
      const entry = first < short ? (bases[context] ?? 0) + first : (first - short) * 256 + bytes[at++];
      return first === 255 || entry >= count || bytes.readUIntLE(entries + entry * width, width) !== token + 0x1_0000;
    });
    expect(wrong).toEqual([]);
  },
);
