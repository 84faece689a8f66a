"""Writes the keys section and its book. See "Keys" in spec/format.md.

A node with one parent lies right behind its arc. A node with a few has its home behind one of them, and the others
point to it. A node with many stands at the end of the section, where addresses are short, and the most used of those
get hot links, which need no address. So the endings "ed", "ing" and "s" are written once, and cost each verb nothing
but a choice of code.
"""

from __future__ import annotations

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Union

from .bits import row, varint
from .graph import NO_NODE, Graph
from .phrases import choose_phrases, cover
from .tape import Addresses, Tape

_RAW, _LAST, _FINAL = 16, 32, 64
_LINK_SHIFT = 7
_LEAF, _INLINE, _HOME, _POINTER, _HOT = 1, 2, 3, 4, 5
_AFTER_ARC, _AFTER_HEAD = 256, 512  # contexts
_LONGEST_PHRASE = 15

_STANDALONE_FROM, _HOT_FROM = 6, 16  # uses
_MOST_HOT = 251  # a link then has 8 bits
_TABLE_FROM_ARCS, _TABLE_FROM_KEYS = 8, 256
# With these, and with 17 entries at most for each kind of ending, a book cannot overflow.
_MOST_PHRASES, _MOST_ENDED = 4000, 8000
_ENDED_FROM = 6  # uses

_PAIRS = re.compile(rb"..?", re.DOTALL)

# A phrase or the length of raw bytes, and an ending: the entry's bits for last, final and the link.
_Entry = tuple[Union[bytes, int], int]


def _head(addresses: Addresses, count: int, end: int) -> bytes:
    size = addresses[-1] - addresses[end]
    if count <= 12 and size <= 16:
        return bytes(((count - 1) << 4 | size - 1,))
    if count <= 126 and size <= 128:
        return ((192 << 8) + ((count - 1) << 7 | size - 1)).to_bytes(2, "big")
    return b"\xff" + varint(size) + varint(count)


def _pointer(addresses: Addresses, mark: int) -> bytes:
    address = addresses[mark]
    for size, first, end in (1, 0, 192), (2, 192, 252), (3, 252, 255):
        high, low = divmod(address, 1 << 8 * size)
        if first + high < end:
            return bytes((first + high,)) + low.to_bytes(size, "little")
    return b"\xff" + address.to_bytes(4, "little")


def _table(addresses: Addresses, firsts: bytes, starts: list[int], ranks: list[int]) -> bytes:
    """The index of a table. `starts` and `ranks` are those of the arcs after the first."""
    offsets = [addresses[-1] - addresses[start] for start in starts]
    groups, masks, count = 0, bytearray(), 0
    for group, members in itertools.groupby(firsts, lambda byte: byte >> 5):
        bits = [1 << (byte & 31) for byte in members]
        groups |= 1 << group
        count += len(bits)
        masks += sum(bits).to_bytes(4, "little") + bytes((count - 1,))
    offset_bits, rank_bits = offsets[-1].bit_length(), ranks[-1].bit_length()
    return bytes((255, groups, offset_bits, rank_bits)) + masks + row(offsets, offset_bits) + row(ranks, rank_bits)


