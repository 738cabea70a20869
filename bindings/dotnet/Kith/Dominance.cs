using System.Runtime.InteropServices;

namespace Kith;

/// <summary>Ranks, maxima (the Pareto front, or skyline) and fronts of a point set.</summary>
/// <remarks>
/// A call takes one <see cref="Sense"/> an axis, or none if larger is better on all. Coordinates
/// are compared as they were given, whatever the metric. Results have one element a row.
/// <para>Since 0.1.</para>
/// </remarks>
public static class Dominance
{
    /// <summary>How many rows each row dominates.</summary>
    public static int[] Ranks(
        this Points points,
        DominanceRule rule = DominanceRule.Pareto, ReadOnlySpan<Sense> senses = default,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        int[] counts = Checks.NewArray<int>(points.Count);
        points.Ranks(rule, senses, counts, options, cancellationToken);
        return counts;
    }

    /// <summary>Writes how many rows each row dominates.</summary>
    public static void Ranks(
        this Points points,
        DominanceRule rule, ReadOnlySpan<Sense> senses, Span<int> counts,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_ranks(points, (int)rule, Signs(senses), call, counts);
    }

    /// <summary>For each row, how many rows of the other set it dominates.</summary>
    public static int[] RanksAgainst(
        this Points points, Points others,
        DominanceRule rule = DominanceRule.Pareto, ReadOnlySpan<Sense> senses = default,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        int[] counts = Checks.NewArray<int>(points.Count);
        points.RanksAgainst(others, rule, senses, counts, options, cancellationToken);
        return counts;
    }

    /// <summary>Writes, for each row, how many rows of the other set it dominates.</summary>
    public static void RanksAgainst(
        this Points points, Points others,
        DominanceRule rule, ReadOnlySpan<Sense> senses, Span<int> counts,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_ranks_against(points, others, (int)rule, Signs(senses), call, counts);
    }

    /// <summary>
    /// For each row, the sum of the weights of the rows it dominates: exact, then rounded once.
    /// </summary>
    public static double[] WeightedRanks(
        this Points points, ReadOnlySpan<double> weights,
        DominanceRule rule = DominanceRule.Pareto, ReadOnlySpan<Sense> senses = default,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        double[] sums = Checks.NewArray<double>(points.Count);
        points.WeightedRanks(weights, rule, senses, sums, options, cancellationToken);
        return sums;
    }

    /// <summary>Writes, for each row, the sum of the weights of the rows it dominates.</summary>
    public static void WeightedRanks(
        this Points points, ReadOnlySpan<double> weights,
        DominanceRule rule, ReadOnlySpan<Sense> senses, Span<double> sums,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_weighted_ranks(points, weights, (int)rule, Signs(senses), call, sums);
    }

    /// <summary>
    /// For each row, the sum of the weights of the other set's rows that it dominates.
    /// </summary>
    public static double[] WeightedRanksAgainst(
        this Points points, Points others, ReadOnlySpan<double> weights,
        DominanceRule rule = DominanceRule.Pareto, ReadOnlySpan<Sense> senses = default,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        double[] sums = Checks.NewArray<double>(points.Count);
        points.WeightedRanksAgainst(
            others, weights, rule, senses, sums, options, cancellationToken);
        return sums;
    }

    /// <summary>
    /// Writes, for each row, the sum of the weights of the other set's rows that it dominates.
    /// </summary>
    public static void WeightedRanksAgainst(
        this Points points, Points others, ReadOnlySpan<double> weights,
        DominanceRule rule, ReadOnlySpan<Sense> senses, Span<double> sums,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_weighted_ranks_against(
            points, others, weights, (int)rule, Signs(senses), call, sums);
    }

    /// <summary>For each row, whether no row dominates it. The weak rule is refused.</summary>
    public static bool[] Maxima(
        this Points points,
        DominanceRule rule = DominanceRule.Pareto, ReadOnlySpan<Sense> senses = default,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        bool[] isMaximal = Checks.NewArray<bool>(points.Count);
        points.Maxima(rule, senses, isMaximal, options, cancellationToken);
        return isMaximal;
    }

    /// <summary>Writes, for each row, whether no row dominates it.</summary>
    public static void Maxima(
        this Points points,
        DominanceRule rule, ReadOnlySpan<Sense> senses, Span<bool> isMaximal,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_maxima(points, (int)rule, Signs(senses), call, isMaximal);
    }

    /// <summary>
    /// Each row's front: 0 for the maxima, 1 for the maxima of the rest, and so on. The weak rule
    /// is refused.
    /// </summary>
    public static int[] Fronts(
        this Points points,
        DominanceRule rule = DominanceRule.Pareto, ReadOnlySpan<Sense> senses = default,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        int[] fronts = Checks.NewArray<int>(points.Count);
        points.Fronts(rule, senses, fronts, options, cancellationToken);
        return fronts;
    }

    /// <summary>Writes each row's front.</summary>
    public static void Fronts(
        this Points points,
        DominanceRule rule, ReadOnlySpan<Sense> senses, Span<int> fronts,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_fronts(points, (int)rule, Signs(senses), call, fronts);
    }

    internal static ReadOnlySpan<int> Signs(ReadOnlySpan<Sense> senses) =>
        MemoryMarshal.Cast<Sense, int>(senses);
}
