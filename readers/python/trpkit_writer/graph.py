"""Builds tries in which equal subtrees are one node.

Keys come in order, so the nodes along the key before are the only ones that can still change. Once a key leaves that
path, the nodes below the fork are complete, and each is looked up in a registry of all complete nodes. After "talk",
"talked", "talks", "walk", "walked" and "walks", one node with the arcs "ed" and "s" serves both stems. This is the
method of Daciuk, Mihov, Watson and Watson (2000), with labels of any length.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable

Arc = tuple[bytes, bool, int]  # its label, whether it is final, and the node that it leads to

NO_NODE = 0


def _common_length(a: bytes, b: bytes) -> int:
    length = min(len(a), len(b))
    difference = int.from_bytes(a[:length], "big") ^ int.from_bytes(b[:length], "big")
    return length - (difference.bit_length() + 7) // 8


class Graph:
    """The nodes of all of a file's tries. A node is a number, and is higher than the nodes below it."""

    def __init__(self) -> None:
        self.arcs: list[tuple[Arc, ...]] = [()]
        self.counts = [0]  # of the keys below each node
        self.uses = [0]  # by arcs, and as a root
        self.roots: dict[int, None] = {}
        self._registry: dict[tuple[Arc, ...], int] = {(): NO_NODE}

    def add(self, keys: Iterable[bytes]) -> int:
        """Add a trie of distinct keys, in order and none empty. Gives its root."""
        unfinished: list[tuple[int, bool, list[Arc]]] = [(0, False, [])]  # depth in bytes, final, arcs so far
        previous = b""
        for key in itertools.chain(keys, [b""]):
            common = _common_length(previous, key)
            while unfinished[-1][0] > common:
                depth, final, arcs = unfinished.pop()
                if unfinished[-1][0] < common:
                    unfinished.append((common, False, []))
                above, _, siblings = unfinished[-1]
                siblings.append((previous[above:depth], final, self._node(arcs) if arcs else NO_NODE))
            unfinished.append((len(key), True, []))
            previous = key
        root = self._node(unfinished[0][2])
        if root != NO_NODE and root not in self.roots:
            self.roots[root] = None
            self.uses[root] += 1
        return root

    def _node(self, arcs: list[Arc]) -> int:
        complete = tuple(arcs)
        node = self._registry.setdefault(complete, len(self.arcs))
        if node == len(self.arcs):
            count = 0
            for _, final, child in complete:
                count += final + self.counts[child]
                self.uses[child] += 1
            self.arcs.append(complete)
            self.counts.append(count)
            self.uses.append(0)
        return node
