package kith;

/**
 * Which method a call of {@link Proximity} would use: the one that {@link Method#AUTO} chooses, or
 * the one that the options name. Asking costs about as much as building the tree. The choice may
 * differ between machines and versions; the call's answer does not.
 *
 * @since 0.1
 */
public final class Methods {
  private Methods() {}

  /** The method of allNearest and nearestGraph. */
  public static Method forAllNearest(Points points, int k) {
    return forAllNearest(points, k, Options.defaults());
  }

  /** The method of allNearest and nearestGraph. */
  public static Method forAllNearest(Points points, int k, Options options) {
    int[] method = new int[1];
    try (Call call = new Call()) {
      Native.kith_method_for_all_nearest(call.use(points), k, call.use(options), method);
    }
    return Method.of(method[0]);
  }

  /** The method of pairsWithin. */
  public static Method forPairsWithin(Points points, double radius) {
    return forPairsWithin(points, radius, Options.defaults());
  }

  /** The method of pairsWithin. */
  public static Method forPairsWithin(Points points, double radius, Options options) {
    int[] method = new int[1];
    try (Call call = new Call()) {
      Native.kith_method_for_pairs_within(call.use(points), radius, call.use(options), method);
    }
    return Method.of(method[0]);
  }

  /** The method of closestPairs. */
  public static Method forClosestPairs(Points points, int count) {
    return forClosestPairs(points, count, Options.defaults());
  }

  /** The method of closestPairs. */
  public static Method forClosestPairs(Points points, int count, Options options) {
    int[] method = new int[1];
    try (Call call = new Call()) {
      Native.kith_method_for_closest_pairs(call.use(points), count, call.use(options), method);
    }
    return Method.of(method[0]);
  }
}
