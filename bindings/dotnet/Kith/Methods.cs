namespace Kith;

/// <summary>
/// Which method a call would use: the one that <see cref="Method.Auto"/> chooses, or the one that
/// the options name.
/// </summary>
/// <remarks>
/// Asking costs about as much as building the tree. The choice may differ between machines and
/// versions; the call's answer does not.
/// <para>Since 0.1.</para>
/// </remarks>
public static class Methods
{
    /// <summary>The method of AllNearest and NearestGraph.</summary>
    public static Method MethodForAllNearest(
        this Points points, int k,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_method_for_all_nearest(points, k, call, out int method);
        return (Method)method;
    }

    /// <summary>The method of PairsWithin.</summary>
    public static Method MethodForPairsWithin(
        this Points points, double radius,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_method_for_pairs_within(points, radius, call, out int method);
        return (Method)method;
    }

    /// <summary>The method of ClosestPairs.</summary>
    public static Method MethodForClosestPairs(
        this Points points, int count,
        Options? options = null, CancellationToken cancellationToken = default)
    {
        using var call = new Call(options, cancellationToken);
        Native.kith_method_for_closest_pairs(points, count, call, out int method);
        return (Method)method;
    }
}
