"""Writes the values section and its book. See "Values" in spec/format.md.

A value that is used often stands once at the end of the section, and each use is one code. One that is used a few times
is written at its last use, and the others repeat it by its distance. Each frequent name has a field, so the values of
that name have their own short codes. In a list of films, "Drama" is then stored once and takes one byte a film.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Union

from .bits import row, varint
from .phrases import choose_phrases, cover
from .pool import ARRAY, DICTIONARY, OBJECT, SHAPE, Container, Pool
from .scalars import DECIMAL, INTEGER, RAW, TEXT, TEXT_END, Scalar
from .tape import Addresses, Tape

_SHARED, _REPEAT, _SIZED = 9, 10, 11
_FIELD, _NAME = 256, 257  # contexts. The root and shared values have that of field 0
_FIRST_FREE_FIELD = 2
_SHORT_RUN, _RUN_STRIDE = 16, 8
_DECLARED_FROM = 65536  # a value that unpacks to this much has to say so
_SIZED_FROM = 1024  # and one of this much gives its length, so that a reader passes over it at once
_ARGUMENT_BITS = 28

_REPEAT_BYTES, _SHARED_BYTES, _ENTRY_BYTES = 4, 1.5, 4  # guesses at what each takes
_FIELD_FROM = 64  # uses of a name
# With these a book cannot overflow.
_MOST_SHARED, _MOST_PHRASES = 12000, 6000

# A word with the mark after it, a few digits, or other marks.
_PIECES = re.compile(rb"[A-Za-z\x80-\xff]{1,60}[0-9]?[ -/]?|[0-9]{1,2}[ -/]?|[^0-9A-Za-z\x80-\xff]{1,8}")

# A tag, and a number or a phrase. For shared, and for an object whose shape is, the number is a mark.
_Entry = tuple[int, Union[int, bytes]]
_INLINE_SHAPE = (OBJECT, 0)


def _distance(addresses: Addresses, mark: int) -> bytes:
    return varint(addresses[-1] - addresses[mark])


def _run_head(addresses: Addresses, end: int, starts: list[int]) -> bytes:
    length = addresses[-1] - addresses[end]
    return varint(length) + row([addresses[-1] - addresses[start] for start in starts], length.bit_length())


def _stored_size(value: Scalar | Container) -> int:
    """A guess at the bytes that a value takes where it is written out."""
    if isinstance(value, Scalar):
        return len(value.body) + (2 if value.tag == TEXT else 1)
    return 1 + 2 * len(value.items) + (3 if value.tag == DICTIONARY else 0) + min(value.size >> 4, 16)


class _ValueWriter:
    def __init__(self, pool: Pool, trie_addresses: dict[int, int]) -> None:
        self.values = pool.values
        self.trie_addresses = trie_addresses
        self.tape: Tape[_Entry] = Tape()
        self.entries: dict[int, _Entry] = {}  # for each value that is one code
        self.written: dict[tuple[int, int], int] = {}  # by value and context, a mark that can be repeated
        containers = [value for value in self.values if isinstance(value, Container)]
        self.uses = Counter(item for container in containers for item in container.items)
        shapes = Counter(container.link for container in containers if container.tag == OBJECT)
        self.uses.update(shapes)
        self.contexts = self.choose_fields(shapes)
        pieces: Counter[bytes] = Counter()
        for value in self.values:
            if isinstance(value, Scalar) and value.tag == TEXT:
                pieces.update(_PIECES.findall(value.body))
        self.phrases = choose_phrases(pieces, _MOST_PHRASES)

    def names(self, shape: int) -> tuple[int, ...]:
        value = self.values[shape]
        assert isinstance(value, Container)
        return value.items

    def choose_fields(self, shapes: Counter[int]) -> dict[int, list[int]]:
        """For each shape, the contexts of its members. A shape that is used once would only grow by its fields."""
        names: Counter[int] = Counter()
        for shape, uses in shapes.items():
            names.update(dict.fromkeys(self.names(shape), uses))
        frequent = [name for name, uses in names.most_common(256 - _FIRST_FREE_FIELD) if uses >= _FIELD_FROM]
        fields = {name: field for field, name in enumerate(frequent, _FIRST_FREE_FIELD)}
        return {
            shape: [_FIELD + (fields.get(name, 0) if uses > 1 else 0) for name in self.names(shape)]
            for shape, uses in shapes.items()
        }

    def write_shared(self) -> None:
        """Give an entry to each of the values that save the most by it."""
        savings: Counter[int] = Counter()
        for number, uses in self.uses.items():
            size = _stored_size(self.values[number])
            each = size if self.values[number].tag == SHAPE else min(size, _REPEAT_BYTES)
            if uses > 1 and (saving := int((uses - 1) * each - uses * _SHARED_BYTES) - _ENTRY_BYTES) > 0:
                savings[number] = saving
        for number in sorted(number for number, _ in savings.most_common(_MOST_SHARED)):
            value = self.values[number]
            if isinstance(value, Scalar) and value.tag == DECIMAL and value.argument < 4:
                self.entries[number] = INTEGER, int.from_bytes(value.body, "little")
            else:
                self.entries[number] = OBJECT if value.tag == SHAPE else _SHARED, self.write(number, _FIELD)

    def write(self, number: int, context: int, is_root: bool = False) -> int:
        """Write a value out, with all that it holds. Gives its mark."""
        stack = [self.write_out(number, context, is_root)]  # a value may be deeper than Python's calls can nest
        while stack:
            inner = next(stack[-1], None)
            if inner:
                stack.append(self.write_out(*inner))
            else:
                stack.pop()
        return self.tape.mark()

    def write_items(
        self, items: Sequence[int], contexts: Iterable[int], starts: list[int]
    ) -> Iterator[tuple[int, int]]:
        """Write values from the last, and note the mark of each. This yields those that have to be written out."""
        tape = self.tape
        for place in zip(reversed(items), contexts):
            number, context = place
            if number in self.entries:
                tape.code(context, self.entries[number])
            elif place in self.written:
                tape.later(_distance, self.written[place])
                tape.code(context, (_REPEAT, 0))
            else:
                yield place
                if _stored_size(self.values[number]) > _REPEAT_BYTES:
                    self.written[place] = tape.mark()
            starts.append(tape.mark())

    def write_out(self, number: int, context: int, is_root: bool = False) -> Iterator[tuple[int, int]]:
        value, end = self.values[number], self.tape.mark()
        if isinstance(value, Container):
            if value.tag == SHAPE:
                yield from self.write_shape(number)
                return
            yield from self.write_container(value, context)
        elif value.tag == TEXT:
            self.write_text(value.body, context)
        else:
            self.tape.code(context, (value.tag, value.argument), value.body)
        if value.size >= _SIZED_FROM and not is_root:
            is_declared = value.size >= _DECLARED_FROM
            self.tape.later(_distance, end)
            self.tape.code(context, (_SIZED, int(is_declared)), varint(value.size) if is_declared else b"")

    def write_shape(self, shape: int) -> Iterator[tuple[int, int]]:
        names = self.names(shape)
        yield from self.write_items(names, [_NAME] * len(names), [])
        fields = bytes(context - _FIELD for context in self.contexts[shape])
        self.tape.put(varint(2 * len(names) + 1) + fields if any(fields) else varint(2 * len(names)))

    def write_container(self, value: Container, context: int) -> Iterator[tuple[int, int]]:
        tape, count, end = self.tape, len(value.items), self.tape.mark()
        starts: list[int] = []
        contexts = reversed(self.contexts[value.link]) if value.tag == OBJECT else [context] * count
        yield from self.write_items(value.items, contexts, starts)
        if count > _SHORT_RUN:
            tape.later(_run_head, end, starts[-1 - _RUN_STRIDE::-_RUN_STRIDE])
        if value.tag == DICTIONARY:
            address = self.trie_addresses.get(value.link, 0)
            tape.code(context, (DICTIONARY, value.flags), varint(value.keys) + varint(address) + value.order)
        elif value.tag == OBJECT:
            if value.link not in self.entries:
                yield from self.write_shape(value.link)
            tape.code(context, self.entries.get(value.link, _INLINE_SHAPE))
        elif count > _SHORT_RUN:
            tape.code(context, (ARRAY, 0), varint(count))
        else:
            tape.code(context, (ARRAY, count + 1))

    def write_text(self, text: bytes, context: int) -> None:
        start, ends = len(text), True
        for part, is_phrase in reversed(cover(_PIECES.findall(text), self.phrases) or [(b"", True)]):
            start -= len(part)
            before = text[start - 1] if start else context
            if is_phrase:
                self.tape.code(before, (TEXT_END if ends else TEXT, part))
            else:
                self.tape.code(before, (RAW, int(ends)), varint(len(part)) + part)
            ends = False


def write_values(
    pool: Pool, root: int, levels: int | None, trie_addresses: dict[int, int]
) -> tuple[bytes, bytes, int | None]:
    """The value book, the values section, and the address of the levels of weights if there are any."""
    writer = _ValueWriter(pool, trie_addresses)
    writer.write_shared()
    levels_mark = None if levels is None else writer.write(levels, _FIELD)
    writer.write(root, _FIELD, is_root=True)
    book, section, addresses = writer.tape.finish()

    def number_of(entry: _Entry, start_of: Callable[[bytes], int]) -> int:
        tag, argument = entry
        if isinstance(argument, bytes):
            argument = start_of(argument) * 64 + len(argument)
        elif tag in (_SHARED, OBJECT):
            argument = addresses[argument]
        if argument >> _ARGUMENT_BITS:
            raise ValueError("value: its repeated parts take more than 256 MiB")
        return argument << 4 | tag

    return book.write(number_of), section, None if levels_mark is None else addresses[levels_mark]
