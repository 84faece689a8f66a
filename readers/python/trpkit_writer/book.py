"""Chooses codes by frequency, and writes a book. See "Books and codes" in spec/format.md.

Only about 250 entries can have a code of one byte, but each context may have its own 250. So all entries go into the
common table, the most used first, and a context gets a table of its own where that saves more than it takes. If the
field "year" holds 60 numbers that are rare elsewhere, its table makes each of them one byte and not two.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar

from .bits import varint

Entry = TypeVar("Entry", bound=Hashable)

_ENTRY_BYTES = 4  # a guess: the true size is known only when the section is written
_TABLE_BYTES = 4  # what it takes to list a table


class Book(Generic[Entry]):
    """The codes for some uses, each a context, an entry and a count. There may be up to 65,000 distinct entries."""

    def __init__(self, uses: Iterable[tuple[int, Entry, int]]) -> None:
        totals: Counter[Entry] = Counter()
        by_context: defaultdict[int, Counter[Entry]] = defaultdict(Counter)
        for context, entry, count in uses:
            totals[entry] += count
            by_context[context][entry] += count
        self._common = {entry: index for index, (entry, _) in enumerate(totals.most_common())}
        # No code starts with 255, which marks a table among the keys.
        self._short = 255 - -(-len(totals) // 256)
        self._own: dict[int, dict[Entry, int]] = {}
        for context, counts in sorted(by_context.items()):
            best = [(entry, count) for entry, count in counts.most_common(self._short) if count > _ENTRY_BYTES]
            short_already = sum(count for entry, count in counts.items() if self._common[entry] < self._short)
            if sum(count - _ENTRY_BYTES for _, count in best) - _TABLE_BYTES > short_already:
                self._own[context] = {entry: index for index, (entry, _) in enumerate(best)}

    def code(self, context: int, entry: Entry) -> bytes:
        """The one or two bytes that name an entry in a context."""
        index = self._own.get(context, self._common).get(entry, 255)
        if index < self._short:
            return bytes((index,))
        high, low = divmod(self._common[entry], 256)
        return bytes((self._short + high, low))

    def write(self, number_of: Callable[[Entry, Callable[[bytes], int]], int]) -> bytes:
        """The book's bytes. `number_of` gets an entry, and a function that gives a phrase's start in the text."""
        text = bytearray()
        starts: dict[bytes, int] = {}

        def start_of(phrase: bytes) -> int:
            if phrase not in starts:
                starts[phrase] = len(text) if phrase else 0
                text.extend(phrase)
            return starts[phrase]

        numbers = {entry: number_of(entry, start_of) for entry in self._common}
        size = max(1, (max(numbers.values()).bit_length() + 7) // 8)
        head = [self._short, size, len(self._common), len(self._own)]
        for context, table in self._own.items():
            head += context, len(table)
        tables = [self._common, *self._own.values()]
        entries = [numbers[entry].to_bytes(size, "little") for table in tables for entry in table]
        return b"".join([*map(varint, head), *entries, text])
