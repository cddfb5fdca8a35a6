"""Deduplicates JSON Lines with datasketch's MinHash LSH, in one process and with its default 128 permutations.

Usage: datasketch_dedup.py THRESHOLD SHINGLE OUTPUT FILE...
Prints the seconds, and then the position of each dropped record, from 0.
"""

import fileinput
import json
import re
import sys
import time

from datasketch import MinHash, MinHashLSH

WORD = re.compile(r"[^\W_]+")


def shingles(text: str, length: int) -> set[bytes]:
    words = WORD.findall(text.casefold())
    starts = range(max(1, len(words) - length + 1))
    return {" ".join(words[start : start + length]).encode() for start in starts}


def main() -> None:
    threshold, length, output = float(sys.argv[1]), int(sys.argv[2]), sys.argv[3]
    started = time.perf_counter()
    index = MinHashLSH(threshold=threshold)
    # Copying an empty sketch spares making the permutations again for each record.
    empty = MinHash()
    dropped = []
    with (
        fileinput.input(sys.argv[4:], openhook=fileinput.hook_compressed, encoding="utf-8") as lines,
        open(output, "w", encoding="utf-8") as kept,
    ):
        for position, line in enumerate(lines):
            sketch = empty.copy()
            sketch.update_batch(shingles(json.loads(line)["text"], length))
            if index.query(sketch):
                dropped.append(position)
            else:
                index.insert(position, sketch, check_duplication=False)
                kept.write(line)
    print(time.perf_counter() - started, *dropped, sep="\n")


if __name__ == "__main__":
    main()
