namespace Kith;

/// <summary>
/// Nearest neighbours across groups: rows with different labels, or the rows of two point sets.
/// </summary>
/// <remarks>
/// A label is any int, and each row has one. Two sets must have the same dimension and metric. Ties
/// go to the lower row, or the lowest (first, second).
/// <para>Since 0.1.</para>
/// </remarks>
public static class Foreign
{
    /// <summary>
    /// Every row's nearest row with another label; -1 and infinity if all labels are the same.
    /// </summary>
    public static Neighbours NearestForeign(
        this Points points, ReadOnlySpan<int> labels,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        var found = new Neighbours(points.Count, 1);
        points.NearestForeign(labels, found.Rows, found.Distances, options, cancellationToken);
        return found;
    }

    /// <summary>Writes every row's nearest foreign row into spans of one element a row.</summary>
    public static void NearestForeign(
        this Points points, ReadOnlySpan<int> labels, Span<int> rows, Span<double> distances,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_nearest_foreign(points, labels, call, rows, distances);
    }

    /// <summary>The closest pair with different labels: one edge, or none if none differ.</summary>
    public static Edges ClosestForeignPair(
        this Points points, ReadOnlySpan<int> labels,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_closest_foreign_pair(points, labels, call, out var edges);
        return new Edges(edges);
    }

    /// <summary>The closest pair of a row from each set: one edge, or none if one is empty.</summary>
    public static Edges ClosestPairBetween(
        this Points first, Points second,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_closest_pair_between(first, second, call, out var edges);
        return new Edges(edges);
    }

    /// <summary>
    /// Every pair of a row from each set within the closed radius, sorted by (first, second).
    /// </summary>
    public static Edges PairsBetween(
        this Points first, Points second, double radius,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_pairs_between(first, second, radius, call, out var edges);
        return new Edges(edges);
    }
}
