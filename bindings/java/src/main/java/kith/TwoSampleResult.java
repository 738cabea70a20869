package kith;

/**
 * The outcome of a {@link TwoSample} test.
 *
 * @param statistic how far apart the samples' distributions are
 * @param pValue from the permutations; NaN if there were none
 * @since 0.1
 */
public record TwoSampleResult(double statistic, double pValue) {}
