import { Context, corrupt, readFrame, Section, WEIGHT_BLOCK } from "@trpkit/format";
import type { Weights } from "@trpkit/query";
import { readIndex } from "../../search/search-index.ts";
import { Body } from "../body.ts";
import { sectionOf } from "../header.ts";
import { rootRef } from "../paths/ref.ts";
import { weightsOf } from "../paths/weights.ts";
import { readRoot } from "../root.ts";
import { BufferSource } from "../source.ts";
import { checkFile, checkPages } from "../verify.ts";
import { checkIndex } from "./search-check.ts";
import { ValueCheck } from "./value-check.ts";

/** Checks every checksum and the whole structure. What is shared is checked once, however large it unpacks. */
export function validateNative(bytes: Uint8Array): void {
  checkFile(bytes, true);
  const frame = readFrame(bytes, bytes.length);
  checkPages(bytes, frame);
  const root = readRoot(new Body(new BufferSource(bytes), Infinity));
  const { body, dictionary } = root;
  const { header } = body;
  const { bodyStart } = frame;
  const check = new ValueCheck(body);
  const { size, height } = check.value(Context.Field, 0);
  if (size !== header.unpackedBytes) corrupt(`header: the unpacked size is ${size}, not as declared`, bodyStart);
  if (height !== header.depth) corrupt(`header: the depth is ${height}, not as declared`, bodyStart);
  if (check.longestKey !== header.longestKey) corrupt("header: no key is as long as declared", bodyStart);
  const weights = dictionary && weightsOf(dictionary);
  if (weights) checkWeights(weights, header.keys, sectionOf(header, Section.Weights).start);
  const index = readIndex(body.source, header);
  if (index) checkIndex(index, root.isArray ? rootRef(root).length : dictionary?.count);
}

function checkWeights(weights: Weights, count: number, at: number): void {
  for (let level = 0; level < weights.levels; level++, count = Math.ceil(count / WEIGHT_BLOCK)) {
    for (let start = 0; start < count; start += WEIGHT_BLOCK) {
      let largest = -Infinity;
      for (let i = start; i < Math.min(count, start + WEIGHT_BLOCK); i++)
        largest = Math.max(largest, weights.at(level, i));
      if (level + 1 < weights.levels && weights.at(level + 1, start / WEIGHT_BLOCK) !== largest) corrupt("weights", at);
    }
  }
}
