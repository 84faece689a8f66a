# MIT License
#
# Copyright (c) 2026 The trpkit authors
#
# Permission is hereby granted, free of charge, to any person obtaining a copy
# of this software and associated documentation files (the "Software"), to deal
# in the Software without restriction, including without limitation the rights
# to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
# copies of the Software, and to permit persons to whom the Software is
# furnished to do so, subject to the following conditions:
#
# The above copyright notice and this permission notice shall be included in all
# copies or substantial portions of the Software.
#
# THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
# IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
# FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
# AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
# LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
# OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
# SOFTWARE.

"""Read trpkit files where they lie. The format is described in spec/format.md.

Reading needs only this module. `dumps` and `dump` come from the package trpkit_writer, on first use.
"""

from __future__ import annotations

import builtins
import contextlib
import heapq
import itertools
import math
import mmap
import os
import re
import struct
import zlib
from collections.abc import Callable, Generator, ItemsView, Iterable, Iterator, Mapping, ValuesView
from typing import TYPE_CHECKING, Any, NamedTuple, Optional, Union

if TYPE_CHECKING:
    from trpkit_writer import dump as dump, dumps as dumps  # noqa: F401

__all__ = ["Key", "Trp", "TrpError", "load", "open"]
__version__ = "0.1.0"

Key = Union[str, bytes]
_Data = Union[bytes, memoryview, mmap.mmap]

_MAGIC = b"\x89TRP"
_KEY_BOOK, _VALUE_BOOK, _WEIGHTS, _KEYS, _VALUES = 1, 2, 3, 4, 5
_KEY_CODECS = ("text", "bytes", "int", "sequence", "md5", "sha1", "sha256")
_MAX_KEY_BYTES = 65535
_MAX_DEPTH = 1000
_MAX_DIGITS = 10000


class TrpError(Exception):
    """A file cannot be read. `code` is NOT_TRP, UNSUPPORTED, CHECKSUM, CORRUPT or LIMIT."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code

    def __str__(self) -> str:
        return f"{self.code}: {self.args[1]}"


def _corrupt(message: str) -> TrpError:
    return TrpError("CORRUPT", message)


def _text(stored: bytes) -> str:
    try:
        return stored.decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        raise _corrupt("text is not UTF-8") from None


def _stored(key: Key) -> bytes:
    return key.encode("utf-8", "surrogatepass") if isinstance(key, str) else key


def _integer_key(stored: bytes) -> int:
    if len(stored) != 9 or stored[0] > 1 or (stored[0] == 0 and stored[1] < 128):
        raise _corrupt("a key is no integer")
    return int.from_bytes(stored[1:], "big", signed=stored[0] == 0)


def _stored_integer(key: int) -> bytes:
    """For an integer out of range, bytes that are no key and lie before all keys or after them."""
    if not -2**63 <= key < 2**64:
        return b"\0" if key < 0 else b"\2"
    return bytes((key >= 0,)) + (key % 2**64).to_bytes(8, "big")


# Bytes, rows and books


class _Cursor:
    """A position that only moves forward, and never past `end`."""

    __slots__ = ("data", "pos", "end")

    def __init__(self, data: _Data, pos: int, end: int) -> None:
        self.data = data
        self.pos = pos
        self.end = end

    def at(self, pos: int) -> _Cursor:
        """A new cursor further on."""
        if not self.pos <= pos < self.end:
            raise _corrupt("an address or offset leads backward or out of its section")
        return _Cursor(self.data, pos, self.end)

    def skip(self, size: int) -> int:
        """Pass over `size` bytes, and return where they start."""
        pos = self.pos
        if pos + size > self.end:
            raise _corrupt("data runs past its end")
        self.pos = pos + size
        return pos

    def part(self, size: int) -> _Cursor:
        """Pass over `size` bytes, and return a cursor held to them."""
        return _Cursor(self.data, self.skip(size), self.pos)

    def take(self, size: int) -> bytes:
        return bytes(self.data[self.skip(size):self.pos])

    def byte(self) -> int:
        return self.data[self.skip(1)]

    def uint(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def varint(self) -> int:
        value = 0
        for shift in range(0, 56, 7):
            byte = self.byte()
            value |= (byte & 127) << shift
            if byte < 128:
                return value
        raise _corrupt("a varint has more than 8 bytes")

    def ranged(self, what: str, low: int, high: int) -> int:
        value = self.varint()
        if not low <= value <= high:
            raise _corrupt(f"{what} is out of range")
        return value

    def finish(self, what: str) -> None:
        if self.pos != self.end:
            raise _corrupt(f"{what} is shorter than declared")


class _Row:
    """`count` fields of `bits` bits."""

    __slots__ = ("data", "start", "count", "bits")

    def __init__(self, cursor: _Cursor, count: int, bits: int) -> None:
        if bits > 31:
            raise _corrupt("a row is too wide")
        self.data = cursor.data
        self.start = cursor.skip((count * bits + 7) >> 3)
        self.count = count
        self.bits = bits

    def __getitem__(self, index: int) -> int:
        if not 0 <= index < self.count:
            raise _corrupt("an index lies beyond its row")
        bit = index * self.bits
        span = self.data[self.start + (bit >> 3):self.start + ((bit + self.bits + 7) >> 3)]
        return int.from_bytes(span, "little") >> (bit & 7) & ((1 << self.bits) - 1)


class _Book:
    """The entries that codes name, and the text that they spell."""

    def __init__(self, cursor: _Cursor, max_entry_bytes: int) -> None:
        self.short = cursor.ranged("the number of short codes", 0, 255)
        self.entry_bytes = cursor.ranged("the size of an entry", 1, max_entry_bytes)
        count = cursor.varint()
        self.bases = [0] * 513
        for _ in range(cursor.varint()):
            self.bases[cursor.ranged("a context", 0, 512)] = count
            count += cursor.varint()
        self.entries = cursor.part(count * self.entry_bytes)
        self.text = cursor
        self.seen: dict[int, int] = {}

    def code(self, cursor: _Cursor, context: int) -> int:
        """Read a code, and return its entry."""
        first = cursor.byte()
        index = self.bases[context] + first if first < self.short else (first - self.short) << 8 | cursor.byte()
        entry = self.seen.get(index)
        if entry is None:
            pos = self.entries.pos + index * self.entry_bytes
            if pos >= self.entries.end:
                raise _corrupt("a code has no entry")
            entry = self.seen[index] = self.entries.at(pos).uint(self.entry_bytes)
        return entry

    def spell(self, start: int, length: int) -> bytes:
        start += self.text.pos
        if length and start + length > self.text.end:
            raise _corrupt("an entry lies beyond the book's text")
        return bytes(self.text.data[start:start + length])


# Keys

_RAW_BIT, _LAST_BIT, _FINAL_BIT = 16, 32, 64
_LEAF, _INLINE, _HOME, _POINTER, _HOT = 1, 2, 3, 4, 5
_HEAD_CONTEXT = 512


class _Arc(NamedTuple):
    label: bytes
    final: bool
    before: int  # keys at or below the earlier arcs of its node
    node: int  # where the node it leads to starts, or 0 for a leaf
    context: int  # of that node
    below: Optional[int]  # keys below that node, if a head says


class _Table:
    """The index at the start of a table node."""

    def __init__(self, cursor: _Cursor) -> None:
        _, groups, offset_bits, rank_bits = cursor.take(4)
        self.mask = 0  # a bit for each byte that starts an arc
        count = 0
        for group in range(8):
            if groups >> group & 1:
                mask = cursor.uint(4)
                self.mask |= mask << 32 * group
                count += bin(mask).count("1")
                if not mask or cursor.byte() != count - 1:
                    raise _corrupt("a table miscounts its arcs")
        if not count:
            raise _corrupt("a table has no arcs")
        self.offsets = _Row(cursor, count - 1, offset_bits)
        self.ranks = _Row(cursor, count - 1, rank_bits)
        self.arcs = cursor

    def holding(self, index: int) -> int:
        """The number of the arc that holds the node's key number `index`."""
        low, high = 0, self.ranks.count
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if self.ranks[middle] <= index else (low, middle)
        return low


