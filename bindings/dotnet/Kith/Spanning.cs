namespace Kith;

/// <summary>Minimum spanning trees, and the Yao graph of planar points.</summary>
/// <remarks>
/// Edges are ordered by length, then by (first, second). That makes a tree unique, even with ties
/// and equal points: it is the one Kruskal's algorithm gives.
/// <para>Since 0.1.</para>
/// </remarks>
public static class Spanning
{
    /// <summary>The most cones that a Yao graph may have.</summary>
    public const int MaxCones = Native.KITH_MAX_CONES;

    /// <summary>The minimum spanning tree, shortest edge first.</summary>
    public static Edges SpanningTree(
        this Points points, Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_spanning_tree(points, call, out var edges);
        return new Edges(edges);
    }

    /// <summary>
    /// The minimum spanning tree in which no edge is shorter than the core distance of either row:
    /// the radius that holds <paramref name="minSamples"/> rows, itself included.
    /// </summary>
    public static Edges ReachabilityTree(
        this Points points, int minSamples,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(minSamples);
        using var call = new Call(options, cancellationToken);
        Native.kith_reachability_tree(points, minSamples, call, out var edges);
        return new Edges(edges);
    }

    /// <summary>
    /// Every row's nearest in each of 3 or more equal cones, which run counter-clockwise from the
    /// positive x axis. Place j is cone j, and holds -1 and infinity if that is empty.
    /// </summary>
    public static Neighbours YaoGraph(
        this Points points, int cones,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(points);
        // C refuses a number out of range, so no room is made for it.
        var found = new Neighbours(points.Count, cones is < 0 or > MaxCones ? 0 : cones);
        points.YaoGraph(cones, found.Rows, found.Distances, options, cancellationToken);
        return found;
    }

    /// <summary>Writes the Yao graph into spans of <c>Count * cones</c> elements.</summary>
    public static void YaoGraph(
        this Points points, int cones, Span<int> rows, Span<double> distances,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_yao_graph(points, cones, call, rows, distances);
    }
}
