"""The format's integers: varints, zigzag and rows. See "Conventions" in spec/format.md."""

from __future__ import annotations

from collections.abc import Sequence


def varint(value: int) -> bytes:
    """Seven bits a byte, low group first."""
    groups = []
    while value > 127:
        groups.append(value & 127 | 128)
        value >>= 7
    return bytes((*groups, value))


def zigzag(value: int) -> int:
    """0, -1, 1, -2 as 0, 1, 2, 3."""
    return 2 * value if value >= 0 else -2 * value - 1


def row(fields: Sequence[int], bits: int) -> bytes:
    """Fields of `bits` bits each. Eight of them fill whole bytes, so no integer here grows with the row."""
    out = bytearray()
    for start in range(0, len(fields), 8):
        group = 0
        for field in reversed(fields[start:start + 8]):
            group = group << bits | field
        out += group.to_bytes(bits, "little")
    return bytes(out[:(len(fields) * bits + 7) // 8])
