// A pattern such as "*qu*" cannot rule out any prefix, so a walk would visit every key. But a file stores equal subtrees
// once: "walk", "talk" and a thousand other verbs lead to one node of "ed", "ing" and "s". If that node gave nothing in
// some state of the machine, it gives nothing the next time either. The walk then takes time in the size of the file,
// not in the number of keys.
//
// A node is noted as the walk enters it, and struck off if a result turns up below. No node lies below itself, so
// nothing reads the note before it is true.

/** The most nodes that are noted, at about 20 bytes each. Then all are forgotten. */
const MOST_NODES = 1 << 19;
/** The most states that get notes. A machine with more of them seldom meets one again. */
const MOST_STATES = 256;

/** The shared nodes below which a machine finds nothing, by the state in which it enters them. */
export class DeadEnds<S> {
  private readonly nodes = new Map<S, Set<number>>();
  private count = 0;

  /** Notes a node. Returns false if it was noted before, so that there is no need to enter it. */
  add(state: S, node: number): boolean {
    let nodes = this.nodes.get(state);
    if (!nodes) {
      if (this.nodes.size === MOST_STATES) return true;
      nodes = new Set();
      this.nodes.set(state, nodes);
    }
    const { size } = nodes;
    if (nodes.add(node).size === size) return false;
    if (++this.count > MOST_NODES) {
      this.nodes.clear();
      this.count = 0;
    }
    return true;
  }

  /** Strikes a node off. */
  delete(state: S, node: number): void {
    if (this.nodes.get(state)?.delete(node)) this.count--;
  }
}
