// Holds a result to its unpacked size. Sharing lets a small file describe a huge value, so whatever unpacks values
// counts what it makes, against the user's limit and against what the file declares.
import { corrupt } from "@trpkit/format";
import { checkUnpacked } from "../../options.ts";
import type { ValueReader } from "./reader.ts";

/** Refuses a result that would need `size` more bytes than are left. */
export function need(reader: ValueReader, size: number): void {
  if (size > reader.budget) refuse(reader);
}

/** Takes `size` bytes from the budget. */
export function spend(reader: ValueReader, size: number): void {
  need(reader, size);
  reader.budget -= size;
}

/** The unpacked size of all that a reader has unpacked. */
export function spent(reader: ValueReader): number {
  return reader.body.budget - reader.budget;
}

function refuse({ body, at }: ValueReader): void {
  if (body.limit >= body.header.unpackedBytes) corrupt("unpacked size", at);
  checkUnpacked(Infinity, body.limit, at);
}
