namespace Kith;

public sealed partial class PointIndex
{
    private static readonly Boxes<Native.kith_index> Boxes =
        new(Native.kith_index_in_box, Native.kith_index_count_in_box);

    /// <summary>Each query's k nearest points.</summary>
    public IdNeighbours Nearest(
        ReadOnlySpan<double> queries, int k,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        var found = new IdNeighbours(queries.Length / Dim, k);
        Nearest(queries, k, found.Ids, found.Distances, options, cancellationToken);
        return found;
    }

    /// <summary>
    /// Writes each query's k nearest into spans with k elements a query. With no options and no
    /// token, it allocates nothing.
    /// </summary>
    public void Nearest(
        ReadOnlySpan<double> queries, int k, Span<long> ids, Span<double> distances,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_index_nearest(this, queries, k, call, ids, distances);
    }

    /// <summary>Each query's k nearest among the points that the conditions allow.</summary>
    public IdNeighbours NearestWhere(
        ReadOnlySpan<double> queries, int k, Where where,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        var found = new IdNeighbours(queries.Length / Dim, k);
        NearestWhere(queries, k, where, found.Ids, found.Distances, options, cancellationToken);
        return found;
    }

    /// <summary>Writes each query's k nearest allowed points into spans.</summary>
    public void NearestWhere(
        ReadOnlySpan<double> queries, int k, Where where, Span<long> ids, Span<double> distances,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(where);
        using var call = new Call(options, cancellationToken);
        Native.kith_index_nearest_where(
            this, queries, k, where.MaxDistance, where.Filter ?? IdFilter.None, where.Epsilon, call,
            ids, distances);
    }

    /// <summary>
    /// For each query, the points within the radius, nearest first. A list keeps only its nearest
    /// <paramref name="cap"/> points, unless that is 0.
    /// </summary>
    public IdLists Within(
        ReadOnlySpan<double> queries, double radius, int cap = 0,
        Options? options = null, CancellationToken cancellationToken = default) =>
        Within(queries, [radius], cap, options, cancellationToken);

    /// <summary>As with one radius, but with one for each query.</summary>
    public IdLists Within(
        ReadOnlySpan<double> queries, ReadOnlySpan<double> radii, int cap = 0,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_index_within(this, queries, radii, cap, call, out var lists);
        return new IdLists(lists);
    }

    /// <summary>For each query, how many points lie within the radius.</summary>
    public long[] CountWithin(
        ReadOnlySpan<double> queries, double radius,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        long[] counts = Checks.NewArray<long>(queries.Length / Dim);
        CountWithin(queries, [radius], counts, options, cancellationToken);
        return counts;
    }

    /// <summary>Writes how many points lie within each radius: one for all, or one a query.</summary>
    public void CountWithin(
        ReadOnlySpan<double> queries, ReadOnlySpan<double> radii, Span<long> counts,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_index_count_within(this, queries, radii, call, counts);
    }

    /// <summary>
    /// For each box, the ids in it, ascending. Box i is row i of both spans. A side may be infinite.
    /// On a periodic axis or longitude, a box may run over the seam.
    /// </summary>
    public IdLists InBox(
        ReadOnlySpan<double> lows, ReadOnlySpan<double> highs,
        Options? options = null, CancellationToken cancellationToken = default) =>
        Boxes.List(this, lows, highs, options, cancellationToken);

    /// <summary>For each box, how many points lie in it.</summary>
    public long[] CountInBox(
        ReadOnlySpan<double> lows, ReadOnlySpan<double> highs,
        Options? options = null, CancellationToken cancellationToken = default) =>
        Boxes.Count(this, Dim, lows, highs, options, cancellationToken);

    /// <summary>Writes how many points lie in each box.</summary>
    public void CountInBox(
        ReadOnlySpan<double> lows, ReadOnlySpan<double> highs, Span<long> counts,
        Options? options = null, CancellationToken cancellationToken = default) =>
        Boxes.Count(this, lows, highs, counts, options, cancellationToken);
}
