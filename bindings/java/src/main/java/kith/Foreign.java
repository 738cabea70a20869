package kith;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/**
 * Nearest neighbours across groups: rows with different labels, or the rows of two point sets.
 *
 * <p>A label is any int, and each row has one. Two sets must have the same dimension and metric.
 * Ties go to the lower row, or the lowest (first, second).
 *
 * @since 0.1
 */
public final class Foreign {
  private Foreign() {}

  /** Every row's nearest row with another label; -1 and infinity if all labels are the same. */
  public static Neighbours nearestForeign(Points points, int[] labels) {
    return nearestForeign(points, labels, Options.defaults());
  }

  /** Every row's nearest row with another label; -1 and infinity if all labels are the same. */
  public static Neighbours nearestForeign(Points points, int[] labels, Options options) {
    Neighbours found = new Neighbours(points.count(), 1);
    nearestForeign(points, labels, found.rows(), found.distances(), options);
    return found;
  }

  /** Writes every row's nearest foreign row into arrays of one element a row. */
  public static void nearestForeign(
      Points points, int[] labels, int[] rows, double[] distances, Options options) {
    try (Call call = new Call()) {
      Native.kith_nearest_foreign(call.use(points), labels, call.use(options), rows, distances);
    }
  }

  /** Reads and writes direct buffers in place, each with one element a row remaining. */
  public static void nearestForeign(
      Points points, IntBuffer labels, IntBuffer rows, DoubleBuffer distances, Options options) {
    try (Call call = new Call()) {
      Direct.kith_nearest_foreign(call.use(points), labels, call.use(options), rows, distances);
    }
  }

  /** The closest pair with different labels: one edge, or none if all labels are the same. */
  public static Edges closestForeignPair(Points points, int[] labels) {
    return closestForeignPair(points, labels, Options.defaults());
  }

  /** The closest pair with different labels: one edge, or none if all labels are the same. */
  public static Edges closestForeignPair(Points points, int[] labels, Options options) {
    try (Call call = new Call()) {
      Native.kith_closest_foreign_pair(call.use(points), labels, call.use(options), call.out());
      return Edges.take(call.result());
    }
  }

  /** The closest pair of a row from each set: one edge, or none if a set is empty. */
  public static Edges closestPairBetween(Points first, Points second) {
    return closestPairBetween(first, second, Options.defaults());
  }

  /** The closest pair of a row from each set: one edge, or none if a set is empty. */
  public static Edges closestPairBetween(Points first, Points second, Options options) {
    try (Call call = new Call()) {
      Native.kith_closest_pair_between(
          call.use(first), call.use(second), call.use(options), call.out());
      return Edges.take(call.result());
    }
  }

  /** Every pair of a row from each set within the closed radius, sorted by (first, second). */
  public static Edges pairsBetween(Points first, Points second, double radius) {
    return pairsBetween(first, second, radius, Options.defaults());
  }

  /** Every pair of a row from each set within the closed radius, sorted by (first, second). */
  public static Edges pairsBetween(Points first, Points second, double radius, Options options) {
    try (Call call = new Call()) {
      Native.kith_pairs_between(
          call.use(first), call.use(second), radius, call.use(options), call.out());
      return Edges.take(call.result());
    }
  }
}
