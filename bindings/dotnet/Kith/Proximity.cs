namespace Kith;

/// <summary>Nearest neighbours and close pairs within one point set.</summary>
/// <remarks>
/// Equal points are separate rows at distance 0: a row is never its own neighbour, but its twin is.
/// Ties go to the lower row. A radius is closed, and may be 0 or infinite.
/// <para>Since 0.1.</para>
/// </remarks>
public static class Proximity
{
    /// <summary>Every row's k nearest other rows, nearest first.</summary>
    public static Neighbours AllNearest(
        this Points points, int k,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        var found = new Neighbours(points.Count, k);
        points.AllNearest(k, found.Rows, found.Distances, options, cancellationToken);
        return found;
    }

    /// <summary>Writes every row's k nearest into spans of <c>Count * k</c> elements.</summary>
    public static void AllNearest(
        this Points points, int k, Span<int> rows, Span<double> distances,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_all_nearest(points, k, call, rows, distances);
    }

    /// <summary>For every row, all the other rows that tie for nearest, ascending.</summary>
    public static RowLists AllNearestTies(
        this Points points, Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_all_nearest_ties(points, call, out var lists);
        return new RowLists(lists);
    }

    /// <summary>The k-nearest-neighbour graph, each edge once, sorted by (first, second).</summary>
    public static Edges NearestGraph(
        this Points points, int k, Symmetry symmetry,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_nearest_graph(points, k, (int)symmetry, call, out var edges);
        return new Edges(edges);
    }

    /// <summary>Every pair no farther apart than the radius, sorted by (first, second).</summary>
    public static Edges PairsWithin(
        this Points points, double radius,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_pairs_within(points, radius, call, out var edges);
        return new Edges(edges);
    }

    /// <summary>How many pairs lie within the radius, without listing them.</summary>
    public static long CountPairsWithin(
        this Points points, double radius,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_count_pairs_within(points, radius, call, out long count);
        return count;
    }

    /// <summary>The closest pairs, or all if there are fewer; ties go by (first, second).</summary>
    public static Edges ClosestPairs(
        this Points points, int count,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_closest_pairs(points, count, call, out var edges);
        return new Edges(edges);
    }
}
