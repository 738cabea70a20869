package kith;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/**
 * Nearest neighbours and close pairs within one point set.
 *
 * <p>Equal points are separate rows at distance 0: a row is never its own neighbour, but its twin
 * is. Ties go to the lower row. A radius is closed, and may be 0 or infinite.
 *
 * @since 0.1
 */
public final class Proximity {
  private Proximity() {}

  /** Every row's k nearest other rows, nearest first. */
  public static Neighbours allNearest(Points points, int k) {
    return allNearest(points, k, Options.defaults());
  }

  /** Every row's k nearest other rows, nearest first. */
  public static Neighbours allNearest(Points points, int k, Options options) {
    Neighbours found = new Neighbours(points.count(), k);
    allNearest(points, k, found.rows(), found.distances(), options);
    return found;
  }

  /** Writes every row's k nearest into arrays of {@code count * k} elements. */
  public static void allNearest(
      Points points, int k, int[] rows, double[] distances, Options options) {
    try (Call call = new Call()) {
      Native.kith_all_nearest(call.use(points), k, call.use(options), rows, distances);
    }
  }

  /** Writes every row's k nearest straight into direct buffers with {@code count * k} remaining. */
  public static void allNearest(
      Points points, int k, IntBuffer rows, DoubleBuffer distances, Options options) {
    try (Call call = new Call()) {
      Direct.kith_all_nearest(call.use(points), k, call.use(options), rows, distances);
    }
  }

  /** For every row, all the other rows that tie for nearest, ascending. */
  public static RowLists allNearestTies(Points points) {
    return allNearestTies(points, Options.defaults());
  }

  /** For every row, all the other rows that tie for nearest, ascending. */
  public static RowLists allNearestTies(Points points, Options options) {
    try (Call call = new Call()) {
      Native.kith_all_nearest_ties(call.use(points), call.use(options), call.out());
      return RowLists.take(call.result());
    }
  }

  /** The symmetric k-nearest-neighbour graph, each edge once, sorted by (first, second). */
  public static Edges nearestGraph(Points points, int k, Symmetry symmetry) {
    return nearestGraph(points, k, symmetry, Options.defaults());
  }

  /** The symmetric k-nearest-neighbour graph, each edge once, sorted by (first, second). */
  public static Edges nearestGraph(Points points, int k, Symmetry symmetry, Options options) {
    try (Call call = new Call()) {
      Native.kith_nearest_graph(call.use(points), k, symmetry.value, call.use(options), call.out());
      return Edges.take(call.result());
    }
  }

  /** Every pair no farther apart than the radius, sorted by (first, second). */
  public static Edges pairsWithin(Points points, double radius) {
    return pairsWithin(points, radius, Options.defaults());
  }

  /** Every pair no farther apart than the radius, sorted by (first, second). */
  public static Edges pairsWithin(Points points, double radius, Options options) {
    try (Call call = new Call()) {
      Native.kith_pairs_within(call.use(points), radius, call.use(options), call.out());
      return Edges.take(call.result());
    }
  }

  /** How many pairs lie within the radius, in memory that does not grow with the answer. */
  public static long countPairsWithin(Points points, double radius) {
    return countPairsWithin(points, radius, Options.defaults());
  }

  /** How many pairs lie within the radius, in memory that does not grow with the answer. */
  public static long countPairsWithin(Points points, double radius, Options options) {
    try (Call call = new Call()) {
      Native.kith_count_pairs_within(call.use(points), radius, call.use(options), call.out());
      return call.result();
    }
  }

  /** The closest pairs, or all if there are fewer: closest first, ties by (first, second). */
  public static Edges closestPairs(Points points, int count) {
    return closestPairs(points, count, Options.defaults());
  }

  /** The closest pairs, or all if there are fewer: closest first, ties by (first, second). */
  public static Edges closestPairs(Points points, int count, Options options) {
    try (Call call = new Call()) {
      Native.kith_closest_pairs(call.use(points), count, call.use(options), call.out());
      return Edges.take(call.result());
    }
  }
}
