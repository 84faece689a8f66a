"""Takes in Python values, checks them, and keeps each distinct one once.

A value is known by a number. A container holds the numbers of its items, so two are equal exactly if those are, and
finding an equal one takes one look in a dict. In `[[1, 2], [1, 2]]`, 1 and 2 become the values 0 and 1, both inner
lists the value 2, and the outer list the value 3, which holds 2 twice.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Generator, Iterable, Mapping
from typing import Any, NamedTuple, Union

from .bits import row
from .graph import Graph
from .scalars import NULL, Scalar, scalar_of, text_bytes

ARRAY, OBJECT, DICTIONARY, SHAPE = 12, 13, 14, 16  # tags. A shape has none in the format
HAS_EMPTY_KEY, HAS_VALUES, HAS_ORDER = 1, 2, 4

_MOST_DEPTH = 1000
_MOST_KEY_BYTES = 65535
_MOST_SIZE = 2**53 - 1
_TRIE_FROM = 128  # members. A reader compares an object's names one by one


class Container(NamedTuple):
    """An array, an object, a dictionary or a shape."""

    tag: int
    items: tuple[int, ...]  # the values of its run, or a shape's names
    size: int  # unpacked. A shape's is that of its names
    depth: int
    link: int = 0  # an object's shape, or a dictionary's root node
    flags: int = 0  # the rest is a dictionary's
    keys: int = 0
    order: bytes = b""


Value = Union[Scalar, Container]
# Yields each container inside one, is sent its number, and returns the number of its own.
_Intake = Generator[Any, int, int]


def text_key(key: object) -> bytes:
    """The bytes of a name or a text key."""
    if not isinstance(key, str):
        raise TypeError(f"a key of type {type(key).__name__} cannot be stored where keys are str")
    return text_bytes(key)


class Pool:
    """The distinct values of a file, each after all that it holds, and the tries of its dictionaries."""

    def __init__(self) -> None:
        self.values: list[Value] = []
        self.graph = Graph()
        self.longest_key = 0
        self._numbers: dict[Value, int] = {}
        self._depths: list[int] = []
        self._path: list[object] = []  # to what is being taken in, for an error
        self._plain: dict[object, int] = {}  # the str and int values that have been seen
        self._shapes: dict[tuple[object, ...], int] = {}

    def add(self, value: Value) -> int:
        """The number of this value."""
        number = self._numbers.setdefault(value, len(self.values))
        if number == len(self.values):
            self.values.append(value)
            self._depths.append(value.depth if isinstance(value, Container) else 0)
        return number

    def add_array(self, items: Iterable[int]) -> int:
        """The number of an array of these values."""
        return self._add_container(ARRAY, tuple(items), 0)

    def take(self, root: object, key_bytes: Callable[[Any], bytes]) -> int:
        """The number of a whole value. `key_bytes` converts the root's keys. An error names its place."""
        try:
            if isinstance(root, (set, frozenset)):
                return self._add_dictionary(sorted(self._keys(root, key_bytes)), [])
            if isinstance(root, Mapping):
                return self._run(root, self._dictionary(root, key_bytes))
            return self._run(root, self._array(root)) if isinstance(root, list) else self._scalar(root)
        except (TypeError, ValueError) as error:
            steps = [f"[{step!r:.60}]" for step in self._path]
            place = "".join(steps if len(steps) <= 20 else [*steps[:10], "...", *steps[-10:]])
            raise (TypeError if isinstance(error, TypeError) else ValueError)(f"value{place}: {error}") from None

    def _run(self, root: object, intake: _Intake) -> int:
        """Drive the intakes. A value may be deeper than Python's calls can nest."""
        stack = [(root, intake)]
        # By identity, so that a container that is held in many places is walked once. None while it is open.
        # Holding on to it keeps its identity from going to another.
        seen: dict[int, tuple[object, int | None]] = {id(root): (root, None)}
        number: Any = None
        while stack:
            try:
                inner = stack[-1][1].send(number)
            except StopIteration as done:
                container, number = stack.pop()[0], done.value
                seen[id(container)] = container, number
                continue
            is_new = id(inner) not in seen
            _, number = seen.setdefault(id(inner), (inner, None))
            if number is None and not is_new:
                raise ValueError("a container holds itself")
            if len(stack) + (1 if number is None else self._depths[number]) > _MOST_DEPTH:
                raise ValueError(f"containers nest more than {_MOST_DEPTH:,} deep")
            if is_new:
                stack.append((inner, self._array(inner) if isinstance(inner, list) else self._object(inner)))
        return int(number)

    def _scalar(self, value: object) -> int:
        if type(value) not in (str, int):
            return self.add(scalar_of(value))
        number = self._plain.get(value)
        if number is None:
            number = self._plain[value] = self.add(scalar_of(value))
        return number

    def _items(self, pairs: Iterable[tuple[object, object]]) -> Generator[Any, int, list[int]]:
        items = []
        self._path.append(None)
        for self._path[-1], item in pairs:
            is_container = type(item) not in (str, int, float) and isinstance(item, (list, Mapping))
            items.append((yield item) if is_container else self._scalar(item))
        self._path.pop()
        return items

    def _keys(self, keys: Iterable[object], key_bytes: Callable[[Any], bytes]) -> list[bytes]:
        stored = []
        self._path.append(None)
        for self._path[-1] in keys:
            stored.append(key_bytes(self._path[-1]))
            if len(stored[-1]) > _MOST_KEY_BYTES:
                raise ValueError(f"a key has more than {_MOST_KEY_BYTES:,} bytes")
        self._path.pop()
        return stored

    def _array(self, array: list[object]) -> _Intake:
        return self.add_array((yield from self._items(enumerate(array))))

    def _object(self, members: Mapping[object, object]) -> _Intake:
        if len(members) >= _TRIE_FROM:
            return (yield from self._dictionary(members, text_key))
        names = tuple(members)
        shape = self._shapes.get(names)
        if shape is None:
            size = sum(2 + len(name) for name in self._keys(names, text_key))
            shape = self._shapes[names] = self.add(Container(SHAPE, tuple(map(self._scalar, names)), size, 0))
        items = yield from self._items(members.items())
        return self._add_container(OBJECT, tuple(items), self.values[shape].size, shape)

    def _dictionary(self, members: Mapping[Any, object], key_bytes: Callable[[Any], bytes]) -> _Intake:
        keys = self._keys(members, key_bytes)
        items = yield from self._items(members.items())
        by_rank = sorted(range(len(keys)), key=keys.__getitem__)
        ranks = [0] * len(keys)
        for rank, index in enumerate(by_rank):
            ranks[index] = rank
        order = b"" if by_rank == list(range(len(keys))) else row(ranks, (len(keys) - 1).bit_length())
        return self._add_dictionary([keys[index] for index in by_rank], [items[index] for index in by_rank], order)

    def _add_dictionary(self, keys: list[bytes], items: list[int], order: bytes = b"") -> int:
        """The keys are in key order. Without items, all values are null."""
        if any(a == b for a, b in zip(keys, itertools.islice(keys, 1, None))):
            raise ValueError("two keys have the same bytes")
        if all(self.values[item] == NULL for item in items):
            items = []
        has_empty = keys[:1] == [b""]
        flags = has_empty * HAS_EMPTY_KEY | bool(items) * HAS_VALUES | bool(order) * HAS_ORDER
        self.longest_key = max(self.longest_key, max(map(len, keys), default=0))
        size = sum(map(len, keys)) + len(keys) * (2 if items else 4)
        root = self.graph.add(itertools.islice(keys, has_empty, None))
        return self._add_container(DICTIONARY, tuple(items), size, root, flags, len(keys), order)

    def _add_container(self, tag: int, items: tuple[int, ...], names_size: int, *rest: Any) -> int:
        size = min(8 + names_size + sum([self.values[item].size for item in items]), _MOST_SIZE)
        depth = 1 + max(map(self._depths.__getitem__, items), default=0)
        return self.add(Container(tag, items, size, depth, *rest))
