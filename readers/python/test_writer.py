from __future__ import annotations

import doctest
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
import unittest
from collections import Counter
from pathlib import Path
from typing import Any
from unittest import mock

import trpkit

HERE = Path(__file__).resolve().parent
FIXTURES = HERE / "../../fixtures/v1"

SCALARS = [
    None, True, False, 0, 1, -1, 2**27, 10**15, -10**15 - 1, 2**53 - 1, 2**53, -2**64, 10**700,
    0.0, -0.0, 1.0, -5.0, 0.1, 0.383881, 1e-7, 1e15, 2e15, 2.0**53, 1e300, 5e-324, 0.1 + 0.2,
    float("inf"), float("-inf"), float("nan"),
    "", "a", "é東😀", "\ud800", "\udc00\ud800", "\0", "0", "-0", "-0.0", "007", "1.50", "-1.5", "1.", "1e5", "9" * 16,
    "0.000000000000001", "1\n", "١", b"", b"\xff\0",
]


def again(value: Any, **options: Any) -> Any:
    return trpkit.load(trpkit.dumps(value, **options), **options).decode()


def nested(depth: int) -> Any:
    value: Any = []
    for level in range(depth - 1):
        value = [value] if level % 2 else {"a": value}
    return value


def sample(rng: random.Random, depth: int) -> Any:
    if depth == 0 or rng.random() < 0.3:
        return rng.choice(SCALARS) if rng.random() < 0.7 else "".join(rng.choices(["ab ", "é", "7", "tea"], k=9))
    items = [sample(rng, depth - 1) for _ in range(rng.choice((0, 1, 2, 3, 16, 17, 140 if depth == 1 else 4)))]
    if rng.random() < 0.5:
        return items + items[:2]
    return {"".join(rng.choices("ab1é", k=rng.randrange(9))): item for item in items}


