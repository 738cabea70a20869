namespace Kith;

/// <summary>Tests of whether two samples come from one distribution, in any dimension.</summary>
/// <remarks>
/// F(z) and G(z) are the shares of each sample's n and m rows that z dominates under
/// <see cref="DominanceRule.Weak"/>. The p-value is (1 + k) / (1 + permutations), where k random
/// splits of the pooled rows have a statistic at least as large. A seed gives the same p-value
/// everywhere.
/// <para>Since 0.1.</para>
/// </remarks>
public static class TwoSample
{
    /// <summary>The largest |F(z) - G(z)| at a pooled row.</summary>
    public static TwoSampleResult KolmogorovSmirnov(
        this Points first, Points second, ReadOnlySpan<Sense> senses = default,
        int permutations = 0, long seed = 0,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_kolmogorov_smirnov(
            first, second, Dominance.Signs(senses), permutations, seed, call,
            out double statistic, out double pValue);
        return new TwoSampleResult(statistic, pValue);
    }

    /// <summary>
    /// The sum of (F(z) - G(z))^2 over the pooled rows, times nm / (n + m)^2. In one dimension,
    /// tied rows share their mean rank.
    /// </summary>
    public static TwoSampleResult CramerVonMises(
        this Points first, Points second, ReadOnlySpan<Sense> senses = default,
        int permutations = 0, long seed = 0,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_cramer_von_mises(
            first, second, Dominance.Signs(senses), permutations, seed, call,
            out double statistic, out double pValue);
        return new TwoSampleResult(statistic, pValue);
    }
}
