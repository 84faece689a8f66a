"""Adds the keys' weights, with the levels of maxima above them. See "Weights" in spec/format.md."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from .pool import Pool
from .scalars import number

_BLOCK = 16


def _weight_of(key: object, weight: object) -> float:
    if isinstance(weight, bool) or not hasattr(weight, "__float__"):
        raise TypeError(f"weights[{key!r:.60}]: a weight is a number, not {type(weight).__name__}")
    try:
        if math.isfinite(float(weight)):
            return float(weight)
    except OverflowError:
        pass
    raise ValueError(f"weights[{key!r:.60}]: a weight is finite, and within the range of a float")


def add_weights(pool: Pool, keys: Iterable[Any], key_bytes: Callable[[Any], bytes], weights: Mapping[Any, Any]) -> int:
    """The number of the array of levels. A key that has no weight gets 0."""
    by_key = dict.fromkeys(sorted(keys, key=key_bytes), 0.0)
    for key, weight in weights.items():
        if key not in by_key:
            raise ValueError(f"weights[{key!r:.60}]: the value has no such key")
        by_key[key] = _weight_of(key, weight)
    levels = [list(by_key.values())]
    while len(levels[-1]) > _BLOCK:
        below = levels[-1]
        levels.append([max(below[start:start + _BLOCK]) for start in range(0, len(below), _BLOCK)])
    numbers = {weight: pool.add(number(weight)) for weight in dict.fromkeys(levels[0])}
    return pool.add_array([pool.add_array(map(numbers.__getitem__, level)) for level in levels])