class WriterTest(unittest.TestCase):
    def same(self, value: Any, **options: Any) -> None:
        """Unlike ==, repr tells 1 from 1.0 and True, 0.0 from -0.0, and one order of members from another."""
        self.assertEqual(repr(again(value, **options)), repr(value))

    def refused(self, value: Any, message: str, **options: Any) -> None:
        with self.assertRaises((TypeError, ValueError)) as caught:
            trpkit.dumps(value, **options)
        self.assertIn(message, str(caught.exception))

    def test_every_scalar_comes_back_alone_and_shared(self) -> None:
        for scalar in SCALARS:
            self.same(scalar)
        self.same(SCALARS * 40)
        self.same([{text: 1} for text in SCALARS if isinstance(text, str)])
        self.assertTrue(again(1 - 10**10000) == 1 - 10**10000)

    def test_random_documents_come_back(self) -> None:
        rng = random.Random(1)
        for _ in range(12):
            self.same(sample(rng, 3))

    def test_what_the_reader_gives_comes_back(self) -> None:
        for path in sorted(FIXTURES.glob("*.trp")):
            if path.stem != "deep":
                self.same(trpkit.load(path.read_bytes()).decode())
        self.same({2**64 - 1: 1, -2**63: 2, 0: 3}, int_keys=True)

    def test_a_set_is_a_word_list(self) -> None:
        words = {"", "x" * 65535, *(FIXTURES / "words.txt").read_text("utf-8").split()}
        self.assertEqual(list(again(words).items()), [(word, None) for word in sorted(words)])
        self.assertEqual(again(set()), {})

    def test_values_and_tries_may_be_deeper_than_calls_nest(self) -> None:
        value = again(nested(1000))
        for _ in range(999):
            value, = value.values() if isinstance(value, dict) else value
        self.assertEqual(value, [])
        words = {"a" * length for length in range(1100)}
        self.assertEqual(set(again(words)), words)

    def test_equal_values_and_subtrees_are_stored_once(self) -> None:
        noise = random.Random(1).randbytes(500).hex()
        self.assertLess(len(trpkit.dumps([[noise, index] for index in range(50)])), 1500)
        self.assertLess(len(trpkit.dumps({f"{stem}-{end}{noise}" for stem in range(50) for end in "ab"})), 2600)

    def test_a_value_held_in_many_places_is_walked_once(self) -> None:
        value: Any = ["leaf"]
        for _ in range(80):
            value = [value, value]
        file = trpkit.load(trpkit.dumps(value))
        self.assertEqual(file.get_in([1] * 80), ["leaf"])
        self.assertRaisesRegex(trpkit.TrpError, "LIMIT", file.decode)

    def test_the_bytes_do_not_depend_on_the_hash_seed(self) -> None:
        program = "import trpkit; print(trpkit.dumps({f'{n % 97}-{n % 89}' for n in range(900)}, weights={}).hex())"
        outputs = {
            subprocess.check_output([sys.executable, "-c", program], cwd=HERE, env={"PYTHONHASHSEED": seed})
            for seed in "12"
        }
        self.assertEqual(len(outputs), 1)

    def test_weights_rank_completions(self) -> None:
        counts = Counter({f"k{index}": index * 7 % 300 for index in range(300)})
        file = trpkit.load(trpkit.dumps(counts, weights=counts))
        self.assertEqual(file.complete("k", 20), counts.most_common(20))
        file = trpkit.load(trpkit.dumps({"a", "b", "c", "d"}, weights={"c": 0.5, "a": -1.0}))
        self.assertEqual([key for key, _ in file.complete("")], ["c", "b", "d", "a"])

    def test_anything_else_is_an_error_that_names_its_path(self) -> None:
        self.refused({"a": [0, (1, 2)]}, "value['a'][1]: a value of type tuple")
        self.refused([{"a": {"b"}}], "value[0]['a']: a value of type set")
        self.refused({"a": {1: 2}}, "value['a'][1]: a key of type int")
        self.refused({"a": {b"b": 2}}, "value['a'][b'b']: a key of type bytes")
        self.refused({b"a": 1, "b": 2}, "value['b']: a key of type str")
        self.refused({1: 2}, "value[1]: a key of type int needs int_keys=True")
        self.refused({2**64: 2}, "value[18446744073709551616]: an integer key lies", int_keys=True)
        self.refused([10**10000], "value[0]: an integer has more than 10,000 digits")
        self.refused(["\ud83d\ude00"], "value[0]: the two halves")
        self.refused([{"é" * 32768: 1}], "ééé]: a key has more than 65,535 bytes")
        self.refused(nested(1001), "more than 1,000 deep")
        inner = nested(999)
        self.refused([inner, [inner]], "value[1][0]: containers nest")
        cycle: Any = {"a": []}
        cycle["a"].append(cycle)
        self.refused(cycle, "value['a'][0]: a container holds itself")
        self.refused({"a"}, "weights['b']: the value has no such key", weights={"b": 1})
        self.refused({"a"}, "weights['a']: a weight is finite", weights={"a": float("nan")})
        self.refused({"a"}, "weights['a']: a weight is a number", weights={"a": "1"})
        self.refused(["a"], "need a dict or a set", weights={})


class FilesTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def test_dump_writes_whole_or_not_at_all(self) -> None:
        path = self.folder / "a.trp"
        trpkit.dump({"old": 1}, path)
        path.chmod(0o640)
        self.assertRaises(TypeError, trpkit.dump, {"new": object()}, path)
        with mock.patch("os.fsync", side_effect=OSError(28, "No space left on device")):
            self.assertRaisesRegex(OSError, "a.trp", trpkit.dump, {"new": 2}, path)
        self.assertEqual(os.listdir(self.folder), ["a.trp"])
        with trpkit.open(path) as old:
            trpkit.dump({"new": 2}, path)
            self.assertEqual(old.decode(), {"old": 1})
        self.assertEqual((trpkit.load(path.read_bytes()).decode(), path.stat().st_mode & 0o777), ({"new": 2}, 0o640))

    def test_the_reader_works_when_copied_alone(self) -> None:
        shutil.copy(HERE / "trpkit.py", self.folder)
        program = "import json, sys; from trpkit import *; print(json.dumps(open(sys.argv[1]).decode()))"
        command = [sys.executable, "-S", "-c", program, str(FIXTURES / "example.trp")]
        printed = subprocess.check_output(command, cwd=self.folder)
        self.assertEqual(json.loads(printed), {"tea": 1, "ten": [True, "x"], "to": 1})

    def test_the_readme_examples_run(self) -> None:
        text = (HERE / "README.md").read_text("utf-8").replace("```", "")
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "README.md", None, 0))
        self.assertEqual((result.failed, result.attempted > 5), (0, True))


if __name__ == "__main__":
    unittest.main()
