"""Records a section, from its end to its start, before its codes are chosen.

Codes go by how often each entry is used, so none can be written until the whole section is known. But lengths and
addresses depend on the codes. So the section is first recorded as steps: a code, some bytes, or a function that will
make bytes from addresses. Since it grows backward, whatever a step refers to lies before it on the tape, and one pass
settles all. A mark is a place on the tape: after the steps `b"cd"` and `b"b"`, mark 1 has address 2 and mark 2 has 3.
"""

from __future__ import annotations

import itertools
from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import Any, Generic

from .book import Book, Entry

Addresses = Sequence[int]  # by mark. While a step is being made, the last one is where that step ends

_STRETCH = 1 << 14  # joining takes memory for each part, so a long tape is joined in stretches


class Tape(Generic[Entry]):
    """One section. Each call puts something in front of what was recorded before."""

    def __init__(self) -> None:
        self._steps = array("I")
        # Equal steps have the same number. One is a context, an entry and the bytes after the code, or only bytes.
        self._numbers: defaultdict[tuple[int, Entry, bytes] | bytes, int] = defaultdict(itertools.count().__next__)
        self._late: list[tuple[int, Callable[..., bytes], tuple[Any, ...]]] = []

    def mark(self) -> int:
        """The place where what has been recorded so far starts."""
        return len(self._steps)

    def code(self, context: int, entry: Entry, following: bytes = b"") -> None:
        """Record a code, and the bytes that follow it."""
        self._steps.append(self._numbers[context, entry, following])

    def put(self, data: bytes) -> None:
        """Record bytes."""
        self._steps.append(self._numbers[data])

    def later(self, make: Callable[..., bytes], *arguments: Any) -> None:
        """Record the bytes that `make(addresses, *arguments)` will give."""
        self._late.append((len(self._steps), make, arguments))
        self.put(b"")

    def finish(self) -> tuple[Book[Entry], bytes, Addresses]:
        """Choose the codes. Gives their book, the section, and the address of each mark."""
        counts = Counter(self._steps)
        book = Book((step[0], step[1], counts[n]) for step, n in self._numbers.items() if isinstance(step, tuple))
        backward = [
            (book.code(step[0], step[1]) + step[2] if isinstance(step, tuple) else step)[::-1] for step in self._numbers
        ]
        out = bytearray()
        addresses = array("q", [0])

        def play(end: int) -> None:
            for start in range(len(addresses) - 1, end, _STRETCH):
                parts = [backward[number] for number in self._steps[start:min(start + _STRETCH, end)]]
                addresses.extend(itertools.accumulate(map(len, parts), initial=addresses.pop()))
                out.extend(b"".join(parts))

        for index, make, arguments in self._late:
            play(index)
            out += make(addresses, *arguments)[::-1]
            addresses.append(len(out))
        play(len(self._steps))
        out.reverse()
        return book, bytes(out), addresses
