import { bitWidth, Ending, KeyEntry, Link, Mark } from "@trpkit/format";
import type { SortedKeys, WriteOptions } from "../../content/content.ts";
import { BackwardWriter } from "../backward-writer.ts";
import { Book } from "../book.ts";
import { CodedText } from "../phrases/coded-text.ts";
import { KeyGraph } from "./key-graph.ts";
import { KeyPlan } from "./key-plan.ts";

export interface WrittenKeys {
  book: Uint8Array;
  keys: Uint8Array;
  /** The address of each trie's root, or 0 if it has no key but the empty one. */
  roots: number[];
}

/** How many passed arcs a byte of a table has to save. */
const TABLE_FROM = { speed: 9, size: 400 };

/** Writes the tries of a file, whose keys all lie in the same bytes. */
export function writeKeys(tries: readonly SortedKeys[], { optimize, onProgress }: WriteOptions): WrittenKeys {
  onProgress({ phase: "share", fraction: 0 });
  const keyCount = tries.reduce((sum, keys) => sum + keys.count, 0);
  const graph = new KeyGraph(tries[0]?.bytes ?? new Uint8Array(), keyCount);
  const roots = tries.map((keys) => graph.add(keys));
  if (graph.nodeCount === 1) return { book: new Uint8Array(), keys: new Uint8Array(), roots };
  onProgress({ phase: "share", fraction: 0.7 });
  const plan = new KeyPlan(graph, roots, TABLE_FROM[optimize]);
  const { symbols, count } = plan.sequences;
  const text = new CodedText(
    plan.sequences,
    {
      most: 36_000,
      longest: KeyEntry.LengthMask,
      mostSymbols: 400_000,
      sample: optimize === "size" ? 8e6 : Math.min(3e6, Math.max(4e5, symbols / 6)),
      rounds: optimize === "size" ? 10 : 7,
      onRound: (fraction) => onProgress({ phase: "learn", fraction }),
    },
    count > 1000 ? KeyEntry.LengthMask : 0,
  );
  onProgress({ phase: "write", fraction: 0 });
  const book = new Book(text.tokenCount);
  text.countInto(book);
  book.assign();
  const out = new BackwardWriter();
  const addresses = writeNodes(out, graph, plan, text, book);
  const hot = plan.hot.map((node) => addresses[node]);
  return { book: writeKeyBook(book, text, hot), keys: out.finish(), roots: roots.map((root) => addresses[root]) };
}

/** Returns the address of each node that has a head. */
function writeNodes(out: BackwardWriter, graph: KeyGraph, plan: KeyPlan, text: CodedText, book: Book): Int32Array {
  const addresses = new Int32Array(graph.nodeCount);
  // For each arc of the unfinished nodes, the address where it ends, its inline child included.
  const ends: number[] = [];
  let childEnd = 0;
  for (let i = 0; i < plan.sequences.count; i++) {
    const link = plan.sequences.endings[i] >> Ending.LinkShift;
    ends.push(link === Link.Inline || link === Link.Home ? childEnd : out.length);
    if (link === Link.Pointer) writeAddress(out, addresses[graph.targets[plan.arcs[i]] >> 1]);
    text.writeNext(book, out);
    const node = Math.abs(plan.closes[i]);
    if (!node) continue;
    if (plan.isTable(node)) writeTable(out, graph, node, ends);
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) childEnd = ends.pop() as number;
    if (plan.closes[i] > 0) continue;
    writeHead(out, out.length - childEnd, graph.counts[node]);
    addresses[node] = out.length;
  }
  return addresses;
}

function writeAddress(out: BackwardWriter, address: number): void {
  if (address < Mark.Address3 << 8) {
    out.byte(address & 255);
    out.byte(address >> 8);
  } else if (address < (Mark.Address4 - Mark.Address3) << 16) {
    out.integer(address & 0xffff, 2);
    out.byte(Mark.Address3 + (address >> 16));
  } else if (address < (Mark.Address5 - Mark.Address4) << 24) {
    out.integer(address & 0xff_ffff, 3);
    out.byte(Mark.Address4 + (address >> 24));
  } else {
    out.integer(address, 4);
    out.byte(Mark.Address5);
  }
}

function writeHead(out: BackwardWriter, size: number, count: number): void {
  if (size <= 16 && count <= Mark.Head2 >> 4) out.byte(((count - 1) << 4) | (size - 1));
  else if (size <= 128 && count <= 2 * (Mark.HeadVarints - Mark.Head2)) {
    const both = ((count - 1) << 7) | (size - 1);
    out.byte(both & 255);
    out.byte(Mark.Head2 + (both >> 8));
  } else {
    out.varint(count);
    out.varint(size);
    out.byte(Mark.HeadVarints);
  }
}

/** `ends` ends with the addresses where the node's arcs end, the first arc's last. */
function writeTable(out: BackwardWriter, graph: KeyGraph, node: number, ends: readonly number[]): void {
  const first = graph.firstArc[node];
  const rows = graph.firstArc[node + 1] - first - 1;
  const offsets: number[] = [];
  const ranks: number[] = [];
  const masks = [0, 0, 0, 0, 0, 0, 0, 0];
  const lastArcs = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0, rank = 0; i <= rows; i++) {
    const byte = graph.bytes[graph.labelStarts[first + i]];
    masks[byte >> 5] |= 1 << (byte & 31);
    lastArcs[byte >> 5] = i;
    rank += (graph.targets[first + i] & 1) + graph.counts[graph.targets[first + i] >> 1];
    offsets.push(out.length - ends[ends.length - 1 - i]);
    ranks.push(rank);
  }
  const offsetBits = bitWidth(offsets[rows - 1]);
  const rankBits = bitWidth(ranks[rows - 1]);
  out.row(ranks, rows, rankBits);
  out.row(offsets, rows, offsetBits);
  let groups = 0;
  for (let group = 7; group >= 0; group--) {
    if (!masks[group]) continue;
    groups |= 1 << group;
    out.byte(lastArcs[group]);
    out.integer(masks[group] >>> 0, 4);
  }
  for (const byte of [rankBits, offsetBits, groups, Mark.Table]) out.byte(byte);
}

function writeKeyBook(book: Book, coded: CodedText, hot: readonly number[]): Uint8Array {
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
