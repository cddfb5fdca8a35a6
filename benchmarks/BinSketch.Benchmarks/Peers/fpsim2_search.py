"""Times FPSim2 on one thread, on fingerprints that are folded to 2,048 bits as RDKit folds them.

Usage: fpsim2_search.py DOCUMENTS QUERIES THRESHOLD...
Both files have a line of feature numbers for each molecule. A threshold of 0 asks for the top 10.
Prints, for each threshold and query, the milliseconds and then the rows found.
"""

import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy
from FPSim2 import FPSim2Engine
from FPSim2.io import create_db_file
from FPSim2.io.chem import process_fp
from rdkit.DataStructs import ExplicitBitVect

BITS = 2048


def fingerprints(path: str) -> list[Any]:
    vectors = []
    for line in Path(path).read_text().splitlines():
        vector = ExplicitBitVect(BITS)
        vector.SetBitsFromList([int(feature) % BITS for feature in line.split()])
        vectors.append(vector)
    return vectors


def load(documents: list[Any]) -> Any:
    """FPSim2 builds its files from structures, so this one is built from methane and then given the fingerprints."""
    with tempfile.TemporaryDirectory() as scratch:
        path = f"{scratch}/fingerprints.h5"
        create_db_file([("C", 1)], path, "smiles", "Morgan", {"radius": 2, "fpSize": BITS})
        engine = FPSim2Engine(path)
    rows = numpy.array([process_fp(vector, row) for row, vector in enumerate(documents)], dtype=numpy.uint64)
    engine.storage.fps = rows[numpy.argsort(rows[:, -1], kind="stable")]
    engine.storage.popcnt_bins = engine.storage.calc_popcnt_bins(engine.storage.fps)
    return engine


def search(engine: Any, query: Any, threshold: float) -> Any:
    return engine.similarity(query, threshold) if threshold else engine.top_k(query, 10, 0.0)


def main() -> None:
    engine = load(fingerprints(sys.argv[1]))
    queries = fingerprints(sys.argv[2])
    for threshold in map(float, sys.argv[3:]):
        for query in queries:
            search(engine, query, threshold)
        for query in queries:
            started = time.perf_counter()
            found = search(engine, query, threshold)
            print((time.perf_counter() - started) * 1000, *found["mol_id"])


if __name__ == "__main__":
    main()