class _Tries:
    """The keys section, which holds the trie of every dictionary."""

    def __init__(self, book: _Cursor, section: _Cursor, longest: int) -> None:
        hot_count = book.ranged("the number of hot nodes", 0, 1019)
        self.hot = _Row(book, hot_count, book.varint())
        self.link_bits = (hot_count + 4).bit_length()
        self.book = _Book(book, 6)
        self.section = section
        self.longest = longest

    def root(self, address: int, has_empty: bool) -> _Arc:
        """An arc with no label that leads to a root node."""
        cursor = self.section.at(self.section.end - address)
        below, _ = self.head(cursor)
        return _Arc(b"", has_empty, 0, cursor.pos, _HEAD_CONTEXT, below)

    @staticmethod
    def head(cursor: _Cursor) -> tuple[int, int]:
        """Read a head: its count and its size."""
        first = cursor.byte()
        if first < 192:
            return (first >> 4) + 1, (first & 15) + 1
        if first < 255:
            both = (first - 192) << 8 | cursor.byte()
            return (both >> 7) + 1, (both & 127) + 1
        size = cursor.varint()
        return cursor.varint(), size

    @staticmethod
    def pointer(cursor: _Cursor) -> int:
        first = cursor.byte()
        if first < 192:
            return first << 8 | cursor.byte()
        if first < 252:
            return (first - 192) << 16 | cursor.uint(2)
        if first < 255:
            return (first - 252) << 24 | cursor.uint(3)
        return cursor.uint(4)

    def arc(self, cursor: _Cursor, context: int, label: bytes, before: int) -> tuple[_Arc, bool]:
        """Read an arc whose label starts with `label`, and say if it is last. If not, the next is at the cursor."""
        while True:
            entry = self.book.code(cursor, context)
            link = entry >> 7 & ((1 << self.link_bits) - 1)
            if entry & _RAW_BIT:
                piece = cursor.take(entry & 15 or cursor.ranged("the length of a label", 0, self.longest))
            else:
                piece = self.book.spell(entry >> 7 + self.link_bits, entry & 15)
            label += piece
            if len(label) > self.longest:
                raise _corrupt("a key is longer than declared")
            if link:
                break
            if not piece or entry & (_LAST_BIT | _FINAL_BIT):
                raise _corrupt("a code within an arc is empty, last or final")
            context = piece[-1]
        if not label:
            raise _corrupt("a label is empty")
        last, final = bool(entry & _LAST_BIT), bool(entry & _FINAL_BIT)
        below: int | None
        if link == _LEAF:
            if not final:
                raise _corrupt("a leaf is not final")
            below, node = 0, 0
        elif link == _INLINE and last:
            below, node = None, cursor.pos
        elif link in (_INLINE, _HOME):
            below, size = self.head(cursor)
            node = cursor.skip(size)
        else:
            address = self.pointer(cursor) if link == _POINTER else self.hot[link - _HOT]
            target = cursor.at(cursor.end - address)
            below, _ = self.head(target)
            node = target.pos
        return _Arc(label, final, before, node, label[-1] if link == _INLINE else _HEAD_CONTEXT, below), last

    def list_arcs(self, cursor: _Cursor, context: int) -> Iterator[_Arc]:
        previous, before, last = -1, 0, False
        while not last:
            arc, last = self.arc(cursor, context, b"", before)
            if arc.label[0] <= previous:
                raise _corrupt("arcs are out of order")
            yield arc
            previous = arc.label[0]
            context = 256 + previous
            before += arc.final + (arc.below or 0)

    def table_arc(self, table: _Table, byte: int) -> _Arc:
        index = bin(table.mask & ((1 << byte) - 1)).count("1")
        offset, before = (table.offsets[index - 1], table.ranks[index - 1]) if index else (0, 0)
        arc, last = self.arc(table.arcs.at(table.arcs.pos + offset), byte, bytes((byte,)), before)
        if not last:
            raise _corrupt("an arc of a table is not marked last")
        return arc

    def child(self, parent: _Arc, byte: int) -> _Arc | None:
        """The first arc that does not start with less than `byte`."""
        cursor = self.section.at(parent.node)
        if cursor.data[cursor.pos] == 255:
            table = _Table(cursor)
            later = table.mask >> byte
            return self.table_arc(table, byte + (later & -later).bit_length() - 1) if later else None
        return next((arc for arc in self.list_arcs(cursor, parent.context) if arc.label[0] >= byte), None)

    def children_from(self, parent: _Arc, index: int) -> Iterator[_Arc]:
        """The arcs from the one that holds the node's key number `index`."""
        cursor = self.section.at(parent.node)
        if cursor.data[cursor.pos] == 255:
            table = _Table(cursor)
            passed = table.holding(index) if index else 0
            firsts = (byte for byte in range(table.mask.bit_length()) if table.mask >> byte & 1)
            return (self.table_arc(table, byte) for byte in itertools.islice(firsts, passed, None))
        arcs = self.list_arcs(cursor, parent.context)
        return itertools.dropwhile(
            lambda arc: arc.below is not None and arc.before + arc.final + arc.below <= index, arcs
        ) if index else arcs


class _Location(NamedTuple):
    """Where some bytes fall among the keys of a trie."""

    before: int  # the number of keys that come before them
    prefix: Optional[tuple[int, int]]  # the length and the rank of the longest key that they start with


class _Trie:
    """The `count` keys of one dictionary."""

    def __init__(self, tries: _Tries | None, address: int, has_empty: bool, count: int) -> None:
        self.tries = tries
        self.count = count
        self.root = self.section().root(address, has_empty) if address else _Arc(b"", has_empty, 0, 0, 0, 0)
        if self.root.below != count - has_empty:
            raise _corrupt("a dictionary and its trie differ in their number of keys")

    def section(self) -> _Tries:
        if self.tries is None:
            raise _corrupt("the keys or their book are missing")
        return self.tries

    def locate(self, text: bytes) -> _Location:
        arc, rank, start = self.root, 0, 0  # the arc, the rank of its first key, and the bytes before its label
        way: list[tuple[_Arc, int, int]] = []  # for each node passed: its arc, its first rank and the byte taken
        prefix = None
        while True:
            part = text[start:start + len(arc.label)]
            if part != arc.label:
                return _Location(rank if part < arc.label else self.rank_after(way), prefix)
            start += len(part)
            if arc.final:
                prefix = start, rank
            if start == len(text):
                return _Location(rank, prefix)
            child = self.section().child(arc, text[start]) if arc.node else None
            if child is None:
                return _Location(self.rank_after(way), prefix)
            way.append((arc, rank + arc.final, text[start]))
            rank += arc.final + child.before
            arc = child
            if rank >= self.count or start + len(arc.label) > self.section().longest:
                raise _corrupt("there are more keys or longer keys than declared")

    def rank_after(self, way: list[tuple[_Arc, int, int]]) -> int:
        """The rank after all keys at or below the arc that `way` leads to. It is that of the nearest later arc."""
        for parent, first, byte in reversed(way):
            later = self.section().child(parent, byte + 1)
            if later is not None:
                return min(first + later.before, self.count)
        return self.count

    def rank(self, key: bytes) -> int | None:
        arc, rank, start = self.root, 0, 0
        while start < len(key):
            child = self.section().child(arc, key[start]) if arc.node else None
            if child is None or not key.startswith(child.label, start):
                return None
            rank += arc.final + child.before
            arc, start = child, start + len(child.label)
            if rank >= self.count or start > self.section().longest:
                raise _corrupt("there are more keys or longer keys than declared")
        return rank if arc.final else None

    def with_prefix(self, prefix: bytes) -> range:
        """The ranks of the keys that start so."""
        stem = prefix.rstrip(b"\xff")
        end = self.locate(stem[:-1] + bytes((stem[-1] + 1,))).before if stem else self.count
        return range(self.locate(prefix).before, end)

    def walk(self, ranks: range) -> Iterator[tuple[bytes, int]]:
        """The keys of these ranks, each with its rank. A walk to the last key also checks that no more follow."""
        if not ranks and self.count:
            return
        arc, rank, key = self.root, 0, bytearray()
        # For each open node: its other arcs, the length of the key above it, its first rank, and its count.
        stack: list[tuple[Iterator[_Arc], int, int, int | None]] = []
        while True:
            if arc.final:
                if rank >= self.count:
                    raise _corrupt("there are more keys than declared")
                if rank >= ranks.start:
                    yield bytes(key), rank
                rank += 1
                if rank == ranks.stop < self.count:
                    return
            passed = max(ranks.start - rank, 0)  # above 0 only on the way down to the first key
            if arc.node:
                stack.append((self.section().children_from(arc, passed), len(key), rank, arc.below))
            elif passed:
                raise _corrupt("a node has fewer keys than declared")
            while stack:
                arcs, length, first, below = stack[-1]
                following = next(arcs, None)
                if passed and following and following.before <= passed:
                    rank += following.before
                expected = following.before if following else below
                if (expected is not None and rank - first != expected) or (passed and not following):
                    raise _corrupt("a node has more or fewer keys than declared")
                if following:
                    arc = following
                    break
                stack.pop()
            else:
                return
            key[length:] = arc.label
            if len(key) > self.section().longest:
                raise _corrupt("a key is longer than declared")