class _KeyWriter:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.tape: Tape[_Entry] = Tape()
        self.heads: dict[int, int] = {}  # the mark of each node that can be pointed at
        self.standalone = [node for node, uses in enumerate(graph.uses) if node and uses >= _STANDALONE_FROM]
        most_used = sorted(self.standalone, key=lambda node: -graph.uses[node])[:_MOST_HOT]
        self.hot = [node for node in most_used if graph.uses[node] >= _HOT_FROM]
        self.links = [_INLINE if uses == 1 else _POINTER for uses in graph.uses]
        self.links[NO_NODE] = _LEAF
        for index, node in enumerate(self.hot):
            self.links[node] = _HOT + index
        self.choose_entries()

    def is_table(self, node: int) -> bool:
        return len(self.graph.arcs[node]) >= _TABLE_FROM_ARCS and self.graph.counts[node] >= _TABLE_FROM_KEYS

    def spellings(self, node: int) -> list[tuple[bytes, int]]:
        """For each arc, what its codes spell and their ending. A home counts as a pointer here."""
        arcs = self.graph.arcs[node]
        in_table = self.is_table(node)
        return [
            (label[in_table:], self.links[child] << _LINK_SHIFT | final * _FINAL | (in_table or not left) * _LAST)
            for (label, final, child), left in zip(arcs, range(len(arcs) - 1, -1, -1))
        ]

    def choose_entries(self) -> None:
        """Frequent labels are phrases, and other labels are cut into pairs. A frequent phrase joins its ending."""
        arcs = Counter(itertools.chain.from_iterable(map(self.spellings, range(len(self.graph.arcs)))))
        labels: Counter[bytes] = Counter()
        for (label, _), count in arcs.items():
            if len(label) <= _LONGEST_PHRASE:
                labels[label] += count
        self.phrases = choose_phrases(labels, _MOST_PHRASES)
        pairs: Counter[bytes] = Counter()
        lasts: Counter[tuple[bytes, int]] = Counter()
        for (label, ending), count in arcs.items():
            pieces = self.pieces(label)
            pairs.update(pieces * count if label not in self.phrases else ())
            lasts[pieces[-1] if pieces else b"", ending] += count
        self.phrases |= choose_phrases(pairs, _MOST_PHRASES)
        self.ended = {entry for entry, count in lasts.most_common(_MOST_ENDED) if count >= _ENDED_FROM}
        self.phrases |= {phrase for phrase, _ in self.ended if len(phrase) == 1}

    def pieces(self, label: bytes) -> list[bytes]:
        return [label] if label in self.phrases else _PAIRS.findall(label)

    def write_codes(self, context: int, label: bytes, ending: int, at_home: bool) -> None:
        parts = cover(self.pieces(label), self.phrases)
        if not parts or (parts[-1][1] and (parts[-1][0], ending) not in self.ended):
            parts.append((b"", True))
        if at_home:
            ending -= (_POINTER - _HOME) << _LINK_SHIFT
        start = len(label)
        for part, is_phrase in reversed(parts):
            start -= len(part)
            before = label[start - 1] if start else context
            if is_phrase:
                self.tape.code(before, (part, ending))
            elif len(part) <= _LONGEST_PHRASE:
                self.tape.code(before, (len(part), ending), part)
            else:
                self.tape.code(before, (0, ending), varint(len(part)) + part)
            ending = 0

    def write_arcs(self, node: int, context: int) -> Iterator[tuple[int, int]]:
        """Write a node from its last arc. Where a node has to be written first, this yields it and its context."""
        tape, counts, arcs = self.tape, self.graph.counts, self.graph.arcs[node]
        in_table = self.is_table(node)
        starts = []
        for index, (spelled, ending) in reversed(list(enumerate(self.spellings(node)))):
            label, _, child = arcs[index]
            link, end = self.links[child], tape.mark()
            at_home = link == _POINTER and child not in self.heads
            if link == _INLINE or at_home:
                yield child, _AFTER_HEAD if at_home else label[-1]
                if at_home or not ending & _LAST:
                    tape.later(_head, counts[child], end)
                if at_home:
                    self.heads[child] = tape.mark()
            elif link == _POINTER:
                tape.later(_pointer, self.heads[child])
            first = label[0] if in_table else _AFTER_ARC + arcs[index - 1][0][0] if index else context
            self.write_codes(first, spelled, ending, at_home)
            starts.append(tape.mark())
        if in_table:
            ranks = list(itertools.accumulate(final + counts[child] for _, final, child in arcs[:-1]))
            tape.later(_table, bytes(label[0] for label, _, _ in arcs), starts[-2::-1], ranks)

    def write_standalone(self, node: int) -> None:
        end = self.tape.mark()
        stack = [self.write_arcs(node, _AFTER_HEAD)]  # a trie may be deeper than Python's calls can nest
        while stack:
            child = next(stack[-1], None)
            if child:
                stack.append(self.write_arcs(*child))
            else:
                stack.pop()
        self.tape.later(_head, self.graph.counts[node], end)
        self.heads[node] = self.tape.mark()


def write_keys(graph: Graph) -> tuple[bytes, bytes, dict[int, int]]:
    """The key book, the keys section, and the address of each root. The graph has at least one key."""
    writer = _KeyWriter(graph)
    for node in [*writer.standalone, *graph.roots]:
        if node not in writer.heads:
            writer.write_standalone(node)
    book, section, addresses = writer.tape.finish()
    hot = [addresses[writer.heads[node]] for node in writer.hot]
    hot_bits = max(hot, default=0).bit_length()
    start_shift = _LINK_SHIFT + (len(hot) + 4).bit_length()

    def number_of(entry: _Entry, start_of: Callable[[bytes], int]) -> int:
        spelled, ending = entry
        if isinstance(spelled, int):
            return ending | _RAW | spelled
        return ending | len(spelled) | start_of(spelled) << start_shift

    key_book = varint(len(hot)) + varint(hot_bits) + row(hot, hot_bits) + book.write(number_of)
    return key_book, section, {root: addresses[writer.heads[root]] for root in graph.roots}
