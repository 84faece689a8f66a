"""Spells text with phrases, which a book holds once.

Nothing is learned: the caller cuts its text by a fixed rule, into words or pairs of bytes, and the pieces that come
often become phrases. The rest is written raw. With the phrases "green " and "tea", "green mint tea" is the first, the
raw bytes "mint ", and the second.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable

_ENTRY_BYTES = 5
_CODE_BYTES = 1.3  # on average


def choose_phrases(counts: Counter[bytes], most: int) -> set[bytes]:
    """The pieces that save the most as phrases. A piece that is written raw takes about a code more than its bytes."""
    savings = Counter({
        piece: saving for piece, count in counts.items()
        if (saving := int(count * (len(piece) + 0.5 - _CODE_BYTES)) - len(piece) - 2 * _ENTRY_BYTES) > 0
    })
    return {piece for piece, _ in savings.most_common(most)}


def cover(pieces: Iterable[bytes], phrases: Container[bytes]) -> list[tuple[bytes, bool]]:
    """The parts of a text, each with whether it is a phrase. Raw pieces are joined."""
    parts: list[tuple[bytes, bool]] = []
    raw = bytearray()
    for piece in pieces:
        if piece not in phrases:
            # A short phrase between raw parts would cost more than it saves.
            if not raw and len(parts) > 1 and not parts[-2][1] and len(parts[-1][0]) < 4 and len(parts[-2][0]) < 256:
                raw += parts[-2][0] + parts[-1][0]
                del parts[-2:]
            raw += piece
            continue
        if raw:
            parts.append((bytes(raw), False))
            raw.clear()
        parts.append((piece, True))
    if raw:
        parts.append((bytes(raw), False))
    return parts
