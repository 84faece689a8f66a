import {
  crc32,
  FORMAT_VERSION,
  FRAME_BYTES,
  KEY_CODEC_NAMES,
  MAGIC,
  PAGE_BYTES,
  Section,
  Unpacked,
  WEIGHT_BLOCK,
} from "@trpkit/format";
import type { Content, RootDictionary, WriteOptions } from "../content/content.ts";
import { Kind, type ValuePool } from "../content/pool.ts";
import { inOneArena } from "../content/sort-keys.ts";
import { BackwardWriter, checkFileSize } from "./backward-writer.ts";
import { writeKeys } from "./keys/write-keys.ts";
import { Columns } from "./values/columns.ts";
import { type PlannedDictionary, ValuePlan } from "./values/value-plan.ts";
import { writeValues } from "./values/write-values.ts";

/** Writes a native file. */
export function writeNative(content: Content, options: WriteOptions): Uint8Array<ArrayBuffer> {
  const { pool, keyCodec } = content;
  const root = withColumns(content);
  const rootIds = typeof root === "number" ? [root] : root.column ? [root.column] : (root.values ?? []);
  const weights = typeof root === "number" || !root.weights ? undefined : addWeightLevels(pool, root.weights);
  const plan = new ValuePlan(pool, weights === undefined ? [rootIds] : [rootIds, [weights]]);
  const dictionaries: PlannedDictionary[] = [
    ...plan.dictionaries.values(),
    ...(typeof root === "number" ? [] : [root]),
  ];
  // The root's keys and the names of nested objects lie in different bytes, but their tries share labels.
  const sorted = dictionaries.map((dictionary) => dictionary.keys);
  const keys = writeKeys(sorted.every(({ bytes }) => bytes === sorted[0].bytes) ? sorted : inOneArena(sorted), options);
  const tries = new Map(dictionaries.map((dictionary, index) => [dictionary, keys.roots[index]]));
  const values = writeValues({ pool, plan, root, weights, tries }, options);

  let longestKey = 0;
  for (const { keys } of dictionaries)
    for (let i = 0; i < keys.count; i++) longestKey = Math.max(longestKey, keys.lengths[i]);
  let depth = 0;
  let unpacked = 0;
  for (let i = 0; i < rootIds.length; i++) {
    depth = Math.max(depth, plan.heights[rootIds[i]]);
    unpacked += plan.unpacked[rootIds[i]];
  }
  if (typeof root !== "number") {
    depth++;
    unpacked += Unpacked.Container + root.keys.count * Unpacked.Scalar * (rootIds.length > 0 ? 1 : 2);
    for (let i = 0; i < root.keys.count; i++) unpacked += root.keys.lengths[i];
  }
  const keyCount = typeof root === "number" ? 0 : root.keys.count;
  const all: [Section, Uint8Array][] = [
    [Section.KeyBook, keys.book],
    [Section.ValueBook, values.book],
    [Section.Weights, varints(weights === undefined ? [] : [values.weightsAddress])],
    [Section.Keys, keys.keys],
    [Section.Values, values.values],
  ];
  const sections = all.filter(([, bytes]) => bytes.length > 0);
  const header = varints([
    keyCount,
    longestKey,
    depth,
    Math.min(unpacked, Number.MAX_SAFE_INTEGER),
    KEY_CODEC_NAMES.indexOf(keyCodec),
    sections.length,
    ...sections.flatMap(([id, bytes]) => [id, bytes.length]),
  ]);
  const file = frame([header, ...sections.map(([, bytes]) => bytes)]);
  options.onProgress({ phase: "write", fraction: 1 });
  return file;
}

function withColumns({ pool, root }: Content): (RootDictionary & PlannedDictionary) | number {
  if (typeof root === "number") return new Columns(pool, [root]).value(root);
  if (!root.values) return root;
  const columns = new Columns(pool, root.values);
  const column = columns.ofDictionary(root.values);
  return { ...root, column, values: column ? undefined : root.values.map((id) => columns.value(id)) };
}

function varints(numbers: number[]): Uint8Array {
  const out = new BackwardWriter();
  for (const number of numbers.reverse()) out.varint(number);
  return out.finish();
}

/** The weights and their levels of maxima, as an array of arrays. */
function addWeightLevels(pool: ValuePool, weights: Float64Array): number {
  const levels: number[] = [];
  for (let level = weights; ; ) {
    const ids = new Int32Array(level.length).map((_, index) => pool.addNumber(level[index]));
    levels.push(pool.addItems(Kind.Array, ids, 0, ids.length));
    if (level.length <= WEIGHT_BLOCK) return pool.addItems(Kind.Array, Int32Array.from(levels), 0, levels.length);
    const below = level;
    level = Float64Array.from({ length: Math.ceil(below.length / WEIGHT_BLOCK) }, (_, block) =>
      Math.max(...below.subarray(block * WEIGHT_BLOCK, (block + 1) * WEIGHT_BLOCK)),
    );
  }
}

/** Puts the frame and the checksums around the parts of a body. */
function frame(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bodyBytes = parts.reduce((sum, part) => sum + part.length, 0);
  const pages = bodyBytes > PAGE_BYTES ? Math.ceil(bodyBytes / PAGE_BYTES) : 0;
  const bodyStart = FRAME_BYTES + 4 * pages;
  checkFileSize(bodyStart + bodyBytes + 4);
  const file = new Uint8Array(bodyStart + bodyBytes + 4);
  const view = new DataView(file.buffer);
  view.setUint32(0, MAGIC, true);
  file[4] = FORMAT_VERSION;
  view.setUint32(6, file.length, true);
  let at = bodyStart;
  for (const part of parts) {
    file.set(part, at);
    at += part.length;
  }
  const body = file.subarray(bodyStart, at);
  for (let page = 0; page < pages; page++)
    view.setUint32(FRAME_BYTES + 4 * page, crc32(body.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES)), true);
  view.setUint32(at, crc32(file.subarray(0, at)), true);
  return file;
}
