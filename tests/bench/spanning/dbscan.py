"""Times scikit-learn's DBSCAN.

Arguments: a file of raw doubles, the dimension, the radius, min_samples and the threads. Prints
the time in milliseconds, the number of core points, the sum of their rows, the number of clusters
and the number of noise points.
"""

import sys
import time

import numpy as np
from sklearn.cluster import DBSCAN


def main(path: str, dim: str, radius: str, samples: str, threads: str) -> None:
    points = np.fromfile(path).reshape(-1, int(dim))
    model = DBSCAN(float(radius), min_samples=int(samples), n_jobs=int(threads))
    times: list[float] = []
    # The best of as many runs as start within two seconds.
    while sum(times) < 2:
        start = time.perf_counter()
        model.fit(points)
        times.append(time.perf_counter() - start)
    cores, labels = model.core_sample_indices_, model.labels_
    print(1000 * min(times), len(cores), cores.sum(), labels.max() + 1, (labels == -1).sum())


if __name__ == "__main__":
    main(*sys.argv[1:])
