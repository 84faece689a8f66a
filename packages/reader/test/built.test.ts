// The build inlines functions and shortens names. The reader in dist/ has to answer as its source does.
import { readdirSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { encode } from "@trpkit/encoder";
import { readFrame } from "@trpkit/format";
import * as source from "@trpkit/reader";
import { expect, test } from "vitest";

const root = new URL("../../../", import.meta.url);
const fixtures = readdirSync(new URL("fixtures", root), { recursive: true }).filter((name) => name.endsWith(".trp"));

/** What each way of reading gives for a file, or its error. */
function answersOf({ open, decode, decodeJson }, bytes) {
  const options = { maxUnpackedBytes: 1 << 20 };
  const ask = () => {
    const dictionary = open(bytes, options);
    const keys = [...dictionary.keys({ limit: 50 })];
    return keys.map((key) => [key, dictionary.indexOf(key), dictionary.has(`${key}x`), dictionary.getIn([key])]);
  };
  return [() => decode(bytes, options), () => decodeJson(bytes, options), ask].map((read) => {
    try {
      return read();
    } catch (error) {
      return `${error.code}: ${error.message}`;
    }
  });
}

test("the built reader answers as the source does, for sound and damaged fixtures", async () => {
  const built = await import(new URL("dist/esm/reader.js", root).href);
  expect(fixtures.length).toBeGreaterThan(10);
  for (const name of fixtures) {
    const bytes = readFileSync(new URL(`fixtures/${name}`, root));
    expect(isDeepStrictEqual(answersOf(built, bytes), answersOf(source, bytes)), name).toBe(true);
  }
});

test("the built readFrame gives its fields by their documented names", async () => {
  const built = await import(new URL("dist/esm/format.js", root).href);
  const bytes = encode({ a: 1 });
  expect(built.readFrame(bytes, bytes.length)).toEqual(readFrame(bytes, bytes.length));
});
