package kith;

/**
 * Ranks, maxima (the Pareto front, or skyline) and fronts of a point set.
 *
 * <p>A call takes one {@link Sense} an axis, or none if larger is better on all. Coordinates are
 * compared as they were given, whatever the metric. Results have one element a row.
 *
 * @since 0.1
 */
public final class Dominance {
  private Dominance() {}

  /** How many rows each row dominates. */
  public static int[] ranks(Points points, DominanceRule rule, Sense... senses) {
    return ranks(points, rule, senses, Options.defaults());
  }

  /** How many rows each row dominates. */
  public static int[] ranks(Points points, DominanceRule rule, Sense[] senses, Options options) {
    int[] counts = new int[Checks.length(points.count())];
    ranks(points, rule, senses, counts, options);
    return counts;
  }

  /** Writes how many rows each row dominates. */
  public static void ranks(
      Points points, DominanceRule rule, Sense[] senses, int[] counts, Options options) {
    try (Call call = new Call()) {
      Native.kith_ranks(
          call.use(points), rule.value, Sense.signs(senses), call.use(options), counts);
    }
  }

  /** For each row, how many rows of the other set it dominates. */
  public static int[] ranksAgainst(
      Points points, Points others, DominanceRule rule, Sense... senses) {
    return ranksAgainst(points, others, rule, senses, Options.defaults());
  }

  /** For each row, how many rows of the other set it dominates. */
  public static int[] ranksAgainst(
      Points points, Points others, DominanceRule rule, Sense[] senses, Options options) {
    int[] counts = new int[Checks.length(points.count())];
    ranksAgainst(points, others, rule, senses, counts, options);
    return counts;
  }

  /** Writes, for each row, how many rows of the other set it dominates. */
  public static void ranksAgainst(
      Points points, Points others, DominanceRule rule, Sense[] senses, int[] counts,
      Options options) {
    try (Call call = new Call()) {
      Native.kith_ranks_against(
          call.use(points), call.use(others), rule.value, Sense.signs(senses), call.use(options),
          counts);
    }
  }

  /** For each row, the sum of the weights of the rows it dominates: exact, then rounded once. */
  public static double[] weightedRanks(
      Points points, double[] weights, DominanceRule rule, Sense... senses) {
    return weightedRanks(points, weights, rule, senses, Options.defaults());
  }

  /** For each row, the sum of the weights of the rows it dominates: exact, then rounded once. */
  public static double[] weightedRanks(
      Points points, double[] weights, DominanceRule rule, Sense[] senses, Options options) {
    double[] sums = new double[Checks.length(points.count())];
    weightedRanks(points, weights, rule, senses, sums, options);
    return sums;
  }

  /** Writes, for each row, the sum of the weights of the rows it dominates. */
  public static void weightedRanks(
      Points points, double[] weights, DominanceRule rule, Sense[] senses, double[] sums,
      Options options) {
    try (Call call = new Call()) {
      Native.kith_weighted_ranks(
          call.use(points), weights, rule.value, Sense.signs(senses), call.use(options), sums);
    }
  }

  /** For each row, the sum of the weights of the other set's rows that it dominates. */
  public static double[] weightedRanksAgainst(
      Points points, Points others, double[] weights, DominanceRule rule, Sense... senses) {
    return weightedRanksAgainst(points, others, weights, rule, senses, Options.defaults());
  }

  /** For each row, the sum of the weights of the other set's rows that it dominates. */
  public static double[] weightedRanksAgainst(
      Points points, Points others, double[] weights, DominanceRule rule, Sense[] senses,
      Options options) {
    double[] sums = new double[Checks.length(points.count())];
    weightedRanksAgainst(points, others, weights, rule, senses, sums, options);
    return sums;
  }

  /** Writes, for each row, the sum of the weights of the other set's rows that it dominates. */
  public static void weightedRanksAgainst(
      Points points, Points others, double[] weights, DominanceRule rule, Sense[] senses,
      double[] sums, Options options) {
    try (Call call = new Call()) {
      Native.kith_weighted_ranks_against(
          call.use(points), call.use(others), weights, rule.value, Sense.signs(senses),
          call.use(options), sums);
    }
  }

  /** For each row, whether no row dominates it. The weak rule is refused. */
  public static boolean[] maxima(Points points, DominanceRule rule, Sense... senses) {
    return maxima(points, rule, senses, Options.defaults());
  }

  /** For each row, whether no row dominates it. The weak rule is refused. */
  public static boolean[] maxima(
      Points points, DominanceRule rule, Sense[] senses, Options options) {
    boolean[] isMaximal = new boolean[Checks.length(points.count())];
    maxima(points, rule, senses, isMaximal, options);
    return isMaximal;
  }

  /** Writes, for each row, whether no row dominates it. */
  public static void maxima(
      Points points, DominanceRule rule, Sense[] senses, boolean[] isMaximal, Options options) {
    try (Call call = new Call()) {
      Native.kith_maxima(
          call.use(points), rule.value, Sense.signs(senses), call.use(options), isMaximal);
    }
  }

  /**
   * Each row's front: 0 for the maxima, 1 for the maxima of the rest, and so on. The weak rule is
   * refused.
   */
  public static int[] fronts(Points points, DominanceRule rule, Sense... senses) {
    return fronts(points, rule, senses, Options.defaults());
  }

  /**
   * Each row's front: 0 for the maxima, 1 for the maxima of the rest, and so on. The weak rule is
   * refused.
   */
  public static int[] fronts(Points points, DominanceRule rule, Sense[] senses, Options options) {
    int[] fronts = new int[Checks.length(points.count())];
    fronts(points, rule, senses, fronts, options);
    return fronts;
  }

  /** Writes each row's front. */
  public static void fronts(
      Points points, DominanceRule rule, Sense[] senses, int[] fronts, Options options) {
    try (Call call = new Call()) {
      Native.kith_fronts(
          call.use(points), rule.value, Sense.signs(senses), call.use(options), fronts);
    }
  }
}
