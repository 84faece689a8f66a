"""Says how each scalar is stored, so that it comes back with its type and its value. See "Values" in spec/format.md."""

from __future__ import annotations

import re
import struct
from typing import NamedTuple

from .bits import varint, zigzag

TEXT, TEXT_END, RAW, CONSTANT, INTEGER, DECIMAL, DOUBLE, NUMERAL, BLOB = range(9)

_TEXT_STYLE, _FLOAT_STYLE = 2, 3
_MOST_DIGITS = 10**15  # of a decimal
_MOST_SAFE = 2**53 - 1
_TOO_MANY_DIGITS = 10**10000
_PLAIN_NUMBER = re.compile(r"(-?(?:0|[1-9][0-9]{0,15}))(?:\.([0-9]{1,15}))?")
_SURROGATE_PAIR = re.compile("[\ud800-\udbff][\udc00-\udfff]")


class Scalar(NamedTuple):
    """A code and what follows it. For a string of tag TEXT, `body` is its bytes, which are cut into codes later."""

    tag: int
    argument: int
    body: bytes
    size: int = 2  # unpacked


NULL = Scalar(CONSTANT, 0, b"")


def text_bytes(text: str) -> bytes:
    """UTF-8, in which half of a surrogate pair may stand alone."""
    try:
        return str.encode(text)
    except UnicodeEncodeError:
        if _SURROGATE_PAIR.search(text):
            raise ValueError("the two halves of a surrogate pair would come back as one character") from None
        return str.encode(text, "utf-8", "surrogatepass")


def _decimal(digits: int, scale: int, style: int) -> Scalar:
    stored = zigzag(digits)
    size = (stored.bit_length() + 7) // 8
    return Scalar(DECIMAL, size + 8 * scale + 128 * style, stored.to_bytes(size, "little"))


def _decimal_of(text: str, style: int) -> Scalar | None:
    """The decimal with exactly this spelling, if there is one."""
    match = _PLAIN_NUMBER.fullmatch(text)
    if match is None:
        return None
    whole, fraction = match.groups("")
    digits = int(whole + fraction)
    if abs(digits) > _MOST_DIGITS or (digits == 0 and whole == "-0"):
        return None
    return _decimal(digits, len(fraction), style)


def _counted(tag: int, argument: int, data: bytes) -> Scalar:
    return Scalar(tag, argument, varint(len(data)) + data, 2 + len(data))


def _digits_of(value: int) -> str:
    """str(value), in parts that are shorter than any limit the interpreter may set on digits."""
    high, low = divmod(value, 10**600)
    return _digits_of(high) + str(low).zfill(600) if high else str(low)


def number(value: float) -> Scalar:
    """A double. Python's reader gives a whole one within 2^53 as an int."""
    return _decimal_of(float.__repr__(value).removesuffix(".0"), 0) or Scalar(DOUBLE, 0, struct.pack("<d", value))


def _integer(value: int) -> Scalar:
    if abs(value) <= _MOST_DIGITS:
        return _decimal(value, 0, 0)
    if abs(value) <= _MOST_SAFE:
        return number(float(value))
    if abs(value) >= _TOO_MANY_DIGITS:
        raise ValueError("an integer has more than 10,000 digits")
    return _counted(NUMERAL, 1, (("-" if value < 0 else "") + _digits_of(abs(value))).encode())


def _float(value: float) -> Scalar:
    text = float.__repr__(value)
    if not value.is_integer() or abs(value) > _MOST_SAFE or text == "-0.0":
        return number(value)
    # As a numeral such as "5.0" it stays a float.
    return _decimal(int(value), 0, _FLOAT_STYLE) if abs(value) <= _MOST_DIGITS else _counted(NUMERAL, 0, text.encode())


def scalar_of(value: object) -> Scalar:
    """Raises TypeError or ValueError for what would not come back the same."""
    if isinstance(value, str):
        data = text_bytes(value)
        return _decimal_of(value, _TEXT_STYLE) or Scalar(TEXT, 0, data, 2 + len(data))
    if value is None:
        return NULL
    if isinstance(value, bool):
        return Scalar(CONSTANT, 1 + value, b"")
    if isinstance(value, int):
        return _integer(value)
    if isinstance(value, float):
        return _float(value)
    if isinstance(value, bytes):
        return _counted(BLOB, 0, value)
    hint = " below the root" if isinstance(value, (set, frozenset)) else ""
    hint = ", since it would come back as a list" if isinstance(value, tuple) else hint
    raise TypeError(f"a value of type {type(value).__name__} cannot be stored{hint}")
