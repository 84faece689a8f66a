import { readFileSync, writeFileSync } from "node:fs";
import { encode, encodeJson } from "@trpkit/encoder";
import { decode, dumpNative, openStore } from "@trpkit/reader";
import { fieldsOf } from "../conformance/damage.mjs";
import { seeded, tables, words } from "../conformance/samples.mjs";
import { exerciseFile, exerciseJson } from "./exercise.mjs";
import { mutateJson, mutateNative, mutateTriePack } from "./mutate.mjs";
import { exercisePrograms } from "./programs.mjs";

/** How many files the other readers get in one run. */
const BATCH = 1000;
/** Far more than any case takes, unless its work is out of bounds. */
const MOST_MILLISECONDS = 10_000;

const fixture = (name) => readFileSync(`fixtures/v1/${name}`);

function pathsOf(value, path = []) {
  const isNested = value && typeof value === "object" && !ArrayBuffer.isView(value) && path.length < 6;
  const steps = isNested ? (Array.isArray(value) ? [...value.keys()] : Object.keys(value)) : [];
  return steps.length > 0 ? steps.flatMap((step) => pathsOf(value[step], [...path, step])) : [path];
}

function seeds() {
  let doubled = [1];
  for (let i = 0; i < 8; i++) doubled = i % 2 ? [doubled, doubled] : { a: doubled, b: doubled };
  const small = [
    "example",
    "values",
    "typed",
    "order",
    "raw-keys",
    "int-keys",
    "sequence-keys",
    "level-2/example-table",
    "level-2/example-weights",
  ].map((name) => fixture(`${name}.trp`));
  const few = new Map(words(25).map((key, rank) => [key, rank]));
  const large = ["records", "weights", "columns", "sized", "words"].map((name) => fixture(`${name}.trp`));
  const nestedTrie = encode([
    Object.fromEntries(
      words(80)
        .reverse()
        .map((key, rank) => [key, rank % 3 ? key : [rank]]),
    ),
  ]);
  const middling = [encodeJson(tables(20)), encode(few, { weight: Number }), encode({ doubled }), nestedTrie];
  const triepack = [
    encode(few, { format: "triepack" }),
    encodeJson(fixture("example.json"), { format: "triepack" }),
    encodeJson('[{"a":[1.5,-2,"é"],"b":{"c":null}},[[true]]]', { format: "triepack" }),
  ];
  const prepare = (bytes) => ({
    bytes,
    hasIntKeys: openStore(bytes, {}).keyCodec === "int",
    paths: openStore(bytes, {}).keyCodec !== "text" ? [["a"]] : pathsOf(decode(bytes)),
  });
  const withFields = (bytes) => ({
    ...prepare(bytes),
    fields: fieldsOf([...dumpNative(bytes)]).filter(({ at }) => at >= 10),
  });
  const indexed = ["search", "search-keys"].map((name) => fixture(`level-2/${name}.trp`));
  return {
    small: small.map(withFields),
    middling: [...middling, ...indexed].map(withFields),
    large: large.map(withFields),
    triepack: triepack.map(prepare),
  };
}

/**
 * Runs the cases, and returns the number of finds. `programs` has the command of each reader in another language, by name.
 * Without `typescript`, only they are tried, and all cases are native files.
 */
export function fuzz(cases, seed, { programs, typescript }) {
  const random = seeded(seed);
  const pick = (items) => items[random(items.length)];
  const { small, middling, large, triepack } = seeds();
  const texts = ["example.json", "values.json", "int-keys.json"].map((name) => String(fixture(name)));
  const counts = { native: [0, 0], triepack: [0, 0], json: [0, 0] };
  let finds = 0;
  let batch = [];
  const report = (name, bytes, why) => {
    writeFileSync(`.cache/fuzz/${name}`, bytes);
    if (finds++ < 20) console.error(`.cache/fuzz/${name}: ${why}`);
  };

  for (let index = 0; index < cases; index++) {
    const kind = typescript ? pick(["native", "native", "native", "triepack", "json"]) : "native";
    const sample = pick(kind === "triepack" ? triepack : random(40) ? (random(3) ? small : middling) : large);
    const paths = [pick(sample.paths), pick(sample.paths)];
    const bytes =
      kind === "json"
        ? mutateJson(random, pick(texts))
        : kind === "native"
          ? mutateNative(random, sample)
          : mutateTriePack(random, sample.bytes);
    const name = `${seed}-${index}.${kind === "json" ? "json" : "trp"}`;
    const start = performance.now();
    try {
      if (typescript) counts[kind][(kind === "json" ? exerciseJson(bytes) : exerciseFile(bytes, paths)) ? 1 : 0]++;
      if (performance.now() - start > MOST_MILLISECONDS) report(name, bytes, "too slow");
    } catch (error) {
      report(name, bytes, error.stack.slice(0, 600));
    }
    if (kind === "native") batch.push({ name, bytes, paths, hasIntKeys: sample.hasIntKeys });
    if (batch.length < BATCH && index < cases - 1) continue;
    exercisePrograms(programs, batch, report);
    batch = [];
  }
  for (const [kind, [refused, valid]] of typescript ? Object.entries(counts) : [])
    console.log(`${kind}: ${refused} refused, ${valid} still valid`);
  const tried = [...(typescript ? ["typescript"] : []), ...Object.keys(programs)];
  console.log(`${cases} cases, ${finds} finds, in ${tried.join(", ")}`);
  return finds;
}