# Values
#
# Each tag is of one of three kinds. A scalar has a row in _SCALARS. A container has a subclass of _Container in
# _CONTAINERS. Shared, repeat and sized stand for another value, and _Values.resolve sees through them.

(_TEXT, _TEXT_END, _RAW, _CONSTANT, _INTEGER, _DECIMAL, _DOUBLE, _NUMERAL, _BLOB,
 _SHARED, _REPEAT, _SIZED, _ARRAY, _OBJECT, _DICTIONARY) = range(15)
_SHARED_CONTEXT = _ROOT_CONTEXT = 256
_NAME_CONTEXT = 257
_SHORT_RUN, _RUN_STRIDE = 16, 8
_SCALAR_SIZE, _KEY_SIZE, _CONTAINER_SIZE = 2, 2, 8
_JSON_NUMBER = re.compile(rb"-?(?:0|[1-9][0-9]*)((?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?)")

_Place = tuple[_Cursor, int]  # where a value starts, and the context to read it in


class _Code(NamedTuple):
    """The first code of a value, with references followed."""

    tag: int
    argument: int
    cursor: _Cursor  # at what follows the code
    context: int
    sized: bool  # the value must end where the cursor does
    size: int  # the unpacked size if it is declared, else 0


class _Values:
    """The values section: finds values and passes over them, but builds none."""

    def __init__(self, book: _Cursor, section: _Cursor, tries: _Tries | None, depth: int) -> None:
        self.book = _Book(book, 4)
        self.section = section
        self.tries = tries
        self.depth = depth

    def root(self) -> _Place:
        return self.section.at(self.section.pos), _ROOT_CONTEXT

    def code(self, cursor: _Cursor, context: int) -> tuple[int, int]:
        entry = self.book.code(cursor, context)
        return entry & 15, entry >> 4

    def jump(self, cursor: _Cursor, pos: int) -> _Cursor:
        if pos < cursor.pos:
            raise _corrupt("an address leads backward")
        return self.section.at(pos)

    def check_depth(self, depth: int) -> None:
        if depth > self.depth:
            raise _corrupt("a value is deeper than declared")

    def resolve(self, cursor: _Cursor, context: int) -> _Code:
        """Start on a value. Once the result is read to its end, `cursor` is past the value."""
        tag, argument = self.code(cursor, context)
        if tag in (_SHARED, _REPEAT):
            if tag == _SHARED:
                target, context = self.section.end - argument, _SHARED_CONTEXT
            else:
                distance = cursor.varint()
                target = cursor.pos + distance
            cursor = self.jump(cursor, target)
            tag, argument = self.code(cursor, context)
        sized, size = tag == _SIZED, 0
        if sized:
            size, cursor = self.sized(cursor, argument)
            tag, argument = self.code(cursor, context)
        if tag not in _SCALARS and tag not in _CONTAINERS:
            raise _corrupt(f"tag {tag} is unknown or out of place")
        return _Code(tag, argument, cursor, context, sized, size)

    @staticmethod
    def sized(cursor: _Cursor, argument: int) -> tuple[int, _Cursor]:
        size = cursor.varint() if _flag(argument) else 0
        return size, cursor.part(cursor.varint())

    def container(self, code: _Code) -> _Container:
        return _CONTAINERS[code.tag](self, code.cursor, code.argument, code.context)

    def skip_flat(self, cursor: _Cursor, tag: int, argument: int) -> None:
        """Pass over what follows a code that is not a container's."""
        if tag in _SCALARS:
            _SCALARS[tag].skip(self, cursor, tag, argument)
        elif tag == _REPEAT:
            cursor.varint()
        elif tag == _SIZED:
            self.sized(cursor, argument)
        elif tag != _SHARED:
            raise _corrupt(f"tag {tag} is unknown or out of place")

    def skip(self, cursor: _Cursor, contexts: Iterator[int]) -> None:
        """Pass over a value for each context. No reference is followed, so this is linear in the bytes passed."""
        stack = [contexts]
        while stack:
            for context in stack[-1]:
                tag, argument = self.code(cursor, context)
                if tag not in _CONTAINERS:
                    self.skip_flat(cursor, tag, argument)
                    continue
                self.check_depth(len(stack))
                container = _CONTAINERS[tag](self, cursor, argument, context)
                if container.has_part:
                    stack.append(iter((context,)))
                    break
                run = container.run()
                if run is not None and run.offsets is None:
                    stack.append(map(container.context_of, range(container.count)))
                    break
            else:
                stack.pop()

    def pieces(self, cursor: _Cursor, tag: int, argument: int) -> Iterator[tuple[int, int]]:
        """Where each part of a string starts and ends."""
        text = self.book.text
        while True:
            if tag == _RAW:
                ends = _flag(argument)
                start = cursor.skip(cursor.varint())
                end = cursor.pos
            elif tag in (_TEXT, _TEXT_END):
                ends = tag == _TEXT_END
                start = text.pos + (argument >> 6)
                end = start + (argument & 63)
                if start < end > text.end:
                    raise _corrupt("an entry lies beyond the book's text")
            else:
                raise _corrupt("a string goes on with something else")
            if start == end and tag != _TEXT_END:
                raise _corrupt("a part of a string is empty")
            yield start, end
            if ends:
                return
            tag, argument = self.code(cursor, cursor.data[end - 1])

    def string(self, cursor: _Cursor, tag: int, argument: int, limit: int) -> bytes | None:
        """A string's bytes, or None as soon as they exceed `limit`."""
        result = bytearray()
        for start, end in self.pieces(cursor, tag, argument):
            if len(result) + end - start > limit:
                return None
            result += cursor.data[start:end]
        return bytes(result)

    def name(self, cursor: _Cursor, limit: int) -> bytes | None:
        """Like `string`, for a member's name."""
        tag, argument, cursor, *_ = self.resolve(cursor, _NAME_CONTEXT)
        if tag == _DECIMAL and argument >> 7 in (_TEXT_STYLE, _SHORT_TEXT_STYLE):
            return _spell_decimal(_digits(cursor, argument), argument >> 3).encode()
        if tag not in (_TEXT, _TEXT_END, _RAW):
            raise _corrupt("a name is not a string")
        return self.string(cursor, tag, argument, limit)


