// Copies a trie into a `Graph`, depth first. A shared node is read once, so the time goes by the size of the file and not
// by the number of keys. The trie checks each arc that it gives.
//
// A trie branches on bytes, so a node may lie inside a character: "да" and "до" part after the first byte of their second
// letter. Such a node is no node of the graph. Its arcs join those of the node where the character began.
import { fail } from "@trpkit/format";
import { Arc, Cursor, type Trie } from "@trpkit/query";
import { ArcField, checkSize, Graph, LEAF } from "./graph.ts";
import { PairMap, withRoom } from "./integers.ts";
import { MALFORMED, pointAt, widthOfLead } from "./utf8.ts";

/** One arc of the trie on the way down, and what it means for the graph. */
class GraphStep {
  arc = new Arc();
  /** Where in the key the last whole symbol ends. */
  boundary = 0;
  /** The bytes after that, as one integer. */
  partial = 0;
  /** How many symbols the key has up to there. */
  length = 0;
  /** The first rank below the node of the graph that starts there. */
  firstRank = 0;
  /** Where that node's arcs start in `unfinished`. */
  firstArc = 0;
}

/**
 * Merged nodes and nodes inside characters take time but no room, so a file could be made to take any time. So reading an
 * arc counts as this many bytes of table, a quarter of what one takes there.
 */
const BYTES_A_READ = 2;

/** The keys that a table is built for: those of a trie that start with a prefix, which is cut off. */
export interface TableKeys {
  readonly trie: Trie;
  readonly prefix: Uint8Array;
  /** Whether symbols are code points. Else they are bytes. */
  readonly isText: boolean;
}

/** The graph of some keys, and the link to its root. */
export function readGraph({ trie, prefix, isText }: TableKeys, maxBytes: number): { graph: Graph; root: number } {
  const top = new Cursor(trie, prefix);
  const reader = new GraphReader(top, isText, maxBytes);
  return { graph: reader.graph, root: top.arc.count > 0 ? reader.read(top) : LEAF };
}

class GraphReader {
  readonly graph: Graph;
  private readonly trie: Trie;
  private readonly isText: boolean;
  private readonly maxBytes: number;
  private readonly key: Uint8Array;
  /** The numbers of the key's symbols. */
  private readonly numbers: Int32Array;
  /** The arcs so far of each node on the way down. */
  private unfinished: Int32Array = new Int32Array(256);
  private unfinishedEnd = 0;
  /** The graph's node for a shared node of the trie and the part of a character that comes before it. */
  private readonly known = new PairMap();

  constructor({ trie, key }: Cursor, isText: boolean, maxBytes: number) {
    this.graph = new Graph(maxBytes);
    this.trie = trie;
    this.isText = isText;
    this.maxBytes = maxBytes;
    this.key = key;
    this.numbers = new Int32Array(trie.longestKey);
  }

  read(top: Cursor): number {
    const { trie, key } = this;
    // The label of the top arc may go beyond the prefix, so a step that stands for the prefix comes before it.
    const steps = [new GraphStep(), new GraphStep()];
    steps[0].boundary = top.start;
    steps[0].firstRank = top.arc.rank + top.arc.final;
    steps[1].arc = top.arc;
    for (let depth = 1, arcsRead = 0; ; ) {
      checkSize(BYTES_A_READ * arcsRead++, this.maxBytes);
      let step = steps[depth];
      this.readLabel(steps[depth - 1], step);
      let node = step.arc.count === step.arc.final ? LEAF : this.knownNode(steps[depth - 1], step);
      if (node < 0) {
        if (++depth === steps.length) steps.push(new GraphStep());
        trie.enter(step.arc, steps[depth].arc, key, 0, 0);
        continue;
      }
      for (;;) {
        const parent = steps[depth - 1];
        if (depth === 1) return this.rootLink(step, node);
        if (step.length > parent.length) this.addArc(parent, step, node);
        if (step.arc.rank + step.arc.count < parent.arc.rank + parent.arc.count) {
          trie.advance(parent.arc, step.arc, key);
          break;
        }
        step = parent;
        depth--;
        if (depth === 1 || step.length > steps[depth - 1].length) node = this.finishNode(step);
      }
    }
  }

  /** Takes the symbols that the label of a step completes. */
  private readLabel(parent: GraphStep, step: GraphStep): void {
    const { key, numbers, graph, isText } = this;
    const { end, final, rank } = step.arc;
    let { boundary, length } = parent;
    while (boundary < end) {
      const width = isText ? widthOfLead(key[boundary]) : 1;
      if (boundary + width > end) break;
      const symbol = isText ? pointAt(key, boundary, width) : key[boundary];
      if (symbol === MALFORMED) notText();
      numbers[length++] = graph.numberOf(symbol);
      boundary += width;
    }
    if (final && boundary < end) notText();
    let partial = 0;
    for (let at = boundary; at < end; at++) partial = (partial << 8) | key[at];
    step.boundary = boundary;
    step.partial = partial;
    step.length = length;
    step.firstRank = length > parent.length ? rank + final : parent.firstRank;
    step.firstArc = this.unfinishedEnd;
  }

  /** The node that a step leads to, or -1 if that has yet to be read. */
  private knownNode(parent: GraphStep, { arc, partial, length }: GraphStep): number {
    const node = length > parent.length && this.isShared(arc) ? this.known.get(arc.node, partial) : 0;
    if (node === 0) return -1;
    if (this.graph.counts[node] !== arc.count - arc.final) fail("CORRUPT", "damaged file: a node has two key counts");
    return node;
  }

  private isShared(arc: Arc): boolean {
    return arc.node < 0 && this.trie.sharesNodes === true;
  }

  private finishNode({ arc, partial, firstArc }: GraphStep): number {
    const node = this.graph.node(this.unfinished, firstArc, this.unfinishedEnd, arc.count - arc.final);
    this.unfinishedEnd = firstArc;
    if (this.isShared(arc)) this.known.set(arc.node, partial, node);
    return node;
  }

  private addArc(parent: GraphStep, { arc, length }: GraphStep, node: number): void {
    const link = this.graph.path(this.numbers, parent.length + 1, length, (node << 1) | arc.final);
    const at = this.unfinishedEnd;
    this.unfinishedEnd += ArcField.Words;
    this.unfinished = withRoom(this.unfinished, this.unfinishedEnd);
    this.unfinished[at + ArcField.Symbol] = this.numbers[parent.length];
    this.unfinished[at + ArcField.Link] = link;
    this.unfinished[at + ArcField.Share] = arc.rank - parent.firstRank + (link & 1);
  }

  private rootLink({ arc, length }: GraphStep, node: number): number {
    return this.graph.path(this.numbers, 0, length, (node << 1) | arc.final);
  }
}

function notText(): never {
  return fail("CORRUPT", "damaged file: a key is not UTF-8");
}
