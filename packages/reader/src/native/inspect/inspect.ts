import { FORMAT_VERSION, FRAME_BYTES, readFrame, Section } from "@trpkit/format";
import type { FileInfo } from "../../file-info.ts";
import { readIndex } from "../../search/search-index.ts";
import { readHeader } from "../header.ts";
import type { Source } from "../source.ts";

const SECTION_NAMES = ["key book", "value book", "weights", "keys", "values", "search index"];

export function inspectNative(source: Source): FileInfo {
  const header = readHeader(source);
  const { sections, ...declared } = header;
  const index = readIndex(source, header);
  const { bodyStart, pages } = readFrame(source.slice(0, FRAME_BYTES), source.size);
  const listed = [...sections];
  return {
    version: FORMAT_VERSION,
    ...declared,
    weighted: sections.has(Section.Weights),
    ...(index && { searchFields: index.fields, searchRecords: index.records }),
    sections: [
      { name: "frame", bytes: FRAME_BYTES },
      ...(pages ? [{ name: "page checksums", bytes: 4 * pages }] : []),
      { name: "header", bytes: listed[0][1].start - bodyStart },
      ...listed.map(([id, { start, end }]) => ({ name: SECTION_NAMES[id - 1] ?? `section ${id}`, bytes: end - start })),
      { name: "checksum", bytes: 4 },
    ],
  };
}
