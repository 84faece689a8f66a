import { fail } from "@trpkit/format";
import { iterator, type LazyIterator } from "../iterator.ts";
import { characterOf } from "../text/characters.ts";
import { Cursor } from "../trie/cursor.ts";
import { entryOf, frozenStep, type KeySpace, needText } from "../trie/key-space.ts";
import { DeadEnds } from "../walk/memories/dead-ends.ts";
import { type Machine, Walk } from "../walk/walk.ts";

/**
 * A test of keys that reads them one character at a time. A state is any value but undefined. `step` and `accepts` must
 * not change a state, and must give the same answer each time: keys with a common prefix share their states.
 */
export interface Automaton<S = unknown> {
  /** The state before the first character. */
  readonly start: S;
  /** The state after one more code point, or undefined to leave out all keys that go on so. */
  step(state: S, character: string): S | undefined;
  /** Whether a key that ends in this state is a result. */
  accepts(state: S): boolean;
}

/** A machine that says where it starts and which keys are results. */
export type Acceptor<S> = Machine<S> & Pick<Automaton<S>, "start" | "accepts">;

/** The entries whose keys an automaton accepts, lazily and in key order. */
export function select<K, V, S>(space: KeySpace<K, V>, automaton: Automaton<S>): LazyIterator<[K, V]> {
  needText(space, "");
  if (typeof automaton?.step !== "function" || typeof automaton.accepts !== "function")
    fail("BAD_INPUT", "expected { start, step, accepts }, such as regex(/a/) of trpkit/regex gives");
  return accepted(space, {
    start: automaton.start,
    step: (state, point) => automaton.step(state, characterOf(point)),
    accepts: (state) => automaton.accepts(state),
    want: () => undefined,
    folding: undefined,
  });
}

/**
 * The entries whose keys start with `prefix` and go on with what a machine accepts. After a step that threw, it walks
 * down again to where it was. After a change of the trie, it goes on from its last key.
 */
export function accepted<K, V, S>(
  space: KeySpace<K, V>,
  machine: Acceptor<S>,
  prefix = space.prefix,
): LazyIterator<[K, V]> {
  const deadEnds = new DeadEnds<S>();
  /** By depth: the node that was noted as a dead end on the way to the current arc, or 0. */
  const noted: number[] = [];
  let walk = new Walk(new Cursor(space.trie, prefix), machine);
  /** Whether the walk stands at the last result. It does not at the start, or after a step that threw. */
  let isPaused = false;
  /** The keys below this rank are dealt with. */
  let from = 0;

  /** Takes back the notes on the nodes from a depth up, since a result lies below them or their walk was cut short. */
  const strikeOff = (depth: number): void => {
    for (; depth >= 0; depth--) {
      if (noted[depth]) deadEnds.delete(walk.cursor.arcs[depth].state as S, noted[depth]);
      noted[depth] = 0;
    }
  };

  const worthEntering = (state: S): boolean => {
    const { arc, depth, trie } = walk.cursor;
    const isShared = trie.sharesNodes && arc.node < 0 && arc.count > arc.final;
    noted[depth] = 0;
    // A note says that nothing below a node is a result, so it must not depend on how the walk came there. It would if
    // the label ended inside a character, whose first bytes the state does not hold, or if `from` hid some of the keys.
    if (!isShared || arc.partial || arc.rank + arc.final < from) return arc.rank + arc.count > from;
    if (!deadEnds.add(state, arc.node)) return false;
    noted[depth] = arc.node;
    return true;
  };

  const step = (frozen: KeySpace<K, V>): IteratorYieldResult<[K, V]> | undefined => {
    if (walk.cursor.trie !== frozen.trie) {
      const cursor = new Cursor(frozen.trie, prefix);
      if (from > 0) from = cursor.locateLast(walk.cursor, true);
      walk = new Walk(cursor, machine);
      isPaused = false;
    }
    const { cursor } = walk;
    if (!isPaused) strikeOff(noted.length);
    const resumes = isPaused;
    isPaused = false;
    let state = resumes ? walk.next(worthEntering(cursor.arc.state as S)) : walk.first(machine.start);
    for (; state !== undefined; state = walk.next(worthEntering(state))) {
      const { rank, final } = cursor.arc;
      if (rank < from) continue;
      from = rank;
      if (final && machine.accepts(state)) {
        strikeOff(cursor.depth - 1);
        const value = entryOf(frozen, cursor);
        from++;
        isPaused = true;
        return { done: false, value };
      }
    }
    return undefined;
  };
  return iterator(frozenStep(space, step), true);
}
