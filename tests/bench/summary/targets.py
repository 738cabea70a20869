"""Every target of speed and memory, and the cells of the suites' tables that measure it."""

from dataclasses import dataclass, replace
from typing import Optional

SEVEN = "uniform-[23]d|clustered-3d|cities|lidar|ribosome|circuit"
EVEN = "uniform-[23]d"


@dataclass(frozen=True)
class Target:
    """`title`, `column` and `rows` are patterns. The figure is the cells' geometric mean."""

    job: str
    suite: str
    title: str
    column: str
    at_least: Optional[float] = None
    at_most: Optional[float] = None
    rows: str = ".*"
    # Whether the worst cell is the figure instead.
    is_for_each: bool = False


def least(job: str, suite: str, title: str, column: str, bound: float, rows: str = ".*") -> Target:
    return Target(job, suite, title, column, at_least=bound, rows=rows)


def most(job: str, suite: str, title: str, column: str, bound: float, rows: str = ".*") -> Target:
    return Target(job, suite, title, column, at_most=bound, rows=rows)


def each(target: Target) -> Target:
    return replace(target, is_for_each=True)


P, M, X, R, S = "proximity", "methods", "index", "regions", "spanning"
D, G, B = "dominance", "planar", "bindings"
TEN, NANO = "All 10 nearest, ms", "× nanoflann"
LARGE_K = (64, 200, 1000)
LARGE = "Each call on a million"

