// A double array (Aoe, 1989) stores a graph so that following an arc takes one addition, one load and one comparison.
// Each symbol has a small code, and each node a base. The node's arc for a code lies in slot `base + code`, and holds that
// code, so an arc of another node is told apart. With e = 2, t = 3, o = 4, and the root at base 1, "to" and "te" are:
//
//   slot      4   5   6   7
//   code      t   e       o
//   base      3   0       0     where the next node starts
//   final         1       1
//   share     0   1       2     what the arc adds to the rank
//
// A key's rank is the sum of the shares on its path, less 1. Shares count from their node, so nodes can be shared.
import { bitWidth } from "@trpkit/format";
import { chooseBases } from "./bases.ts";
import { ArcField, checkSize, type Graph, Reserved, type Tails, tailsFor } from "./graph.ts";
import { readGraph, type TableKeys } from "./read-graph.ts";

/** The arrays of a lookup table. */
export interface DoubleArray {
  /** Whether symbols are code points. Else they are bytes. */
  readonly isText: boolean;
  /** The code of each UTF-16 unit that is a whole symbol, up to the last that has one. */
  readonly unitCodes: Uint16Array;
  /** The same for each byte. */
  readonly byteCodes: Uint16Array;
  /** The codes that are in neither: of surrogates, and of what lies beyond U+FFFF. */
  readonly otherCodes: ReadonlyMap<number, number>;
  /** By slot: the code in the bits of `codeMask`, and in the next bit whether a key ends here. */
  readonly checks: Int32Array;
  readonly codeMask: number;
  /** By slot: the next base, from bit `baseShift` up. Where all fits in 32 bits, this is the same array as `checks`. */
  readonly bases: Int32Array;
  readonly baseShift: number;
  /** By slot: the share. For a tail, where its codes start in `tails`. */
  readonly shares: Int32Array;
  readonly tails: Tails;
  /** The root's base, and 1 if the empty key is there. */
  readonly rootBase: number;
  readonly emptyKey: number;
}

/** About what an entry of a `Map` takes. */
const MAP_ENTRY_BYTES = 32;

/** Builds the double array of some keys. One of more than `maxBytes` is `LIMIT`. */
export function buildDoubleArray(keys: TableKeys, maxBytes: number): DoubleArray {
  const { isText } = keys;
  const { graph, root } = readGraph(keys, maxBytes);
  const codes = commonestFirst(graph);
  const alphabet = alphabetOf(graph.symbols, codes, isText);
  const placed = chooseBases(graph, codes);

  // No code is all ones, which marks a vacant slot.
  const codeBits = bitWidth(codes.length);
  const codeMask = (1 << codeBits) - 1;
  const isNarrow = codeBits + 1 + bitWidth(placed.highest) <= 32;
  const baseShift = isNarrow ? codeBits + 1 : 0;
  const slotCount = placed.highest + codes.length;
  const tails = tailsFor(codes.length, graph.tailsEnd);
  const alphabetBytes =
    alphabet.unitCodes.byteLength + alphabet.byteCodes.byteLength + MAP_ENTRY_BYTES * alphabet.otherCodes.size;
  checkSize((isNarrow ? 8 : 12) * slotCount + tails.byteLength + alphabetBytes, maxBytes);

  const checks = new Int32Array(slotCount).fill(codeMask);
  const bases = isNarrow ? checks : new Int32Array(slotCount);
  const shares = new Int32Array(slotCount);
  const array = {
    isText,
    ...alphabet,
    checks,
    codeMask,
    bases,
    baseShift,
    shares,
    tails,
    rootBase: placed.bases[root >> 1],
    emptyKey: root & 1,
  };
  writeSlots(array, graph, codes, placed.bases);
  writeTails(tails, graph.tails, codes);
  return array;
}

/** By the number of a symbol: its code. Small codes for the common ones keep a node's slots close together. */
function commonestFirst({ arcs, arcCount, symbols }: Graph): Int32Array {
  const uses = new Int32Array(symbols.length);
  for (let arc = 0; arc < arcCount; arc++) uses[arcs[ArcField.Words * arc + ArcField.Symbol]]++;
  // However large the alphabet, a UTF-16 unit must get a code of 16 bits.
  const group = (number: number): number => (isUnit(symbols[number]) ? 0 : 1);
  const numbers = [...symbols.keys()].slice(Reserved.Count).sort((a, b) => group(a) - group(b) || uses[b] - uses[a]);
  const codes = new Int32Array(symbols.length);
  codes[Reserved.Tail] = Reserved.Tail;
  for (const [index, number] of numbers.entries()) codes[number] = Reserved.Count + index;
  return codes;
}

/** Whether a UTF-16 unit always stands for this code point. */
function isUnit(point: number): boolean {
  return point < 0xd800 || (point > 0xdfff && point <= 0xffff);
}

function alphabetOf(
  symbols: readonly number[],
  codes: Int32Array,
  isText: boolean,
): Pick<DoubleArray, "unitCodes" | "byteCodes" | "otherCodes"> {
  // A string is its own UTF-8 only in ASCII.
  const lastUnit = isText ? symbols.filter(isUnit).reduce((a, b) => Math.max(a, b), 0x7f) : 0x7f;
  const unitCodes = new Uint16Array(lastUnit + 1);
  const byteCodes = new Uint16Array(0x100);
  const otherCodes = new Map<number, number>();
  for (let number = Reserved.Count; number < symbols.length; number++) {
    const symbol = symbols[number];
    if (!isUnit(symbol)) otherCodes.set(symbol, codes[number]);
    else if (symbol <= lastUnit) unitCodes[symbol] = codes[number];
    if (symbol < 0x80 || !isText) byteCodes[symbol] = codes[number];
  }
  return { unitCodes, byteCodes, otherCodes };
}

function writeSlots(array: DoubleArray, graph: Graph, codes: Int32Array, nodeBases: Int32Array): void {
  const { checks, codeMask, bases, baseShift, shares } = array;
  const { arcs, starts, nodeCount } = graph;
  for (let node = 1; node < nodeCount; node++)
    for (let at = starts[node]; at < starts[node + 1]; at += ArcField.Words) {
      const code = codes[arcs[at + ArcField.Symbol]];
      const link = arcs[at + ArcField.Link];
      const slot = nodeBases[node] + code;
      checks[slot] = code | ((link & 1) * (codeMask + 1));
      bases[slot] |= nodeBases[link >> 1] << baseShift;
      shares[slot] = arcs[at + ArcField.Share];
    }
}

function writeTails(tails: Tails, numbers: Tails, codes: Int32Array): void {
  for (let at = 0; at < tails.length; at++) tails[at] = codes[numbers[at]];
}
