"""Answer the line protocol of spec/conformance.md."""

from __future__ import annotations

import os
import struct
import sys
from typing import Any

import trpkit


class Word(str):
    """Text that goes into an answer as it is."""


NONE = Word("none")


def in_hex(text: trpkit.Key) -> str:
    return (text.encode("utf-8", "surrogatepass") if isinstance(text, str) else text).hex()


def write(root: Any) -> str:
    words: list[str] = []
    stack = [root]
    while stack:
        value = stack.pop()
        if isinstance(value, Word):
            words.append(value)
        elif value is None:
            words.append("null")
        elif isinstance(value, bool):
            words.append("true" if value else "false")
        elif isinstance(value, (int, float)):
            words.append("d" + struct.pack(">d", value).hex())
        elif isinstance(value, (str, bytes)):
            words.append(("s" if isinstance(value, str) else "b") + in_hex(value))
        elif isinstance(value, list):
            words.append("[")
            stack += [Word("]"), *reversed(value)]
        else:
            words.append("{")
            stack.append(Word("}"))
            for key, member in reversed(value.items()):
                stack += [member, Word("x" + in_hex(key))]
    return " ".join(words)


def answer(file: trpkit.Trp, request: str, words: list[str]) -> str:
    steps: list[bytes | int] = [bytes.fromhex(word[1:]) if word.startswith("x") else int(word) for word in words]
    if request == "size":
        return str(len(file))
    if request in ("get", "path", "decode"):
        return write(file.get_in(steps, NONE))
    if request == "rank":
        rank = file.rank(bytes.fromhex(words[0][1:]))
        return NONE if rank is None else str(rank)
    if request == "prefix":
        keys = ["x" + in_hex(key) for key in file.keys_with_prefix(bytes.fromhex(words[0][1:]))]
        return " ".join([str(len(keys)), *keys])
    raise SystemExit(f"unknown request: {request}")


def main() -> None:
    file: trpkit.Trp | None = None
    failure = "error NOT_TRP"  # the answer while no file is open
    for line in sys.stdin.buffer:
        request, _, rest = os.fsdecode(line.rstrip(b"\r\n")).partition(" ")
        try:
            if request == "open":
                if file is not None:
                    file.close()
                file = None
                file = trpkit.open(
                    rest,
                    parse_numeral=lambda text: Word("n" + text),
                    parse_big_integer=lambda text: Word("i" + text),
                )
                reply = "ok"
            else:
                reply = failure if file is None else answer(file, request, rest.split())
        except trpkit.TrpError as error:
            reply = failure = f"error {error.code}"
        print(reply, flush=True)


if __name__ == "__main__":
    main()
