// Gives each node of a graph its base in a double array: the arc with code `c` then lies in slot `base + c`. No two arcs
// may get the same slot. No two nodes may get the same base, so that a slot's code is enough to tell whose arc it is.
//
// A node with the codes 2 and 5 fits at the first unused base where the slots 2 and 5 further on are both vacant. Bit sets
// test 32 bases at once. The search starts a little before the base of the last node with about as many arcs, which keeps
// the time linear, and a node near its parent.
import { ArcField, type Graph } from "./graph.ts";
import { withRoom } from "./integers.ts";

/** Nodes are placed in rounds, each for those that at least so many keys pass. */
const ROUNDS = [256, 16, 0];
/** How many words of 32 bases a search starts before the last find. With more, the array gets no fuller. */
const LOOK_BACK = 4;

/** The base of each node, and the highest of them. The leaf has base 0. `codes` has the code of each symbol's number. */
export function chooseBases(graph: Graph, codes: Int32Array): { bases: Int32Array; highest: number } {
  const { nodeCount } = graph;
  const bases = new Int32Array(nodeCount);
  const slots = new Slots(graph, codes);
  const traffic = trafficOf(graph);
  // The nodes that many keys pass lie together, where they stay in the cache. Parents have the higher numbers.
  for (const least of ROUNDS)
    for (let node = nodeCount - 1; node > 0; node--)
      if (bases[node] === 0 && traffic[node] >= least) bases[node] = slots.take(node);
  return { bases, highest: slots.highest };
}

/** By node: how many keys pass it. */
function trafficOf({ arcs, starts, counts, nodeCount }: Graph): Int32Array {
  // Until a node has had its turn, this counts the paths that lead to it.
  const traffic = new Int32Array(nodeCount);
  for (let node = nodeCount - 1; node > 0; node--) {
    const paths = traffic[node] || 1;
    for (let at = starts[node]; at < starts[node + 1]; at += ArcField.Words)
      traffic[arcs[at + ArcField.Link] >> 1] += paths;
    traffic[node] = paths * counts[node];
  }
  return traffic;
}

/** Which slots and bases are taken. */
class Slots {
  highest = 0;
  private takenSlots: Int32Array;
  private takenBases: Int32Array;
  /** By the bit length of a number of arcs: the word of `takenBases` where the search starts. */
  private readonly searchFrom = new Int32Array(33);
  private readonly graph: Graph;
  private readonly codes: Int32Array;
  /** How many words past its base a node's slots may reach. */
  private readonly reach: number;

  constructor(graph: Graph, codes: Int32Array) {
    this.graph = graph;
    this.codes = codes;
    this.reach = (codes.length >> 5) + 2;
    this.takenSlots = new Int32Array(2 * this.reach + 2);
    this.takenBases = new Int32Array(this.takenSlots.length);
    this.takenBases[0] = 1;
  }

  /** Finds a base for a node, and takes its slots. */
  take(node: number): number {
    const { codes, takenSlots, takenBases, searchFrom } = this;
    const { arcs, starts } = this.graph;
    const start = starts[node];
    const end = starts[node + 1];
    const kind = Math.clz32((end - start) / ArcField.Words);
    let word = searchFrom[kind];
    let fitting = 0;
    for (; ; word++) {
      fitting = ~takenBases[word];
      for (let at = start; at < end && fitting !== 0; at += ArcField.Words) {
        const code = codes[arcs[at + ArcField.Symbol]];
        const first = word + (code >> 5);
        fitting &= ~((takenSlots[first] >>> (code & 31)) | ((takenSlots[first + 1] << 1) << (31 - (code & 31))));
      }
      if (fitting !== 0) break;
    }
    const base = 32 * word + 31 - Math.clz32(fitting & -fitting);
    takenBases[word] |= 1 << (base & 31);
    for (let at = start; at < end; at += ArcField.Words) {
      const slot = base + codes[arcs[at + ArcField.Symbol]];
      takenSlots[slot >> 5] |= 1 << (slot & 31);
    }
    searchFrom[kind] = Math.max(searchFrom[kind], word - LOOK_BACK);
    if (base > this.highest) this.extendTo(base);
    return base;
  }

  /** Keeps room for a search that passes every slot that is taken. */
  private extendTo(base: number): void {
    this.highest = base;
    const length = (base >> 5) + 2 * this.reach + 2;
    this.takenSlots = withRoom(this.takenSlots, length);
    this.takenBases = withRoom(this.takenBases, length);
  }
}
