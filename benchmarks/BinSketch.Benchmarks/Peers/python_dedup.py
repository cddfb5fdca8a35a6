"""Times binsketch.dedup on texts that are already in memory.

Usage: python_dedup.py PACKAGE_FOLDER PROGRAM THRESHOLD SHINGLE FILE
Prints the seconds, and then the number of records that are dropped.
"""

import importlib
import json
import os
import sys
import time


def main() -> None:
    package, program, threshold, shingle, path = sys.argv[1:]
    sys.path.insert(0, package)
    os.environ["BINSKETCH_PROGRAM"] = program
    binsketch = importlib.import_module("binsketch")
    with open(path, encoding="utf-8") as lines:
        texts = [json.loads(line)["text"] for line in lines]

    started = time.perf_counter()
    result = binsketch.dedup(texts, float(threshold), shingle=int(shingle))
    print(time.perf_counter() - started)
    print(len(texts) - len(result.keep))


if __name__ == "__main__":
    main()
