// Chooses the part of a trie that fits in a picture.
//
// A prefix may have millions of keys below it, and the picture has about a dozen lines. So it starts as one node, and
// the node with the most keys is opened again and again while there are lines left. Each opening keeps the largest
// branches and counts the rest. For tea, team and ten below "t" it gives:
//
//   te ─┬─ a ── m
//       └─ n
import type { KeyCursor } from "@trpkit/query";
import type { TrieNode } from "../protocol.ts";
import type { Keys } from "./item.ts";

type RankCursor = KeyCursor<unknown, number>;

/** What fits beside the list of results without scrolling. */
const MOST_LINES = 12;
const MOST_LEVELS = 3;
/** The branches of one node. The first gets more, and leaves some lines for those below it. */
const [TOP_BRANCHES, LOWER_BRANCHES] = [6, 3];

export function sketchTrie(keys: Keys, prefix: string): TrieNode | undefined {
  if (keys.codec && !keys.codec.elementLength) return undefined;
  const start: RankCursor = keys.queries.cursor();
  if (!start.walk(keys.parse(prefix)) || start.count === 0) return undefined;

  const closed: { node: TrieNode; cursor: RankCursor; level: number }[] = [];
  /** Moves a cursor on to where keys part or one ends, and gives the node for that place. */
  const addNode = (cursor: RankCursor, above: string, level: number): TrieNode => {
    while (!cursor.isKey) {
      const steps = cursor.children();
      if (steps.length !== 1 || !cursor.walk(steps[0])) break;
    }
    const { isKey, count } = cursor;
    const whole = keys.print(cursor.key);
    const node = { label: whole.slice(above.length), prefix: whole, isKey, count, children: [], omitted: 0 };
    if (!cursor.isLeaf && level < MOST_LEVELS) closed.push({ node, cursor, level });
    return node;
  };

  const root = addNode(start, "", 0);
  let lines = 1;
  while (closed.length > 0) {
    const [{ node, cursor, level }] = closed.sort((a, b) => b.node.count - a.node.count).splice(0, 1);
    const branches = branchesOf(cursor);
    const kept = largest(branches, level === 0 ? TOP_BRANCHES : LOWER_BRANCHES);
    const omitted = branches.length - kept.length;
    const addedLines = kept.length - (omitted > 0 ? 0 : 1);
    if (lines + addedLines > MOST_LINES) continue;
    lines += addedLines;
    node.children = kept.map((branch) => addNode(branch, node.prefix, level + 1));
    node.omitted = omitted;
  }
  return root;
}

function branchesOf(cursor: RankCursor): RankCursor[] {
  return cursor.children().map((step) => {
    const branch = cursor.clone();
    branch.walk(step);
    return branch;
  });
}

/** The branches with the most keys, in key order. A single further one takes no more room than saying so would. */
function largest(branches: RankCursor[], most: number): RankCursor[] {
  if (branches.length <= most + 1) return branches;
  const kept = new Set(branches.toSorted((a, b) => b.count - a.count).slice(0, most));
  return branches.filter((branch) => kept.has(branch));
}
