from __future__ import annotations

import bisect
import json
import random
import unittest
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import trpkit

FIXTURES = Path(__file__).resolve().parent / "../../fixtures/v1"
NAMES = ("records", "values", "columns")


def fixture(name: str) -> tuple[bytes, Any]:
    return (FIXTURES / f"{name}.trp").read_bytes(), json.loads((FIXTURES / f"{name}.json").read_bytes())


def paths(value: Any, path: tuple[Any, ...] = ()) -> list[tuple[tuple[Any, ...], Any]]:
    children = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    return [(path, value), *(found for step, child in children for found in paths(child, (*path, step)))]


class ReaderTest(unittest.TestCase):
    def refused(self, code: str, call: Callable[[], object]) -> None:
        with self.assertRaises(trpkit.TrpError) as caught:
            call()
        self.assertEqual(caught.exception.code, code)

    def test_mapping(self) -> None:
        data, expected = fixture("records")
        file = trpkit.load(data)
        keys = sorted(expected)
        self.assertIsInstance(file, Mapping)
        self.assertEqual(file, expected)
        self.assertEqual((len(file), list(file)), (len(keys), keys))
        self.assertEqual(list(file.values()), [expected[key] for key in keys])
        self.assertEqual([file.rank(key) for key in keys], list(range(len(keys))))
        absent: Any
        for absent in (keys[0] + "\0", 0, None):
            self.assertNotIn(absent, file)
            self.assertRaises(KeyError, file.__getitem__, absent)
        for prefix in {key[:length] for key in keys[::37] for length in (1, 3, len(key))} | {"\0"}:
            matches = [key for key in keys if key.startswith(prefix)]
            self.assertEqual(list(file.keys_with_prefix(prefix)), matches)
            self.assertEqual(list(file.items_with_prefix(prefix)), [(key, expected[key]) for key in matches])

    def test_ranks_floors_and_ranges(self) -> None:
        keys = (FIXTURES / "words.txt").read_text("utf-8").split()
        file = trpkit.load((FIXTURES / "words.trp").read_bytes())
        for rank in range(1, len(keys) - 5, 41):
            key, near = keys[rank], keys[rank][:-1] + "m"
            self.assertEqual(file.key_at(rank), key)
            self.assertEqual(file.floor(near), (keys[bisect.bisect_right(keys, near) - 1], None))
            self.assertEqual(file.longest_prefix(key + "!"), (key, None))
            self.assertEqual(list(file.keys_in_range(key, keys[rank + 5])), keys[rank:rank + 5])
        self.assertEqual(list(file.items_in_range(stop=keys[1])), [(keys[0], None)])
        self.assertEqual((file.floor(""), file.longest_prefix("!")), (None, None))
        self.assertEqual(list(file.keys_in_range("b", "a")), [])
        for rank in -1, len(keys):
            self.assertRaises(IndexError, file.key_at, rank)
            self.assertRaises(IndexError, file.value_at, rank)
        self.assertRaises(TypeError, file.floor, 1)

    def test_completion_is_by_weight_and_then_by_key(self) -> None:
        data, weights = fixture("level-2/ties")
        for prefix in "", "a", "!":
            items = sorted(item for item in weights.items() if item[0].startswith(prefix))
            items.sort(key=lambda item: -float(item[1]))
            self.assertEqual(trpkit.load(data).complete(prefix, 999), items)
        self.assertRaises(ValueError, trpkit.load(data).complete, "", -1)

    def test_integer_keys(self) -> None:
        data, texts = fixture("int-keys")
        file = trpkit.load(data, int_keys=True)
        self.assertEqual(file.decode(), {int(key): value for key, value in texts.items()})
        self.assertEqual(list(file.keys_in_range(-10**30, 10**30)), [-2**63, 9, 10, 2**64 - 1])
        self.assertEqual((file[10], file.floor(8), 2**64 in file, True in file), (1, (-2**63, 2), False, False))
        self.assertEqual(trpkit.load(data).floor(9), (b"\1" + bytes(7) + b"\x09", 4))

    def test_paths(self) -> None:
        for name in NAMES:
            data, expected = fixture(name)
            file = trpkit.load(data)
            for path, value in paths(expected):
                self.assertEqual(file.get_in(path), value)
                self.assertEqual(file.get_in((*path, 10**6), "absent"), "absent")

    def test_buffers_and_mmap(self) -> None:
        data, expected = fixture("records")
        self.assertEqual(trpkit.load(bytearray(data)).decode(), expected)
        self.assertEqual(trpkit.load(memoryview(b"-" + data)[1:]).decode(), expected)
        with trpkit.open(FIXTURES / "records.trp") as file:
            self.assertEqual(file.decode(), expected)
            unfinished = iter(file.items())
            next(unfinished)
        self.assertRaises(ValueError, file.decode)

    def test_refusals(self) -> None:
        data, _ = fixture("records")
        self.refused("NOT_TRP", lambda: trpkit.load(bytearray()))
        self.refused("CORRUPT", lambda: trpkit.load(data[:-1]))
        self.refused("UNSUPPORTED", lambda: trpkit.load(data[:4] + b"\2" + data[5:]))
        self.refused("CHECKSUM", lambda: trpkit.load(data[:-1] + bytes([data[-1] ^ 1])))
        self.refused("LIMIT", trpkit.load(data, max_unpacked_bytes=100).decode)

    def test_mutations_answer_or_raise_trp_error(self) -> None:
        rng = random.Random(1)
        for name, rounds in zip(NAMES, (100, 1500, 150)):
            data, expected = fixture(name)
            known = [path for path, _ in paths(expected)]
            for _ in range(rounds):
                damaged = bytearray(data)
                for _ in range(rng.randint(1, 3)):
                    damaged[rng.randrange(10, len(data))] ^= rng.choice((1 << rng.randrange(8), rng.randrange(256)))
                try:
                    file = trpkit.load(damaged, verify=False)
                except trpkit.TrpError:
                    continue
                for path in [(), *rng.choices(known, k=8)]:
                    with suppress(trpkit.TrpError):
                        file.get_in(path)
                for view in (file.keys(), file.items()):
                    with suppress(trpkit.TrpError):
                        self.assertEqual(len(list(view)), len(file))


if __name__ == "__main__":
    unittest.main()
