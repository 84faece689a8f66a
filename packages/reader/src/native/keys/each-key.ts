// Lists all keys of a trie in order, to decode a dictionary.
//
// It goes depth first, with a stack of the nodes that are open. With the keys "tea", "ten" and "to" it reads the arcs "t",
// "e", "a", "n" and "o", each once. It decodes no bytes itself, but takes the same steps of label.ts, node.ts and table.ts
// as the walker of arcs.ts does. Going by that walker, which can also search, would take a bundle of `get` 0.6 KiB
// further, and over its limit.
import { Context, corrupt, Link } from "@trpkit/format";
import { wordAt } from "../scanner.ts";
import { readLabel } from "./label.ts";
import { afterArc, afterHead, countAt, targetOf } from "./node.ts";
import { finalBit, isLast, linkOf } from "./summary.ts";
import { arcStart, byteAfter, isTable, TableNode } from "./table.ts";
import type { TrieRoot } from "./trie-root.ts";

/** A node whose arcs are being read. */
interface OpenNode {
  /** Where the table is, or the next arc of the list. 0 after the last arc. */
  at: number;
  readonly table: TableNode | undefined;
  /** How many arcs have been read, the first byte of the last of them, and what the next arc is read in. */
  arcs: number;
  first: number;
  context: number;
  /** The bytes of the path that leads to it. */
  readonly length: number;
  /** The rank that its keys end before, or 0 if it has no head to say so. */
  readonly endRank: number;
}

/** Shows `visit` each key with its rank. The key is the first `length` bytes of a buffer that is used again. */
export function eachKey(root: TrieRoot, visit: (key: Uint8Array, length: number, rank: number) => void): void {
  let rank = root.emptyKey;
  if (rank) visit(new Uint8Array(), 0, 0);
  if (!root.node) return;
  const { keys } = root;
  const { source } = keys;
  const key = new Uint8Array(keys.longestKey);
  const path: OpenNode[] = [];
  const open = (at: number, hasHead: boolean, context: number, length: number): void => {
    const endRank = hasHead ? rank + countAt(source, at) : 0;
    if (hasHead) at = afterHead(source.view, at, -1);
    const table = isTable(wordAt(source, at)) ? new TableNode().open(keys, at) : undefined;
    path.push({ at, table, arcs: 0, first: -1, context, length, endRank });
  };
  open(root.node, true, Context.Start, 0);
  if (path[0].endRank !== root.count) corrupt("trie", root.node);

  while (path.length) {
    const node = path[path.length - 1];
    const { table, length } = node;
    const { at } = node;
    if (!at) {
      if (node.endRank && rank !== node.endRank) corrupt("trie", root.node);
      path.pop();
      continue;
    }
    const label = { at, end: length };
    if (table) {
      key[label.end++] = node.context = byteAfter(source, table, node.first);
      label.at = arcStart(source, table, node.arcs);
    }
    const ending = readLabel(keys, label, node.context, key);
    const { at: codesEnd, end } = label;
    const link = linkOf(ending);
    const target = targetOf(keys, codesEnd, link);
    // The label is not empty and comes in order, and the link leads forward, to a node unless a key ends here.
    const isSound =
      end > length && key[length] > node.first && target >= codesEnd && link + finalBit(ending) > Link.Leaf;
    if (!isSound || !link || rank >= root.count) corrupt("trie", at);
    node.first = key[length];
    node.context = Context.AfterSibling + node.first;
    if (table ? node.arcs++ === table.lastArc : isLast(ending)) node.at = 0;
    else if (!table) node.at = afterArc(source, codesEnd, link);
    if (finalBit(ending)) visit(key, end, rank++);
    if (link === Link.Inline) open(target, !isLast(ending), key[end - 1], end);
    else if (link > Link.Leaf) open(target, true, Context.Start, end);
  }
}
