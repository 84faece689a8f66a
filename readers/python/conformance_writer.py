"""Write the files of the conformance suite that come from this writer.

Each line of input is JSON: a path, the options of a case, and a value in the notation of spec/conformance.md.
"""

from __future__ import annotations

import json
import struct
import sys
from typing import Any

import trpkit


def text_of(word: str) -> str:
    return bytes.fromhex(word[1:]).decode("utf-8", "surrogatepass")


def scalar_of(word: str) -> Any:
    if word in ("null", "false", "true"):
        return json.loads(word)
    if word[0] == "d":
        number, = struct.unpack(">d", bytes.fromhex(word[1:]))
        return int(number) if number.is_integer() and abs(number) < 2**53 and str(number) != "-0.0" else number
    if word[0] in "in":
        return json.loads(word[1:])
    return text_of(word) if word[0] == "s" else bytes.fromhex(word[1:])


def key_of(word: str, codec: str | None) -> Any:
    stored = bytes.fromhex(word[1:])
    if codec == "int":
        return int.from_bytes(stored[1:], "big", signed=stored[0] == 0)
    return stored if codec else text_of(word)


def value_of(notation: str, codec: str | None) -> Any:
    stack: list[list[Any]] = [[]]  # the items of each open container. An object's are names and values in turn
    for word in notation.split():
        if word in ("[", "{"):
            stack.append([])
        elif word in ("]", "}"):
            items = stack.pop()
            stack[-1].append(items if word == "]" else dict(zip(items[::2], items[1::2])))
        else:
            stack[-1].append(key_of(word, codec if len(stack) == 2 else None) if word[0] == "x" else scalar_of(word))
    return stack[0][0]


def main() -> None:
    for line in sys.stdin:
        path, options, notation = json.loads(line)
        codec = options.get("keyCodec")
        value = value_of(notation, codec)
        trpkit.dump(value, path, weights=value if options.get("weighted") else None, int_keys=codec == "int")


if __name__ == "__main__":
    main()
