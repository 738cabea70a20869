"""Compares the two-sample tests in one dimension with SciPy's. The argument is libkith's path."""

import ctypes
import math
import sys
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import stats

Sample = NDArray[np.float64]
PERMUTATIONS = 40_000
# Four standard errors of a p-value from that many permutations.
P_TOLERANCE = 0.01


def call(library: ctypes.CDLL, name: str, *arguments: object) -> None:
    function = library[name]
    function.restype = ctypes.c_void_p
    if function(*arguments) is not None:
        raise RuntimeError(f"{name} failed")


def kith_test(
    library: ctypes.CDLL, name: str, samples: tuple[Sample, Sample], permutations: int
) -> tuple[float, float]:
    size = ctypes.c_size_t
    handles = [ctypes.c_void_p(), ctypes.c_void_p()]
    for sample, handle in zip(samples, handles):
        coords = ctypes.c_void_p(sample.ctypes.data)
        shape = (size(len(sample)), size(1))
        call(library, "kith_points_from_f64", coords, *shape, None, ctypes.byref(handle))
    statistic, p_value = ctypes.c_double(), ctypes.c_double()
    settings = (None, size(0), size(permutations), ctypes.c_int64(1), None)
    call(library, name, *handles, *settings, ctypes.byref(statistic), ctypes.byref(p_value))
    for handle in handles:
        library.kith_points_free(handle)
    return statistic.value, p_value.value


def pairs_of_samples(random: np.random.Generator) -> Iterator[tuple[Sample, Sample]]:
    sizes = [(2, 2), (3, 50), (400, 400), (20_000, 7_001)]
    sizes += [(random.integers(2, 9), random.integers(2, 9)) for _ in range(40)]
    for n, m in sizes:
        yield random.normal(size=n), random.normal(0.1, 1.3, size=m)
        for values in (1, 3, 40):
            yield np.floor(values * random.random(n)), np.floor(values * random.random(m))


def main(path: str) -> int:
    library = ctypes.CDLL(path)
    random = np.random.default_rng(1)
    faults: list[str] = []
    peers = {
        "kith_kolmogorov_smirnov": (stats.ks_2samp, "asymp"),
        "kith_cramer_von_mises": (stats.cramervonmises_2samp, "asymptotic"),
    }
    for name, (peer, quick_method) in peers.items():
        for samples in pairs_of_samples(random):
            found = kith_test(library, name, samples, 0)[0]
            expected = peer(*samples, method=quick_method).statistic
            # SciPy's Cramer-von Mises statistic is the difference of two large numbers.
            if not math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-11):
                faults.append(f"{name}: statistic {found}, but SciPy gives {expected}")
        for n, m in [(5, 7), (8, 8), (4, 9)]:
            samples = random.normal(size=n), random.normal(0.7, size=m)
            found = kith_test(library, name, samples, PERMUTATIONS)[1]
            expected = peer(*samples, method="exact").pvalue
            if abs(found - expected) > P_TOLERANCE:
                faults.append(f"{name}: p-value {found}, but SciPy's exact one is {expected}")
    print("\n".join(faults) or "Kith agrees with SciPy")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