class _Decoder:
    """Builds one value, within the caller's limit and the size that the file declares."""

    def __init__(self, values: _Values, options: _Options, declared: int) -> None:
        self.values = values
        self.options = options
        self.declared = declared
        self.room = min(declared, options.max_unpacked_bytes)
        self.used = 0
        self.shapes: dict[int, tuple[list[str], int]] = {}  # by position: the names, and their unpacked size

    def too_large(self) -> TrpError:
        if self.room < self.declared:
            return TrpError("LIMIT", f"the value unpacks to more than max_unpacked_bytes ({self.room})")
        return _corrupt("a value is larger than declared")

    def expect(self, size: int) -> None:
        if self.used + size > self.room:
            raise self.too_large()

    def charge(self, size: int) -> None:
        self.expect(size)
        self.used += size

    def read(self, place: _Place, depth: int, root_key: Callable[[bytes], Key | int] = _text) -> Any:
        """The value at `place`, which lies inside `depth` containers. Its cursor ends up past it."""
        stack: list[tuple[_Builder, _Code]] = []
        while True:
            code = self.values.resolve(*place)
            self.expect(code.size)
            value = None
            if code.tag in _SCALARS:
                self.charge(_SCALAR_SIZE)
                value = _SCALARS[code.tag].read(self, code.cursor, code.tag, code.argument)
                if code.sized:
                    code.cursor.finish("a sized value")
            else:
                self.values.check_depth(depth + len(stack) + 1)
                self.charge(_CONTAINER_SIZE)
                container = self.values.container(code)
                self.expect(container.count * _SCALAR_SIZE)
                stack.append((container.build(self, _text if stack else root_key), code))
            while stack:
                try:
                    place = stack[-1][0].send(value)
                    break
                except StopIteration as done:
                    value = done.value
                    _, code = stack.pop()
                    if code.sized:
                        code.cursor.finish("a sized value")
            else:
                return value


class _Options(NamedTuple):
    max_unpacked_bytes: int
    parse_numeral: Callable[[str], Any]
    parse_big_integer: Callable[[str], Any]
    int_keys: bool = False


# Scalars


def _flag(argument: int) -> bool:
    if argument > 1:
        raise _corrupt("an argument is out of range")
    return argument == 1


def _unzigzag(value: int) -> int:
    return (value >> 1) ^ -(value & 1)


def _number(value: float) -> int | float:
    """An int if that loses nothing."""
    if value.is_integer() and abs(value) < 2**53 and (value != 0 or str(value) == "0.0"):
        return int(value)
    return value


def _big_integer(text: str) -> int:
    """int(text), in parts that are shorter than any limit the interpreter may set on digits."""
    digits = text.lstrip("-")
    value = 0
    for start in range(0, len(digits), 600):
        part = digits[start:start + 600]
        value = value * 10 ** len(part) + int(part)
    return -value if text.startswith("-") else value


_NUMBER_STYLE, _NUMERAL_STYLE, _TEXT_STYLE, _FLOAT_STYLE, _SHORT_TEXT_STYLE = range(5)


def _digits(cursor: _Cursor, argument: int) -> int:
    digits = cursor.uint(argument & 7)
    if digits > 2 * 10**15:
        raise _corrupt("a decimal has too many digits")
    return _unzigzag(digits)


def _spell_decimal(digits: int, form: int) -> str:
    """`form` is the scale, plus 16 times the style."""
    style, scale = divmod(form, 16)
    while style == _SHORT_TEXT_STYLE and scale and digits % 10 == 0:
        digits, scale = digits // 10, scale - 1
    text = str(abs(digits)).zfill(scale + 1)
    return ("-" if digits < 0 else "") + (f"{text[:-scale]}.{text[-scale:]}" if scale else text)


def _decimal(options: _Options, digits: int, form: int) -> Any:
    style, scale = divmod(form, 16)
    if style == _FLOAT_STYLE and digits % 10**scale == 0:
        return options.parse_numeral(f"{digits // 10**scale}.0")
    if style in (_NUMBER_STYLE, _FLOAT_STYLE):
        return _number(digits / 10**scale)
    if style == _NUMERAL_STYLE and scale:
        return options.parse_numeral(_spell_decimal(digits, form))
    if style in (_TEXT_STYLE, _SHORT_TEXT_STYLE):
        return _spell_decimal(digits, form)
    raise _corrupt("a decimal's style is unknown")


