"""Times IndexBinaryFlat on one thread. Prints, for each query, the milliseconds and then the rows found."""

import sys
import time

import faiss
import numpy

bits = int(sys.argv[3])
ks = [int(k) for k in sys.argv[4].split(",")]
documents, queries = (numpy.fromfile(path, dtype="uint8").reshape(-1, bits // 8) for path in sys.argv[1:3])
faiss.omp_set_num_threads(1)
index = faiss.IndexBinaryFlat(bits)
index.add(documents)
index.search(queries[:3], ks[0])
for row, k in enumerate(ks):
    started = time.perf_counter()
    _, found = index.search(queries[row : row + 1], k)
    print((time.perf_counter() - started) * 1000, *found[0])
