"""bench.py INPUT OUTPUT: packs a JSON file or a word list for the benchmark."""

from __future__ import annotations

import json
import sys
from pathlib import Path

import trpkit


def main(source: str, target: str) -> None:
    text = Path(source).read_bytes().decode()
    trpkit.dump(json.loads(text) if source.endswith(".json") else set(text.split("\n")) - {""}, target)


if __name__ == "__main__":
    main(*sys.argv[1:])
