"""Write trpkit files. Use these functions as `trpkit.dumps` and `trpkit.dump`.

`pool` takes the value in, `keys` and `values` each write a section and its book, and `frame` joins them.
"""

from __future__ import annotations

import contextlib
import os
import shutil
from collections.abc import Callable, Mapping
from typing import Any

from .bits import varint
from .frame import KEY_BOOK, KEYS, VALUE_BOOK, VALUES, WEIGHTS, frame
from .keys import write_keys
from .pool import Container, Pool, text_key
from .values import write_values
from .weights import add_weights

__all__ = ["dump", "dumps"]

_TEXT_CODEC, _BYTES_CODEC, _INT_CODEC = range(3)


def _root_text_key(key: object) -> bytes:
    if isinstance(key, int) and not isinstance(key, bool):
        raise TypeError("a key of type int needs int_keys=True, for writing and for reading")
    return text_key(key)


def _bytes_key(key: object) -> bytes:
    if not isinstance(key, bytes):
        raise TypeError(f"a key of type {type(key).__name__} cannot be stored where keys are bytes")
    return key


def _int_key(key: object) -> bytes:
    if not isinstance(key, int) or isinstance(key, bool):
        raise TypeError(f"a key of type {type(key).__name__} cannot be stored where keys are int")
    if not -2**63 <= key < 2**64:
        raise ValueError("an integer key lies from -2**63 to 2**64 - 1")
    return bytes((key >= 0,)) + (key % 2**64).to_bytes(8, "big")


_KEY_BYTES: list[Callable[[Any], bytes]] = [_root_text_key, _bytes_key, _int_key]


def dumps(value: Any, *, weights: Mapping[Any, float] | None = None, int_keys: bool = False) -> bytes:
    """The bytes of a file that holds `value`.

    A value is None, a bool, int, float, str or bytes, or a list or dict of values. The root may also be a set, which
    is a word list. Keys are str, but the root's may instead all be bytes, or with `int_keys` all int. Anything else
    raises TypeError or ValueError, which names its path.

    `weights` gives the root's keys the numbers by which `complete` ranks them. A key that it leaves out weighs 0.
    """
    has_keys = isinstance(value, (Mapping, set, frozenset))
    if not has_keys and (weights is not None or int_keys):
        raise TypeError(f"value: weights and int_keys need a dict or a set, not {type(value).__name__}")
    if weights is not None and not isinstance(weights, Mapping):
        raise TypeError(f"weights: expected a mapping from keys to numbers, not {type(weights).__name__}")
    has_bytes_keys = has_keys and isinstance(next(iter(value), None), bytes)
    codec = _INT_CODEC if int_keys else _BYTES_CODEC if has_bytes_keys else _TEXT_CODEC
    pool = Pool()
    root = pool.take(value, _KEY_BYTES[codec])
    levels = None if weights is None else add_weights(pool, value, _KEY_BYTES[codec], weights)

    sections: dict[int, bytes] = {}
    trie_addresses: dict[int, int] = {}
    if pool.graph.roots:
        sections[KEY_BOOK], sections[KEYS], trie_addresses = write_keys(pool.graph)
    sections[VALUE_BOOK], sections[VALUES], levels_address = write_values(pool, root, levels, trie_addresses)
    if levels_address is not None:
        sections[WEIGHTS] = varint(levels_address)
    stored = pool.values[root]
    keys, depth = (stored.keys, stored.depth) if isinstance(stored, Container) else (0, 0)
    return frame([keys, pool.longest_key, depth, stored.size, codec], sections)


def dump(
    value: Any, path: str | os.PathLike[str], *, weights: Mapping[Any, float] | None = None, int_keys: bool = False
) -> None:
    """Write what `dumps` gives to a file, whole or not at all.

    The bytes go to a new file beside it, which then takes its name. Whoever has the old file open keeps reading it.
    """
    target = os.path.realpath(path)  # a link stays a link
    if os.path.exists(target) and not os.path.isfile(target):
        raise OSError(f"{os.fspath(path)} is not a regular file: write the bytes of dumps to it instead")
    data = dumps(value, weights=weights, int_keys=int_keys)
    temporary = os.path.join(os.path.dirname(target), f".trp-{os.urandom(8).hex()}.tmp")
    try:
        with open(temporary, "xb") as file:
            with contextlib.suppress(FileNotFoundError):
                shutil.copymode(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except BaseException as error:
        with contextlib.suppress(OSError):
            os.remove(temporary)
        if isinstance(error, OSError):
            error.filename = os.fspath(path)
        raise
