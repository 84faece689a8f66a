"""Puts the header and the checksums round the sections. See "Frame" and "Header" in spec/format.md."""

from __future__ import annotations

import struct
import zlib

from .bits import varint

KEY_BOOK, VALUE_BOOK, WEIGHTS, KEYS, VALUES = range(1, 6)

_PAGE_BYTES = 4096
_MOST_BYTES = 2**31


def frame(fields: list[int], sections: dict[int, bytes]) -> bytes:
    """A whole file, from the header's fields before the section count, and the sections by id."""
    ids = sorted(sections)
    header = [*fields, len(ids), *(number for section in ids for number in (section, len(sections[section])))]
    body = b"".join([*map(varint, header), *(sections[section] for section in ids)])
    pages = range(0, len(body), _PAGE_BYTES) if len(body) > _PAGE_BYTES else range(0)
    length = 14 + 4 * len(pages) + len(body)
    if length > _MOST_BYTES:
        raise ValueError("value: its file would have more than 2 GiB")
    checksums = [struct.pack("<I", zlib.crc32(body[start:start + _PAGE_BYTES])) for start in pages]
    covered = b"".join([b"\x89TRP\1\0", struct.pack("<I", length), *checksums, body])
    return covered + struct.pack("<I", zlib.crc32(covered))
