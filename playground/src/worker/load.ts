// From a source to an open packed file. What is not packed yet is packed first, by the code of `trp encode`.
import type { Progress } from "@trpkit/encoder";
import { TrpError } from "@trpkit/format";
import { isPacked, packInput } from "../../../packages/input/src/web.ts";
import type { FileOrigin, News } from "../protocol.ts";
import { optionsOf, type Settings } from "../settings.ts";
import { openByRanges } from "./by-ranges.ts";
import { download, fileNameOf } from "./download.ts";
import type { BrowsedFile } from "./item.ts";
import { openBytes } from "./reader-access.ts";
import { sampleFile } from "./sample.ts";

export interface Loaded {
  name: string;
  file: BrowsedFile;
  /** Unless the file is read by ranges. */
  packed?: Blob;
  /** What was packed here, and how long that took. */
  input?: { blob: Blob; milliseconds: number };
}

type Tell = (news: News) => void;

const PHASES: Progress["phase"][] = ["read", "sort", "share", "learn", "write"];
/** More than it takes to tell a packed file from text. */
const HEAD_BYTES = 64;
/** Names that need no first request to find out that the whole file has to come. */
const WHOLE_FILES = /\.(json|geojson|jsonl|ndjson|txt|csv|tsv|tab|gz)$/i;

export async function load(source: FileOrigin, settings: Settings, tell: Tell): Promise<Loaded> {
  if (source.kind !== "url") return loadFile(source.kind === "file" ? source.file : sampleFile(), settings, tell);
  const name = fileNameOf(source.url);
  if (!WHOLE_FILES.test(name)) {
    try {
      return { name, file: await openByRanges(source.url, tell) };
    } catch (error) {
      if (!(error instanceof TrpError) || error.code !== "NOT_TRP" || /\.trp$/i.test(name)) throw error;
    }
  }
  return loadFile(new File([await download(source.url, tell)], name), settings, tell);
}

async function loadFile(file: File, settings: Settings, tell: Tell): Promise<Loaded> {
  const { name } = file;
  if (/\.trp\.gz$/i.test(name)) {
    const content = await new Response(file.stream().pipeThrough(new DecompressionStream("gzip"))).blob().catch(() => {
      throw new Error("it is not a whole gzip file");
    });
    return loadFile(new File([content], name.slice(0, -".gz".length)), settings, tell);
  }
  // A file that is named as a packed one and is none should get an error, and not become a list of words.
  if (/\.trp$/i.test(name) || isPacked(await bytesOf(file.slice(0, HEAD_BYTES))))
    return { name, packed: file, file: await openBytes(await bytesOf(file)) };

  tell({ type: "packing" });
  const start = performance.now();
  const { bytes } = await packInput(file, name, {
    ...optionsOf(settings),
    onProgress: ({ phase, fraction }) =>
      tell({ type: "progress", fraction: (PHASES.indexOf(phase) + fraction) / PHASES.length }),
    onWarning: (message) => tell({ type: "warning", message }),
  });
  const input = { blob: file, milliseconds: performance.now() - start };
  return { name, input, packed: new Blob([bytes]), file: await openBytes(bytes) };
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}
