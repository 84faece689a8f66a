import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleOf, PROGRAMS } from "../../../bench/parts/reader-size.mjs";
import { helperSource } from "../../../scripts/helper-source.mjs";
import { INTERNAL_NAMES } from "../../../scripts/short-names.mjs";
import { cwd } from "./project.ts";

const bundle = (name) => bundleOf(PROGRAMS[name], cwd);

test.each([
  ["load and has", 6],
  ["load and get", 11],
  ["load and view", 13],
  ["load and search", 22],
  ["open, with every method", 30],
])("a gzipped bundle of %s takes at most %d KiB", (name, most) => {
  expect(gzipSync(bundle(name), { level: 9 }).length / 1024).toBeLessThanOrEqual(most);
});

test("a bundle of has holds no decoder of values", () => {
  expect([bundle("load and has"), bundle("load and get")].map((text) => text.includes("BigInt"))).toEqual([
    false,
    true,
  ]);
});

test("a bundle of toDictionary holds no reader of TriePack files", () => {
  const program = 'import { load, toDictionary } from "trpkit/core"; console.log(toDictionary(load(bytes)));';
  const bundles = [bundleOf(program, cwd), bundle("open, with every method")];
  expect(bundles.map((text) => text.includes("TriePack version"))).toEqual([false, true]);
});

test("the helper threads, which are built apart, use no property that the build shortens", () => {
  const used = new Set(helperSource().match(/(?<=\.)\w+/g));
  expect(INTERNAL_NAMES.filter((name) => used.has(name))).toEqual([]);
});

test("only a bundle that calls accelerate holds the lookup table", () => {
  const program =
    'import { accelerate, has, load } from "trpkit/core"; console.log(has(accelerate(load(bytes)), "a"));';
  const bundles = [bundleOf(program, cwd), bundle("open, with every method")];
  expect(bundles.map((text) => text.includes("raise maxBytes"))).toEqual([true, false]);
});