TARGETS = [
    least("all 10 nearest, × nanoflann", P, TEN, NANO, 5.5, SEVEN),
    each(least("all 10 nearest, × nanoflann", P, TEN, NANO, 3.5, SEVEN)),
    least("all 10 nearest, AVX2 kernels, × nanoflann", P, "All 10 nearest, AVX2", NANO, 4.5),
    *(least(f"all {k} nearest, × nanoflann", P, f"All {k} nearest", NANO, 3) for k in LARGE_K),
    least("all 1 nearest, × nanoflann", P, "All 1 nearest", NANO, 2.5),
    each(least("all 10 nearest, 8-D and 16-D, × nanoflann", P, TEN, NANO, 2, "uniform-8d|letters")),
    least("all 10 nearest, × one thread", P, TEN, "× one thread", 1.7),
    most("all 10 nearest, 10M over 1M", P, ".* of uniform", "time ratio", 13),
    most("all 10 nearest, 10M, bytes a point", P, ".* of uniform", "bytes a point", 64),
    least("pairs, × nanoflann", P, "Pairs", NANO, 4),
    each(least("pairs, × nanoflann", P, "Pairs", NANO, 2.5)),
    least("pairs, × SciPy", P, "Pairs", "× SciPy", 5),
    least("closest pair, × all 1 nearest", M, "The closest pair against", "× all.*", 2),
    most("closest 5 over all 10 nearest", "papers", "The closest 5", "over.*", 2, "uniform-.*"),
    each(least("index batch in many axes, × faiss", "embeddings", "1,000", "× faiss", 1.5)),
    each(least("the same with the build, × faiss", "embeddings", "1,000", ".*with the build", 1.5)),
    each(least("one query in many axes, × faiss", "embeddings", "10 single", "× faiss", 1)),
    each(least("all 10 nearest in many axes, × faiss", "embeddings", "All 10", "× faiss", 2)),
    each(most("cosine over Euclidean, on unit rows", "metrics", "Cosine", "× Euclidean", 1.1)),
    each(most("a triclinic cell over a cube", "metrics", "A triclinic", "× cube.*", 2)),
    each(most("AUTO over the best method", M, "", "AUTO / best", 1.15)),
    each(most("slowest tree or grid over the best", M, "", "slowest.*", 4, SEVEN)),
    least("index build, × nanoflann", X, "Building", NANO, 4),
    each(least("index load, × building", X, "Building", "× load", 1)),
    least("index batch, k = 1, × nanoflann", X, "A batch of queries", "× k = 1", 3, SEVEN),
    least("index batch, k = 10, × nanoflann", X, "A batch of queries", "× k = 10", 3, SEVEN),
    least("one query, k = 1, × nanoflann", X, "One query a call,", "× k = 1", 1.3),
    least("one query, k = 10, × nanoflann", X, "One query a call,", "× k = 10", 1.3),
    each(least("one query on even data, × nanoflann", X, "One query a call,", "× k.*", 2.5, EVEN)),
    least("one box's ids, × R-tree", X, "One box", "× report", 2),
    least("a batch of boxes' ids, × R-tree", X, "A batch of boxes", "× report", 2),
    least("one box's count, × R-tree", X, "One box", "× count", 10),
    least("a batch of boxes' counts, × R-tree", X, "A batch of boxes", "× count", 10),
    least("changes and queries, × the better peer", X, "An insertion", "× the better", 2),
    each(most("a much-changed index over a fresh one", X, ".* replaced", "× fresh.*", 2)),
    each(most("index, 3-D, bytes a point", X, "Resident", "rows as ids|random ids", 48)),
    least("regions, a batch of lists, × R-tree", R, "", "× batch of lists", 2),
    least("regions, a batch of counts, × R-tree", R, "", "× batch of counts", 2),
    least("regions, one list, × R-tree", R, "", "× one list", 2),
    least("regions, one count, × R-tree", R, "", "× one count", 2),
    most("spanning tree, in N", S, "Minimum", "× N", 0.8),
    each(most("spanning tree, in N", S, "Minimum", "× N", 1.5)),
    most("spanning tree, 10M over 1M", S, "The tree of", "over.*", 14, "10 million"),
    most("spanning tree, 10M, bytes a point", S, "The tree of", "bytes.*", 120, "10 million"),
    most("HDBSCAN*, in N", S, "HDBSCAN", "× N", 2),
    least("DBSCAN, × scikit-learn", S, "DBSCAN, about", "× faster", 20),
    each(most("a circle round a tiny cluster, over even", S, "A planar circle", "over.*", 4)),
    most("maxima, 1M, 3-D, in S", D, "Maxima", "in S", 0.3, "1M uniform, 3-D"),
    most("maxima, 1M, 5-D, in S", D, "Maxima", "in S", 1.5, "1M uniform, 5-D"),
    most("1M all maximal, 3-D, in S", D, "Maxima", "in S", 2.5, "1M, all maximal.*"),
    most("100k all maximal, 5-D, in S", D, "Maxima", "in S", 2, "100k, all maximal.*"),
    most("fronts, 100k, 3-D, in S", D, "Fronts", "in S", 0.6, "100k uniform, 3-D"),
    most("fronts, 100k, 5-D, in S", D, "Fronts", "in S", 3, "100k uniform, 5-D"),
    most("ranks, 1M, 2-D, in S", D, "Ranks", "in S", 1.2, "1M uniform, 2-D"),
    most("ranks, 1M, 3-D, in S", D, "Ranks", "in S", 6, "1M uniform, 3-D"),
    each(least("range tree, a batch of counts, × point index", D, "Counts", "×.*batch", 5)),
    each(least("range tree, one count, × point index", D, "Counts", "×.*singly", 5)),
    each(least("Pareto archive, × a plain list", D, "An offer", "× list", 10)),
    least("Delaunay, × CGAL", G, "Delaunay triangulation,", "× CGAL", 2),
    each(least("Delaunay on one thread, × CGAL", G, "Delaunay", "× CGAL, one thread", 1)),
    most("Delaunay, 10M over 1M", G, ".* at scale", "ratio", 13),
    most("Delaunay, 10M, bytes a point", G, ".* at scale", "bytes a point", 150),
    each(most("planar cells over the triangulation", G, "Clipped", "×.*", 2)),
    least("3-D Delaunay, × CGAL", G, "Tetrahedra", "× CGAL", 3),
    each(least("3-D Delaunay, × CGAL", G, "Tetrahedra", "× CGAL", 2)),
    most("3-D Delaunay, 10M over 1M", G, "Ten million", "ratio", 13),
    most("3-D Delaunay, 10M, bytes a point", G, "Ten million", "bytes a point", 400),
    each(least("4-D and 5-D Delaunay, × Qhull", G, "Simplices", "× Qhull", 2)),
    each(least("3-D cells, × Voro++", G, "3-D cells", "×.*", 1.5)),
    each(most("3-D cells of a surface over even sites", G, "Cells of surfaces", "×.*", 5)),
    each(
        most(
            "Java buffers, C# and Go over C",
            B,
            "All 10 nearest of",
            "over.*",
            1.1,
            ".*buffers|C#|Go",
        )
    ),
    each(most("Java heap arrays over C", B, "All 10 nearest of", "over.*", 1.25, ".*heap.*")),
    each(most("ns that Java or C# adds to a query", B, "One query", "ns added", 200, "Java|C#")),
    each(most("ns that Go adds to a query", B, "One query", "ns added", 300, "Go")),
    each(most("a PointMap over the raw index", B, "A query through", "over the raw time", 1.5)),
    each(least("Java, × JTS and ELKI", B, ".* in Java", "× the best", 5)),
    each(least("C#, × NetTopologySuite", B, ".* in C#", "× the best", 5)),
    each(least("Go, × a plain k-d tree", B, ".* in Go", "× the best", 5)),
    each(most("2 ranks over 2 threads, nearest and pairs", "mpi", "Two", "over.*", 1.6, "[np].*")),
    each(most("2 ranks over 2 threads, tree and DBSCAN", "mpi", "Two", "over.*", 2, "[td].*")),
    each(most("fullest of 16 ranks over a fair share", "mpi", "Peak", "over.*", 2)),
    most("balls across borders, % of the points", "mpi", "Balls", "%.*", 25),
    each(most("traffic, 64 ranks over 4", "mpi", "Traffic", "MB|messages|rounds", 3, ".* over 4")),
    each(
        least("modelled ceiling on the speed-up", "ceiling", "", "work over.*", 64, "(?!HDBSCAN).*")
    ),
    each(least("modelled ceiling, HDBSCAN*", "ceiling", "", "work over.*", 32, "HDBSCAN.*")),
    each(least("two threads, × one", "threads", ".* whole set", "× one thread", 1.6)),
    each(least("two threads after idling, × one", "threads", ".* whole set", ".*idling", 1.6)),
    each(least("reading clean CSV, MB/s", "reading", "Clean CSV", "MB/s", 200)),
    each(most("ms to cancel a call on 10M points", "guest", LARGE, "ms to cancel", 200)),
]
