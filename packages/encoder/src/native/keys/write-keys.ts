// Writes the tries of a file: the keys section and its book. Each step has a file that explains it.
//
//   key-graph        sorted keys → a trie in which equal subtrees are one node
//   shared-suffixes  the long ends that labels have in common become nodes too
//   sharing          which nodes are copied, and which are pointed to
//   tables           which nodes get an index of their arcs
//   layout           the order of all arcs in the file
//   ../phrases       labels → codes
//   write-nodes      the bytes
import { bitWidth, Ending, KeyEntry, Link } from "@trpkit/format";
import type { SortedKeys, WriteOptions } from "../../content/content.ts";
import { BackwardWriter } from "../backward-writer.ts";
import { BookBuilder } from "../book.ts";
import { CodedText } from "../phrases/coded-text.ts";
import type { Sequences } from "../phrases/sequences.ts";
import { splitInThreads } from "../threads/split-in-threads.ts";
import { buildGraph } from "./key-graph.ts";
import { layOut } from "./layout.ts";
import { shareSuffixes } from "./shared-suffixes.ts";
import { chooseSharing } from "./sharing.ts";
import { chooseTables } from "./tables.ts";
import { writeNodes } from "./write-nodes.ts";

export interface WrittenKeys {
  book: Uint8Array;
  keys: Uint8Array;
  /** The address of each trie's root, or 0 if it has no key but the empty one. */
  roots: number[];
}

/** Every 256 phrases take a one-byte code from each context, and a reader over HTTP fetches them all when it opens. */
const MOST_PHRASES = 36_000;
/** The symbols that phrases are learned from. Doubling them doubles that time, and saves about one byte in 200. */
const SAMPLE = { speed: { least: 200_000, most: 3_000_000 }, size: { least: 8_000_000, most: 8_000_000 } };
const SAMPLE_PART = 1 / 6;
/** From this many arcs, raw bytes have their length in their entry. That saves a byte each, but takes many more entries. */
const RAW_ENTRIES_FROM = 1000;

/** Writes the tries of a file, whose keys all lie in the same bytes. */
export function writeKeys(tries: readonly SortedKeys[], options: WriteOptions): WrittenKeys {
  const { optimize, onProgress } = options;
  onProgress({ phase: "share", fraction: 0 });
  const { graph, roots } = buildGraph(tries);
  if (graph.nodeCount === 1) return { book: new Uint8Array(), keys: new Uint8Array(), roots };
  onProgress({ phase: "share", fraction: 0.7 });
  const bottomUp = shareSuffixes(graph);
  const sharing = chooseSharing(graph, bottomUp, roots);
  const tables = chooseTables(graph, bottomUp, roots, sharing, optimize);
  const layout = layOut(graph, bottomUp, roots, sharing, tables);

  const text = codeLabels(layout.labels, options);
  onProgress({ phase: "write", fraction: 0 });
  const book = new BookBuilder(text.tokenCount);
  text.countInto(book);
  book.assign();
  const { bytes, addresses } = writeNodes(graph, tables, layout, (out) => text.writeNext(book, out));
  const hot = sharing.hot.map((node) => addresses[node]);
  return { book: writeKeyBook(book, text, hot), keys: bytes, roots: roots.map((root) => addresses[root]) };
}

function codeLabels(labels: Sequences, { optimize, threads, onProgress }: WriteOptions): CodedText {
  const { least, most } = SAMPLE[optimize];
  return new CodedText(
    labels,
    {
      most: MOST_PHRASES,
      longest: KeyEntry.LengthMask,
      sample: Math.min(most, Math.max(least, labels.symbols * SAMPLE_PART)),
      onRound: (fraction) => onProgress({ phase: "learn", fraction }),
      split: splitInThreads(threads),
    },
    labels.count > RAW_ENTRIES_FROM ? KeyEntry.LengthMask : 0,
  );
}

function writeKeyBook(book: BookBuilder, coded: CodedText, hot: readonly number[]): Uint8Array {
  const out = new BackwardWriter();
  const { text, starts } = coded.packText(book.entries);
  const endingBits = Ending.LinkShift + bitWidth(Link.Hot + hot.length - 1);
  book.write(out, text, (token) => {
    const { raw, length, ending } = coded.describe(token);
    const low = length | (raw ? KeyEntry.Raw : 0) | (ending << KeyEntry.EndingShift);
    return low + starts[token] * 2 ** (KeyEntry.EndingShift + endingBits);
  });
  const addressBits = bitWidth(Math.max(0, ...hot));
  out.row(hot, hot.length, addressBits);
  out.varint(addressBits);
  out.varint(hot.length);
  return out.finish();
}
