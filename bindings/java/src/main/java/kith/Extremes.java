package kith;

/**
 * The closest triple and the farthest pair of a point set.
 *
 * @since 0.1
 */
public final class Extremes {
  private Extremes() {}

  /** The three rows of least size; of several, the first in dictionary order. */
  public static Triple closestTriple(Points points, TripleMeasure measure) {
    return closestTriple(points, measure, Options.defaults());
  }

  /** The three rows of least size; of several, the first in dictionary order. */
  public static Triple closestTriple(Points points, TripleMeasure measure, Options options) {
    int[] rows = new int[3];
    double[] size = new double[1];
    try (Call call = new Call()) {
      Native.kith_closest_triple(call.use(points), measure.value, call.use(options), rows, size);
    }
    return new Triple(rows[0], rows[1], rows[2], size[0]);
  }

  /** The farthest pair as one edge, or none under two points. Ties go by (first, second). */
  public static Edges farthestPair(Points points) {
    return farthestPair(points, Options.defaults());
  }

  /** The farthest pair as one edge, or none under two points. Ties go by (first, second). */
  public static Edges farthestPair(Points points, Options options) {
    try (Call call = new Call()) {
      Native.kith_farthest_pair(call.use(points), call.use(options), call.out());
      return Edges.take(call.result());
    }
  }
}
