package kith;

/**
 * Tests of whether two samples come from one distribution, in any dimension.
 *
 * <p>F(z) and G(z) are the shares of each sample's n and m rows that z dominates under {@link
 * DominanceRule#WEAK}. The p-value is (1 + k) / (1 + permutations), where k random splits of the
 * pooled rows have a statistic at least as large. A seed gives the same p-value everywhere.
 *
 * @since 0.1
 */
public final class TwoSample {
  private TwoSample() {}

  /** The largest |F(z) - G(z)| at a pooled row. */
  public static TwoSampleResult kolmogorovSmirnov(
      Points first, Points second, int permutations, long seed) {
    return kolmogorovSmirnov(first, second, new Sense[0], permutations, seed, Options.defaults());
  }

  /** The largest |F(z) - G(z)| at a pooled row. */
  public static TwoSampleResult kolmogorovSmirnov(
      Points first, Points second, Sense[] senses, int permutations, long seed, Options options) {
    double[] statistic = new double[1];
    double[] pValue = new double[1];
    try (Call call = new Call()) {
      Native.kith_kolmogorov_smirnov(call.use(first), call.use(second), Sense.signs(senses),
          permutations, seed, call.use(options), statistic, pValue);
    }
    return new TwoSampleResult(statistic[0], pValue[0]);
  }

  /**
   * The sum of (F(z) - G(z))^2 over the pooled rows, times nm / (n + m)^2. In one dimension, tied
   * rows share their mean rank.
   */
  public static TwoSampleResult cramerVonMises(
      Points first, Points second, int permutations, long seed) {
    return cramerVonMises(first, second, new Sense[0], permutations, seed, Options.defaults());
  }

  /** As {@link #cramerVonMises(Points, Points, int, long)}, with senses. */
  public static TwoSampleResult cramerVonMises(
      Points first, Points second, Sense[] senses, int permutations, long seed, Options options) {
    double[] statistic = new double[1];
    double[] pValue = new double[1];
    try (Call call = new Call()) {
      Native.kith_cramer_von_mises(call.use(first), call.use(second), Sense.signs(senses),
          permutations, seed, call.use(options), statistic, pValue);
    }
    return new TwoSampleResult(statistic[0], pValue[0]);
  }
}
