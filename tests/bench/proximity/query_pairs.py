"""Prints SciPy's median time in ms, tree build included, and its pair count: FILE DIM RADIUS."""

import os
import statistics
import sys
import time

import numpy as np
from scipy.spatial import cKDTree


def main(path: str, dim: int, radius: float) -> None:
    points = np.fromfile(path).reshape(-1, dim)
    times: list[float] = []
    for _ in range(min(3, int(os.environ.get("KITH_BENCH_ROUNDS", "3")))):
        start = time.perf_counter()
        # Sliding-midpoint trees build faster than the default, and arrays are faster than sets.
        tree = cKDTree(points, balanced_tree=False)
        pairs = tree.query_pairs(radius, output_type="ndarray")
        times.append(1000 * (time.perf_counter() - start))
    print(statistics.median(times), len(pairs))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), float(sys.argv[3]))
