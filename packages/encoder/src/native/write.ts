import { crc32, FORMAT_VERSION, FRAME_BYTES, KEY_CODEC_NAMES, MAGIC, PAGE_BYTES, Section } from "@trpkit/format";
import type { Content, SortedKeys, WriteOptions } from "../content/content.ts";
import { inOneArena } from "../content/sort-keys.ts";
import { BackwardWriter, checkFileSize } from "./backward-writer.ts";
import { writeKeys } from "./keys/write-keys.ts";
import { planValues } from "./values/plan-values.ts";
import { codeValues, writeValues } from "./values/write-values.ts";

/** Writes a native file. `searchIndex` is that section, if it has one. */
export function writeNative(
  content: Content,
  options: WriteOptions,
  searchIndex: Uint8Array = new Uint8Array(),
): Uint8Array<ArrayBuffer> {
  const { root, keyCodec } = content;
  const plan = planValues(content);
  const { tries } = plan;
  // The root's keys and the names of nested objects lie in different bytes, but their tries share labels.
  const keys = writeKeys(tries.every(({ bytes }) => bytes === tries[0].bytes) ? tries : inOneArena(tries), options);
  const values = writeValues(codeValues(plan, options), keys.roots);

  const keyCount = typeof root === "number" ? 0 : root.keys.count;
  const all: [Section, Uint8Array][] = [
    [Section.KeyBook, keys.book],
    [Section.ValueBook, values.book],
    [Section.Weights, varints(values.weightsAddress ? [values.weightsAddress] : [])],
    [Section.Keys, keys.keys],
    [Section.Values, values.values],
    [Section.Search, searchIndex],
  ];
  const sections = all.filter(([, bytes]) => bytes.length > 0);
  const header = varints([
    keyCount,
    tries.reduce((most, keys) => Math.max(most, longestKey(keys)), 0),
    plan.depth,
    plan.unpackedBytes,
    KEY_CODEC_NAMES.indexOf(keyCodec),
    sections.length,
    ...sections.flatMap(([id, bytes]) => [id, bytes.length]),
  ]);
  const file = frame([header, ...sections.map(([, bytes]) => bytes)]);
  options.onProgress({ phase: "write", fraction: 1 });
  return file;
}

function longestKey({ count, lengths }: SortedKeys): number {
  let longest = 0;
  for (let i = 0; i < count; i++) if (lengths[i] > longest) longest = lengths[i];
  return longest;
}

function varints(numbers: number[]): Uint8Array {
  const out = new BackwardWriter();
  for (const number of numbers.reverse()) out.varint(number);
  return out.finish();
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
