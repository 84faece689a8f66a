// Reading values: whole documents as the first call in a fresh process, and single values beside the release.
import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { open } from "trpkit";
import { importRelease, releaseFolder } from "../../scripts/release.mjs";
import { DOCUMENTS } from "../inputs.mjs";
import { inTurns, nanoseconds, pack, pathIn, random } from "../measure.mjs";
import { withMean } from "../tables.mjs";

const LARGE_FROM = 4e6;
const QUERIES = 20_000;
const PATH_STEPS = 7;

function firstCall(way, path, steps, reader = "trpkit/reader") {
  const script = fileURLToPath(new URL("../first-call.mjs", import.meta.url));
  return JSON.parse(execFileSync(process.execPath, ["--expose-gc", script, way, path, JSON.stringify(steps), reader]));
}

function measureWhole(name, { input, output }) {
  const steps = pathIn(JSON.parse(readFileSync(input, "utf8")), (count) => count >> 1);
  const heap = {};
  const released = pathToFileURL(join(releaseFolder(), "dist/esm/reader.js")).href;
  let withImport = Infinity;
  const timed = (way, path) => [
    way,
    () => {
      const call = firstCall(way, path, steps);
      heap[way] = call.heap;
      if (way === "firstValue") withImport = Math.min(withImport, call.importMs + call.ms);
      return call.ms;
    },
  ];
  const ms = inTurns(
    Object.fromEntries([
      ...["parse", "parseAndWalk"].map((way) => timed(way, input)),
      ...["firstValue", "decode", "decodeJson", "viewAndWalk"].map((way) => timed(way, output)),
      ...["decode", "decodeJson"].map((way) => [`released ${way}`, () => firstCall(way, output, steps, released).ms]),
    ]),
  );
  return {
    document: name,
    "JSON.parse, ms": ms.parse,
    "first value ÷ JSON.parse": ms.firstValue / ms.parse,
    "with the import ÷ JSON.parse": withImport / ms.parse,
    "decode ÷ JSON.parse": ms.decode / ms.parse,
    "decodeJson ÷ JSON.parse": ms.decodeJson / ms.parse,
    "walk of a view ÷ parse and walk": ms.viewAndWalk / ms.parseAndWalk,
    "its heap ÷ parsed": heap.viewAndWalk / heap.parseAndWalk,
    "decode ÷ release": ms.decode / ms["released decode"],
    "decodeJson ÷ release": ms.decodeJson / ms["released decodeJson"],
  };
}

/** All paths of a value that have `PATH_STEPS` steps. */
function deepPaths(value, path = []) {
  if (path.length === PATH_STEPS) return [path];
  if (typeof value !== "object" || !value) return [];
  return Object.entries(value).flatMap(([name, member]) => deepPaths(member, [...path, name]));
}

const drawn = (count, make) => Array.from({ length: QUERIES }, () => make(random(count)));
const someKeys = (dictionary) => drawn(dictionary.size, (index) => dictionary.keyAt(index));

/** By document: what is asked, the method, and how to draw its arguments. */
const SINGLE_VALUES = [
  [
    "bcd",
    "getIn, seven levels down in bcd",
    "getIn",
    (dictionary) => {
      const paths = deepPaths(dictionary.toJSON());
      return drawn(paths.length, (index) => paths[index]);
    },
  ],
  [
    "cities",
    "getIn, one record of cities",
    "getIn",
    (dictionary) => drawn(dictionary.view().length, (index) => [index]),
  ],
  ["mime", "get, a record of mime", "get", someKeys],
  ["subtlex", "get, a number of subtlex", "get", someKeys],
  ["cmudict", "get, a text of cmudict", "get", someKeys],
  ["cmudict", "has, cmudict", "has", someKeys],
];

function measureSingle(query, method, queries, readers) {
  const timed = (dictionary) => () => nanoseconds(queries, (asked) => dictionary[method](asked) !== undefined);
  const ns = inTurns({ today: timed(readers.today), release: timed(readers.release) }, 2);
  return { query, "time, ns": ns.today, "÷ release": ns.today / ns.release };
}

export async function measure(wanted) {
  const packed = {};
  const [large, small] = [[], []];
  for (const name of Object.keys(DOCUMENTS).filter(wanted)) {
    packed[name] = await pack(name);
    (statSync(packed[name].input).size < LARGE_FROM ? small : large).push(measureWhole(name, packed[name]));
  }
  const release = await importRelease();
  const single = [];
  for (const [name, query, method, draw] of SINGLE_VALUES.filter(([name]) => wanted(name))) {
    const { bytes } = packed[name];
    single.push(measureSingle(query, method, draw(open(bytes)), { today: open(bytes), release: release.open(bytes) }));
  }
  return { "large-documents": withMean(large), "small-documents": withMean(small), "single-values": single };
}
