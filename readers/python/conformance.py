"""Answer the line protocol of spec/conformance.md."""

from __future__ import annotations

import itertools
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
            words.append("d" + struct.pack(">d", value).hex() if value == value else "d7ff8000000000000")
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


def write_key(key: trpkit.Key) -> str:
    return "x" + in_hex(key)


def counted(words: list[str]) -> str:
    return " ".join([str(len(words)), *words])


def read_word(word: str) -> Any:
    """A KEY as bytes, a number as an int, and no bound as None."""
    return bytes.fromhex(word[1:]) if word.startswith("x") else None if word == "-" else int(word)


def open_file(path: str, **options: Any) -> trpkit.Trp:
    return trpkit.open(
        path, parse_numeral=lambda text: Word("n" + text), parse_big_integer=lambda text: Word("i" + text), **options
    )


def answer(file: trpkit.Trp, path: str, request: str, words: list[Any]) -> str:
    if request == "size":
        return str(len(file))
    if request == "path" and file.is_dictionary and words and isinstance(words[0], int):
        return NONE  # in the protocol this is an index, where `get_in` might take it for an integer key
    if request in ("get", "int", "path", "decode"):
        return write(file.get_in(words, NONE))
    if request == "rank":
        rank = file.rank(*words)
        return NONE if rank is None else str(rank)
    if request == "key":
        return write_key(file.key_at(*words)) if words[0] < len(file) else NONE
    if request == "int-key":
        with open_file(path, verify=False, int_keys=True) as integers:
            return ascii(integers.key_at(*words)) if words[0] < len(file) else NONE
    if request in ("floor", "longest"):
        item = (file.floor if request == "floor" else file.longest_prefix)(*words)
        return NONE if item is None else write_key(item[0])
    if request == "prefix":
        return counted([write_key(key) for key in file.keys_with_prefix(*words)])
    if request == "range":
        items = itertools.islice(file.items_in_range(*words[:2]), words[2])
        return counted([f"{write_key(key)} {write(value)}" for key, value in items])
    if request == "complete":
        return counted([write_key(key) for key, _ in file.complete(*words)])
    raise SystemExit(f"unknown request: {request}")


def main() -> None:
    file: trpkit.Trp | None = None
    path = ""
    failure = "error NOT_TRP"  # the answer while no file is open
    for line in sys.stdin.buffer:
        request, _, rest = os.fsdecode(line.rstrip(b"\r\n")).partition(" ")
        try:
            if request == "level":
                reply = "2"
            elif request in ("open", "open-unchecked"):
                if file is not None:
                    file.close()
                file, path = None, rest
                file, reply = open_file(path, verify=request == "open"), "ok"
            elif file is None:
                reply = failure
            elif request == "limit":
                file.close()
                file, reply = open_file(path, verify=False, max_unpacked_bytes=int(rest)), "ok"
            else:
                reply = answer(file, path, request, [read_word(word) for word in rest.split()])
        except trpkit.TrpError as error:
            reply = failure = f"error {error.code}"
        print(reply, flush=True)


if __name__ == "__main__":
    main()