def _read_string(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> str:
    stored = decoder.values.string(cursor, tag, argument, decoder.room - decoder.used)
    if stored is None:
        raise decoder.too_large()
    decoder.charge(len(stored))
    return _text(stored)


def _read_constant(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> bool | None:
    if argument > 2:
        raise _corrupt("a constant is unknown")
    return (None, False, True)[argument]


def _read_integer(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> int:
    return _unzigzag(argument)


def _read_decimal(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> Any:
    return _decimal(decoder.options, _digits(cursor, argument), argument >> 3)


def _read_double(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> int | float:
    return _number(struct.unpack("<d", cursor.take(8))[0])


def _read_numeral(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> Any:
    stored = _read_blob(decoder, cursor, tag, 0)
    is_integer = _flag(argument)
    if len(stored.translate(None, b"+-.eE")) > _MAX_DIGITS:
        raise _corrupt("a numeral has too many digits")
    match = _JSON_NUMBER.fullmatch(stored)
    if match is None or is_integer == bool(match[1]):
        raise _corrupt("a numeral is not what its argument says")
    return (decoder.options.parse_big_integer if is_integer else decoder.options.parse_numeral)(stored.decode())


def _read_blob(decoder: _Decoder, cursor: _Cursor, tag: int, argument: int) -> bytes:
    part = cursor.part(cursor.varint())
    decoder.charge(part.end - part.pos)
    return part.take(part.end - part.pos)


def _skip_string(values: _Values, cursor: _Cursor, tag: int, argument: int) -> None:
    for _ in values.pieces(cursor, tag, argument):
        pass


def _skip_nothing(values: _Values, cursor: _Cursor, tag: int, argument: int) -> None:
    pass


def _skip_decimal(values: _Values, cursor: _Cursor, tag: int, argument: int) -> None:
    cursor.skip(argument & 7)


def _skip_double(values: _Values, cursor: _Cursor, tag: int, argument: int) -> None:
    cursor.skip(8)


def _skip_blob(values: _Values, cursor: _Cursor, tag: int, argument: int) -> None:
    cursor.skip(cursor.varint())


class _Scalar(NamedTuple):
    """How to read, and how to pass over, what follows a scalar's code."""

    read: Callable[[_Decoder, _Cursor, int, int], Any]
    skip: Callable[[_Values, _Cursor, int, int], None]


_SCALARS = {
    _TEXT: _Scalar(_read_string, _skip_string),
    _TEXT_END: _Scalar(_read_string, _skip_string),
    _RAW: _Scalar(_read_string, _skip_string),
    _CONSTANT: _Scalar(_read_constant, _skip_nothing),
    _INTEGER: _Scalar(_read_integer, _skip_nothing),
    _DECIMAL: _Scalar(_read_decimal, _skip_decimal),
    _DOUBLE: _Scalar(_read_double, _skip_double),
    _NUMERAL: _Scalar(_read_numeral, _skip_blob),
    _BLOB: _Scalar(_read_blob, _skip_blob),
}


# Containers

# Yields the place of each child, is sent its value, and returns the container's. This takes the place of recursion.
_Builder = Generator[_Place, Any, Any]


class _Run:
    """A run of values. A long one moves `cursor` past itself at once, and a short one as it is read."""

    __slots__ = ("offsets", "cursor")

    def __init__(self, cursor: _Cursor, count: int) -> None:
        self.offsets: _Row | None = None
        self.cursor = cursor
        if count > _SHORT_RUN:
            length = cursor.ranged("the length of a run", count, 2**31)
            self.offsets = _Row(cursor, (count - 1) // _RUN_STRIDE, length.bit_length())
            self.cursor = cursor.part(length)


class _Container:
    """What follows a container's code. Making one moves the cursor to its run, which can then be used once."""

    count: int
    has_part = False  # one value follows, and no run

    def __init__(self, values: _Values, cursor: _Cursor, argument: int, context: int) -> None:
        self.values = values
        self.cursor = cursor
        self.context = context

    def find(self, step: Key | int) -> int | None:
        """The index in the run that a step of a path names."""
        raise NotImplementedError

    def build(self, decoder: _Decoder, make_key: Callable[[bytes], Key | int]) -> _Builder:
        raise NotImplementedError

    def context_of(self, index: int) -> int:
        return self.context

    def run(self) -> _Run | None:
        """None if no values are stored, so that all are null."""
        return _Run(self.cursor, self.count)

    def seek(self, index: int) -> _Place | None:
        run = self.run()
        if run is None:
            return None
        cursor, first = run.cursor, 0
        if run.offsets is not None and index >= _RUN_STRIDE:
            first = index - index % _RUN_STRIDE
            cursor.skip(run.offsets[index // _RUN_STRIDE - 1])
        self.values.skip(cursor, map(self.context_of, range(first, index)))
        return cursor, self.context_of(index)

    def build_run(self, decoder: _Decoder) -> Generator[_Place, Any, list[Any]]:
        run = self.run()
        if run is None:
            decoder.charge(self.count * _SCALAR_SIZE)
            return [None] * self.count
        cursor, offsets, start = run.cursor, run.offsets, run.cursor.pos
        items = []
        for index in range(self.count):
            if offsets is not None and index and index % _RUN_STRIDE == 0:
                if offsets[index // _RUN_STRIDE - 1] != cursor.pos - start:
                    raise _corrupt("an offset is not where its value starts")
            items.append((yield cursor, self.context_of(index)))
        if offsets is not None:
            cursor.finish("a run")
        return items


class _Array(_Container):
    def __init__(self, values: _Values, cursor: _Cursor, argument: int, context: int) -> None:
        super().__init__(values, cursor, argument, context)
        self.count = argument - 1 if argument else cursor.ranged("the length of an array", 0, cursor.end - cursor.pos)

    def find(self, step: Key | int) -> int | None:
        return step if isinstance(step, int) and not isinstance(step, bool) and 0 <= step < self.count else None

    def build(self, decoder: _Decoder, make_key: Callable[[bytes], Key | int]) -> _Builder:
        return self.build_run(decoder)


class _Object(_Container):
    def __init__(self, values: _Values, cursor: _Cursor, argument: int, context: int) -> None:
        super().__init__(values, cursor, argument, context)
        shape = values.jump(cursor, values.section.end - argument) if argument else cursor
        self.shape = shape.pos
        self.count, has_fields = divmod(shape.ranged("the size of a shape", 0, 2 * (shape.end - shape.pos)), 2)
        self.fields = shape.skip(self.count) if has_fields else None
        self.first_name = shape.pos
        if not argument:
            for _ in range(self.count):
                self.skip_name(cursor)

    def skip_name(self, cursor: _Cursor) -> None:
        self.values.skip_flat(cursor, *self.values.code(cursor, _NAME_CONTEXT))

    def names(self, limit: int) -> Iterator[bytes | None]:
        """Each name, or None for one of more than `limit` bytes."""
        cursor = _Cursor(self.cursor.data, self.first_name, self.values.section.end)
        for _ in range(self.count):
            yield self.values.name(cursor.at(cursor.pos), limit)
            self.skip_name(cursor)

    def context_of(self, index: int) -> int:
        return 256 if self.fields is None else 256 + self.cursor.data[self.fields + index]

    def find(self, step: Key | int) -> int | None:
        if not isinstance(step, (str, bytes)):
            return None
        wanted = _stored(step)
        return next((index for index, name in enumerate(self.names(len(wanted))) if name == wanted), None)

    def build(self, decoder: _Decoder, make_key: Callable[[bytes], Key | int]) -> _Builder:
        if self.shape in decoder.shapes:
            names, size = decoder.shapes[self.shape]
            decoder.charge(size)
        else:
            names, used = [], decoder.used
            for name in self.names(_MAX_KEY_BYTES):
                if name is None:
                    raise _corrupt("a name is too long")
                decoder.charge(_KEY_SIZE + len(name))
                names.append(_text(name))
            if len(set(names)) < len(names):
                raise _corrupt("a shape has a name twice")
            decoder.shapes[self.shape] = names, decoder.used - used
        return dict(zip(names, (yield from self.build_run(decoder))))


class _Dictionary(_Container):
    HAS_EMPTY, HAS_VALUES, HAS_ORDER, HAS_COLUMN = 1, 2, 4, 8

    def __init__(self, values: _Values, cursor: _Cursor, argument: int, context: int) -> None:
        super().__init__(values, cursor, argument, context)
        self.has_part = bool(argument & self.HAS_COLUMN)
        if argument > 15 or (self.has_part and argument & self.HAS_VALUES):
            raise _corrupt("a dictionary has an unknown flag")
        self.flags = argument
        self.count = cursor.ranged("the size of a dictionary", 0, 2**31 - 1)
        self.trie = _Trie(values.tries, cursor.varint(), bool(argument & self.HAS_EMPTY), self.count)
        self.order = _Row(cursor, self.count, (self.count - 1).bit_length()) if argument & self.HAS_ORDER else None

    def run(self) -> _Run | None:
        return super().run() if self.flags & self.HAS_VALUES else None

    def find(self, step: Key | int) -> int | None:
        return self.trie.rank(_stored(step)) if isinstance(step, (str, bytes)) else None

    def build(self, decoder: _Decoder, make_key: Callable[[bytes], Key | int]) -> _Builder:
        keys = []
        for key, _ in self.trie.walk(range(self.count)):
            decoder.charge(_KEY_SIZE + len(key))
            keys.append(make_key(key))
        if self.has_part:
            items = _array((yield self.cursor, self.context), self.count)
        else:
            items = yield from self.build_run(decoder)
        if self.order is None:
            return dict(zip(keys, items))
        ranks = (self.order[index] for index in range(self.count))
        result = {keys[rank]: items[rank] for rank in ranks if rank < self.count}
        if len(result) < self.count:
            raise _corrupt("a dictionary's order does not name each key once")
        return result


# Columns

_COLUMN = 15
_NUMBERS, _PICKS, _LISTS, _SPARSE, _RECORDS = range(5)


class _Integers:
    """The `count` integers of a column. Making one moves the cursor past them."""

    def __init__(self, cursor: _Cursor, count: int) -> None:
        self.count = count
        self.shift = cursor.byte()
        length = cursor.varint()
        if self.shift > 7 or count > 64 * length:
            raise _corrupt("a column's blocks are out of range")
        self.offsets = _Row(cursor, (count - 1) >> self.shift, length.bit_length())
        self.blocks = cursor.part(length)

    def block(self, number: int) -> Iterator[int]:
        cursor = self.blocks.at(self.blocks.pos + (self.offsets[number - 1] if number else 0))
        has_steps, bits = divmod(cursor.byte(), 64)
        if has_steps > 1:
            raise _corrupt("a block has an unknown flag")
        base = value = _unzigzag(cursor.varint())
        step = _unzigzag(cursor.varint()) if has_steps else 0
        count = min(1 << self.shift, self.count - (number << self.shift))
        row = None if bits == 32 else _Row(cursor, count, bits)
        for index in range(count):
            value = (value + step if has_steps else base) + (_unzigzag(cursor.varint()) if row is None else row[index])
            if abs(value) > 10**15:
                raise _corrupt("an integer of a column is out of range")
            yield value

    def __iter__(self) -> Iterator[int]:
        return itertools.chain.from_iterable(map(self.block, range(self.offsets.count + 1)))

    def __getitem__(self, index: int) -> int:
        number, within = divmod(index, 1 << self.shift)
        return next(itertools.islice(self.block(number), within, None))


class _WithGaps(list[Any]):
    """The items of a column of records, of which those at `gaps` lack the member."""

    gaps: set[int]


def _array(value: Any, count: int | None = None) -> list[Any]:
    if not isinstance(value, list) or count not in (None, len(value)):
        raise _corrupt("a column is no array, or has the wrong length")
    return value


class _Column(_Array):
    def __init__(self, values: _Values, cursor: _Cursor, argument: int, context: int) -> None:
        _Container.__init__(self, values, cursor, argument, context)
        self.detail, self.form = divmod(argument, 8)
        if self.form > _RECORDS:
            raise _corrupt("a column's form is unknown")
        self.count = cursor.ranged("the length of a column", 1, 64 * (values.section.end - cursor.pos))
        if self.form != _RECORDS:
            self.integers = _Integers(cursor, self.count)
        self.has_part = self.form != _NUMBERS

    def run(self) -> _Run | None:
        return None

    def span(self, start: int, end: int, length: int) -> range:
        """The items of a part of `length` that belong to one item."""
        if not 0 <= start <= end <= length or (self.form != _LISTS and end > start + 1):
            raise _corrupt("a column's integers do not fit its part")
        return range(start, end)

    def build(self, decoder: _Decoder, make_key: Callable[[bytes], Key | int]) -> _Builder:
        is_list = self.form in (_LISTS, _RECORDS)
        each = self.detail if self.form == _PICKS else _CONTAINER_SIZE if is_list else _SCALAR_SIZE
        decoder.charge(self.count * each)
        if self.form == _NUMBERS:
            return [_decimal(decoder.options, digits, self.detail) for digits in self.integers]
        part = yield self.cursor, self.context
        if self.form == _RECORDS:
            return self.records(decoder, part)
        items = _array(part)
        if self.form == _PICKS:
            if any(isinstance(item, (list, dict)) for item in items):
                raise _corrupt("a column picks a container")
            return [items[self.span(index, index + 1, len(items)).start] for index in self.integers]
        ends = list(self.integers)
        spans = [self.span(start, end, len(items)) for start, end in zip([0, *ends], ends)]
        if self.form == _LISTS:
            return [items[span.start:span.stop] for span in spans]
        sparse = [items[span.start] if span else None for span in spans]
        if not self.detail:
            return sparse
        members = _WithGaps(sparse)
        members.gaps = {index for index, span in enumerate(spans) if not span}
        return members

    def records(self, decoder: _Decoder, part: Any) -> list[Any]:
        if not part or not isinstance(part, (list, dict)):
            raise _corrupt("records have no columns")
        if isinstance(part, list):
            return [list(row) for row in zip(*(_array(column, self.count) for column in part))]
        decoder.charge(self.count * sum(_KEY_SIZE + len(_stored(name)) for name in part))
        rows: list[dict[str, Any]] = [{} for _ in range(self.count)]
        for name, column in part.items():
            gaps = column.gaps if isinstance(column, _WithGaps) else set()
            for index, value in enumerate(_array(column, self.count)):
                if index not in gaps:
                    rows[index][name] = value
        return rows


_CONTAINERS: dict[int, type[_Container]] = {
    _ARRAY: _Array,
    _OBJECT: _Object,
    _DICTIONARY: _Dictionary,
    _COLUMN: _Column,
}


# Paths


class _Node:
    """A value that a path has reached. This one is a scalar with no place: null, or a decimal's digits and form."""

    def __init__(self, decimal: tuple[int, int] | None = None) -> None:
        self.decimal = decimal

    def child(self, step: Key | int) -> _Node | None:
        return None

    def read(self, decoder: _Decoder) -> Any:
        decoder.charge(_SCALAR_SIZE)
        return self.decimal and _decimal(decoder.options, *self.decimal)


# What a sparse column gives where a record lacks the member.
_LACKING = _Node()


class _Stored(_Node):
    """A value that lies in the file, inside `depth` containers."""

    def __init__(self, values: _Values, place: _Place, depth: int) -> None:
        self.values = values
        self.pos, self.context = place[0].pos, place[1]
        self.depth = depth

    def place(self) -> _Place:
        return self.values.section.at(self.pos), self.context

    def open(self) -> _Container | None:
        code = self.values.resolve(*self.place())
        if code.tag not in _CONTAINERS:
            return None
        self.values.check_depth(self.depth + 1)
        return self.values.container(code)

    def array(self, count: int | None = None) -> _Array:
        array = self.open()
        if not isinstance(array, _Array) or count not in (None, array.count):
            raise _corrupt("a column is no array, or has the wrong length")
        return array

    def read(self, decoder: _Decoder) -> Any:
        return decoder.read(self.place(), self.depth)

    def child(self, step: Key | int) -> _Node | None:
        container = self.open()
        index = None if container is None else container.find(step)
        return None if container is None or index is None else self.item(container, index)

    def item(self, container: _Container, index: int) -> _Node:
        """Item `index` of what `open` has just given."""
        if isinstance(container, _Column) and container.form == _NUMBERS:
            return _Node((container.integers[index], container.detail))
        if not container.has_part:
            place = container.seek(index)
            return _Node() if place is None else _Stored(self.values, place, self.depth + 1)
        part = _Stored(self.values, (container.cursor, container.context), self.depth + 1)
        if not isinstance(container, _Column):
            return part.item(part.array(container.count), index)
        if container.form == _RECORDS:
            return _Record(part, container.count, index)
        array, end = part.array(), container.integers[index]
        if container.form == _PICKS:
            return part.item(array, container.span(end, end + 1, array.count).start)
        span = container.span(container.integers[index - 1] if index else 0, end, array.count)
        if container.form == _LISTS:
            return _List(part, span)
        if not span:
            return _LACKING if container.detail else _Node()
        found = part.item(array, span.start)
        return _Node() if found is _LACKING else found


class _List(_Node):
    def __init__(self, part: _Stored, span: range) -> None:
        self.part, self.span = part, span

    def child(self, step: Key | int) -> _Node | None:
        is_index = isinstance(step, int) and not isinstance(step, bool) and 0 <= step < len(self.span)
        return self.part.child(self.span.start + int(step)) if is_index else None

    def read(self, decoder: _Decoder) -> Any:
        decoder.charge(_CONTAINER_SIZE)
        return [self.part.item(self.part.array(), index).read(decoder) for index in self.span]


class _Record(_Node):
    def __init__(self, part: _Stored, count: int, index: int) -> None:
        self.part, self.count, self.index = part, count, index

    def child(self, step: Key | int) -> _Node | None:
        column = self.part.child(step)
        if column is None:
            return None
        if not isinstance(column, _Stored):
            raise _corrupt("records have no columns")
        member = column.item(column.array(self.count), self.index)
        return None if member is _LACKING and not isinstance(step, int) else member

    def read(self, decoder: _Decoder) -> Any:
        decoder.charge(_CONTAINER_SIZE)
        part = self.part.open()
        if isinstance(part, _Array):
            return [member.read(decoder) for member in map(self.child, range(part.count)) if member]
        if not isinstance(part, _Object):
            raise _corrupt("records have no columns")
        record = {}
        for name in part.names(_MAX_KEY_BYTES):
            if name is None:
                raise _corrupt("a name is too long")
            decoder.charge(_KEY_SIZE + len(name))
            member = self.child(name)
            if member:
                record[_text(name)] = member.read(decoder)
        return record


# Weights
#
# Above the weights lie levels of maxima, each over a block of 16 items below. The heaviest block is taken from a heap
# and replaced by its parts, again and again, and a single key that comes out is the next result. So the best of 4,096
# keys is found by opening three blocks.

_WEIGHT_BLOCK = 16


class _Weights:
    """The weights of `count` keys. They lie outside the header's depth, so each array is opened as if at the root."""

    def __init__(self, values: _Values, section: _Cursor, count: int) -> None:
        self.values = values
        place = values.section.at(values.section.end - section.at(section.pos).varint()), _ROOT_CONTEXT
        self.all = _Stored(values, place, 0)
        self.counts = [count]
        while self.counts[-1] > _WEIGHT_BLOCK:
            self.counts.append(-(-self.counts[-1] // _WEIGHT_BLOCK))

    @staticmethod
    def seek(array: _Stored, count: int, index: int) -> _Place:
        items = array.array(count)
        place = None if isinstance(items, _Column) else items.seek(index)
        if place is None:
            raise _corrupt("the weights are in a column")
        return place

    def read(self, level: int, indexes: range) -> Iterator[float]:
        array = _Stored(self.values, self.seek(self.all, len(self.counts), level), 0)
        place = self.seek(array, self.counts[level], indexes.start)
        size = _SCALAR_SIZE * len(indexes)
        decoder = _Decoder(self.values, _Options(size, str, str), size)
        for _ in indexes:
            weight = decoder.read(place, 0)
            if type(weight) not in (int, float) or not math.isfinite(weight):
                raise _corrupt("a weight is no finite number")
            yield weight

    def heaviest(self, ranks: range) -> Iterator[int]:
        """These ranks, heaviest first and then in order."""
        heap = [(0.0, 0, len(self.counts))] if ranks else []  # of a block: its weight negated, first rank and level
        while heap:
            _, rank, level = heapq.heappop(heap)
            if level == 0:
                yield rank
                continue
            size = _WEIGHT_BLOCK ** (level - 1)
            end = min(rank + size * _WEIGHT_BLOCK, ranks.stop)
            indexes = range(max(rank, ranks.start) // size, (end - 1) // size + 1)
            for index, weight in zip(indexes, self.read(level - 1, indexes)):
                heapq.heappush(heap, (-weight, index * size, level - 1))


# Files


def _body(data: _Data, verify: bool) -> _Cursor:
    """Check the frame."""
    length = len(data)
    if not length or not _MAGIC.startswith(bytes(data[:4])):
        raise TrpError("NOT_TRP", "this is not a trpkit file")
    if length < 14:
        raise _corrupt("the file is cut short")
    if data[4] != 1 or data[5]:
        raise TrpError("UNSUPPORTED", f"version {data[4]} with feature flags {data[5]} needs another reader")
    if int.from_bytes(data[6:10], "little") != length or length > 2**31:
        raise _corrupt("the file's length is not the declared one")
    if verify:
        with memoryview(data) as view, view[:-4] as covered:
            checksum = zlib.crc32(covered)
        if checksum != int.from_bytes(data[-4:], "little"):
            raise TrpError("CHECKSUM", "the file does not match its checksum")
    rest = length - 14
    pages = 0 if rest <= 4096 else -(-rest // 4100)
    return _Cursor(data, 10 + 4 * pages, length - 4)


def _sections(body: _Cursor) -> dict[int, _Cursor]:
    lengths: dict[int, int] = {}
    previous = 0
    for _ in range(body.ranged("the number of sections", 0, 64)):
        section = body.varint()
        if section <= previous:
            raise _corrupt("section ids do not ascend")
        lengths[section] = body.varint()
        previous = section
    sections = {section: body.part(length) for section, length in lengths.items()}
    body.finish("the list of sections")
    if _VALUES not in sections:
        raise _corrupt("the values are missing")
    return sections


_MISSING = object()


@contextlib.contextmanager
def _columns() -> Iterator[None]:
    """Reaching into columns takes a call for each that lies inside another."""
    try:
        yield
    except RecursionError:
        raise TrpError("LIMIT", "columns nest deeper than the recursion limit") from None


class Trp(Mapping[Any, Any]):
    """A trpkit file, as a read-only mapping in key order. Get one from `load` or `open`.

    Keys are `str` if `key_codec` is "text", and else the stored `bytes`. Stored bytes may be used to ask for a text
    key too, and an `int` to ask for an integer key. With `int_keys`, those also come back as `int`.
    If the root is an array or a scalar, the mapping is empty: use `get_in` or `decode`.
    """

    def __init__(self, data: _Data, verify: bool, options: _Options) -> None:
        body = _body(data, verify)
        self._count = body.ranged("the number of keys", 0, 2**31 - 1)
        longest = body.ranged("the length of the longest key", 0, _MAX_KEY_BYTES)
        depth = body.ranged("the depth", 0, _MAX_DEPTH)
        self.unpacked_size = body.ranged("the unpacked size", 0, 2**53 - 1)
        codec = body.varint()
        sections = _sections(body)
        if codec >= len(_KEY_CODECS):
            raise TrpError("UNSUPPORTED", f"key codec {codec} is unknown")
        if _VALUE_BOOK not in sections:
            raise _corrupt("the value book is missing")
        has_keys = _KEY_BOOK in sections and _KEYS in sections
        tries = _Tries(sections[_KEY_BOOK], sections[_KEYS], longest) if has_keys else None
        self._values = _Values(sections[_VALUE_BOOK], sections[_VALUES], tries, depth)
        self._weights = sections.get(_WEIGHTS)
        self._options = options
        self._release: Callable[[], None] | None = data.release if isinstance(data, memoryview) else None
        self.key_codec = _KEY_CODECS[codec]
        root = self._root()
        self.is_dictionary = root is not None
        self._trie = _Trie(None, 0, False, 0) if root is None else root.trie
        if self._count != self._trie.count:
            raise _corrupt("the header and the root differ in their number of keys")
        if self._count * (_KEY_SIZE + _SCALAR_SIZE) > self.unpacked_size:
            raise _corrupt("the root is larger than declared")

    def _root(self) -> _Dictionary | None:
        code = self._values.resolve(*self._values.root())
        root = self._values.container(code) if code.tag == _DICTIONARY else None
        return root if isinstance(root, _Dictionary) else None

    def _make_key(self, stored: bytes) -> Any:
        if self.key_codec == "text":
            return _text(stored)
        return _integer_key(stored) if self.key_codec == "int" and self._options.int_keys else stored

    def _bytes_of(self, key: object) -> bytes | None:
        """The stored bytes of a key, or None if the file has another kind."""
        if isinstance(key, bytes) or (isinstance(key, str) and self.key_codec == "text"):
            return _stored(key)
        if isinstance(key, int) and not isinstance(key, bool) and self.key_codec == "int":
            return _stored_integer(key)
        return None

    def _locate(self, key: Key | int) -> tuple[bytes, _Location]:
        stored = self._bytes_of(key)
        if stored is None:
            raise TypeError(f"the file has {self.key_codec} keys, which cannot be compared with {type(key).__name__}")
        return stored, self._trie.locate(stored)

    def _with_prefix(self, prefix: Key) -> range:
        stored = b"" if prefix == "" else self._bytes_of(prefix)
        return range(0) if stored is None else self._trie.with_prefix(stored)

    def _in_range(self, start: Key | int | None, stop: Key | int | None) -> range:
        first = 0 if start is None else self._locate(start)[1].before
        return range(first, self._count if stop is None else self._locate(stop)[1].before)

    def _walk(self, ranks: range) -> Iterator[tuple[Any, int]]:
        left = self.unpacked_size
        for key, rank in self._trie.walk(ranks):
            left -= _KEY_SIZE + len(key)
            if left < 0:
                raise _corrupt("the keys are larger than declared")
            yield self._make_key(key), rank

    def _items(self, ranks: range) -> Iterator[tuple[Any, Any]]:
        return ((key, self.value_at(rank)) for key, rank in self._walk(ranks))

    def _check_rank(self, rank: int) -> None:
        if not 0 <= rank < self._count:
            raise IndexError(f"there is no rank {rank} among {self._count} keys")

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Any]:
        return self.keys_with_prefix(b"")

    def __contains__(self, key: object) -> bool:
        return isinstance(key, (str, bytes, int)) and self.rank(key) is not None

    def __getitem__(self, key: Key | int) -> Any:
        value = self.get_in((key,), _MISSING) if self.is_dictionary else _MISSING
        if value is _MISSING:
            raise KeyError(key)
        return value

    def __repr__(self) -> str:
        return f"<trpkit.Trp of {self._count} keys>" if self.is_dictionary else "<trpkit.Trp>"

    def items(self) -> ItemsView[Any, Any]:
        return _ItemsView(self)

    def values(self) -> ValuesView[Any]:
        return _ValuesView(self)

    def rank(self, key: Key | int) -> int | None:
        """The key's position in key order from 0, or None if it is absent."""
        stored = self._bytes_of(key)
        return None if stored is None else self._trie.rank(stored)

    def key_at(self, rank: int) -> Any:
        """The key at a position in key order, from 0. Raises IndexError if there is none."""
        self._check_rank(rank)
        for key, _ in self._walk(range(rank, rank + 1)):
            return key
        raise _corrupt("there are fewer keys than declared")

    def value_at(self, rank: int) -> Any:
        """The value at a position in key order, from 0. Raises IndexError if there is none."""
        self._check_rank(rank)
        root = _Stored(self._values, self._values.root(), 0)
        dictionary = root.open()
        assert dictionary is not None
        with _columns():
            return root.item(dictionary, rank).read(_Decoder(self._values, self._options, self.unpacked_size))

    def floor(self, key: Key | int) -> tuple[Any, Any] | None:
        """The last key that is not after this one, and its value. None if all keys are after it."""
        stored, (before, prefix) = self._locate(key)
        rank = before if prefix and prefix[0] == len(stored) else before - 1
        return None if rank < 0 else (self.key_at(rank), self.value_at(rank))

    def longest_prefix(self, text: Key) -> tuple[Any, Any] | None:
        """The longest key that `text` starts with, and its value. None if it starts with no key."""
        stored, (_, prefix) = self._locate(text)
        return None if prefix is None else (self._make_key(stored[:prefix[0]]), self.value_at(prefix[1]))

    def keys_with_prefix(self, prefix: Key) -> Iterator[Any]:
        """The keys that start with `prefix`, in order."""
        return (key for key, _ in self._walk(self._with_prefix(prefix)))

    def items_with_prefix(self, prefix: Key) -> Iterator[tuple[Any, Any]]:
        """The keys that start with `prefix` and their values, in order. The limit applies to each value."""
        return self._items(self._with_prefix(prefix))

    def keys_in_range(self, start: Key | int | None = None, stop: Key | int | None = None) -> Iterator[Any]:
        """The keys from `start` up to and without `stop`, in order. None is no bound."""
        return (key for key, _ in self._walk(self._in_range(start, stop)))

    def items_in_range(
        self, start: Key | int | None = None, stop: Key | int | None = None
    ) -> Iterator[tuple[Any, Any]]:
        """Like `keys_in_range`, with each key's value. The limit applies to each value."""
        return self._items(self._in_range(start, stop))

    def complete(self, prefix: Key, limit: int = 10) -> list[tuple[Any, Any]]:
        """The `limit` heaviest keys that start with `prefix`, with their values.

        Ties, and the keys of a file without weights, go in key order.
        """
        if limit < 0:
            raise ValueError(f"limit is a number from 0 up, not {limit}")
        ranks = self._with_prefix(prefix)
        if self._weights is None:
            return list(self._items(ranks[:limit]))
        heaviest = _Weights(self._values, self._weights, self._count).heaviest(ranks)
        return [(self.key_at(rank), self.value_at(rank)) for rank in itertools.islice(heaviest, limit)]

    def get_in(self, path: Iterable[Key | int], default: Any = None) -> Any:
        """The value that keys and array indexes (from 0) lead to, or `default`. Nothing else is decoded."""
        if isinstance(path, (str, bytes)):
            raise TypeError("a path is a sequence of keys and indexes, not one key")
        steps = list(path)
        decoder = _Decoder(self._values, self._options, self.unpacked_size)
        if not steps:
            decoder.expect(self.unpacked_size)
            return decoder.read(self._values.root(), 0, self._make_key)
        if self.is_dictionary:
            stored = self._bytes_of(steps[0])
            if stored is None:
                return default
            steps[0] = stored
        node: _Node | None = _Stored(self._values, self._values.root(), 0)
        with _columns():
            for step in steps:
                node = node and node.child(step)
            return default if node is None else node.read(decoder)

    def decode(self) -> Any:
        """The whole value. Dicts are in the members' order, which need not be key order."""
        return self.get_in(())

    def close(self) -> None:
        """Let go of the file or buffer. Values already read stay valid."""
        if self._release is not None:
            self._release()

    def __enter__(self) -> Trp:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


class _ItemsView(ItemsView[Any, Any]):
    """Walks the file once, where the inherited view would look up each key."""

    _mapping: Trp

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return self._mapping.items_with_prefix(b"")


class _ValuesView(ValuesView[Any]):
    _mapping: Trp

    def __iter__(self) -> Iterator[Any]:
        return (value for _, value in self._mapping.items_with_prefix(b""))

    def __contains__(self, value: object) -> bool:
        return value in iter(self)


def load(
    data: bytes | bytearray | memoryview | mmap.mmap,
    *,
    verify: bool = True,
    max_unpacked_bytes: int = 1 << 30,
    parse_numeral: Callable[[str], Any] = float,
    parse_big_integer: Callable[[str], Any] = _big_integer,
    int_keys: bool = False,
) -> Trp:
    """Read a file in memory without copying it. `data` must not change while it is in use.

    `verify` checks the checksum, which reads every byte once. A value whose unpacked size exceeds
    `max_unpacked_bytes` raises LIMIT. `parse_numeral` gets the text of a number that was stored with its exact
    spelling, such as "1.0", and `parse_big_integer` that of a big integer. With `int_keys`, the keys of a file with
    integer keys come as `int`, and not as their stored bytes.
    """
    view = data if isinstance(data, (bytes, mmap.mmap)) else memoryview(data)
    if isinstance(view, memoryview):
        view = view.cast("B") if view.nbytes else b""
    return Trp(view, verify, _Options(max_unpacked_bytes, parse_numeral, parse_big_integer, int_keys))


def open(
    path: str | os.PathLike[str],
    *,
    verify: bool = True,
    max_unpacked_bytes: int = 1 << 30,
    parse_numeral: Callable[[str], Any] = float,
    parse_big_integer: Callable[[str], Any] = _big_integer,
    int_keys: bool = False,
) -> Trp:
    """Map a file into memory and `load` it. Close the result, or use it in a `with` statement."""
    options = _Options(max_unpacked_bytes, parse_numeral, parse_big_integer, int_keys)
    with builtins.open(path, "rb") as file:
        if os.fstat(file.fileno()).st_size == 0:
            raise TrpError("NOT_TRP", "the file is empty")
        mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    try:
        result = Trp(mapped, verify, options)
    except BaseException:
        mapped.close()
        raise
    result._release = mapped.close
    return result


def _writer_function(name: str) -> Any:
    if name not in ("dump", "dumps"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    try:
        import trpkit_writer
    except ModuleNotFoundError:
        raise AttributeError(f"trpkit.{name} needs the package trpkit_writer beside trpkit.py") from None
    return getattr(trpkit_writer, name)


if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these
    __getattr__ = _writer_function
