namespace Kith;

/// <summary>The result of DBSCAN, with one element a row in each array.</summary>
/// <remarks>Since 0.1.</remarks>
public sealed class DensityClusters
{
    /// <summary>Room for C to fill.</summary>
    internal DensityClusters(int count)
    {
        Labels = Checks.NewArray<int>(count);
        IsCore = Checks.NewArray<bool>(count);
    }

    /// <summary>Each row's cluster, or -1 for noise.</summary>
    public int[] Labels { get; }

    /// <summary>Whether each row is a core row.</summary>
    public bool[] IsCore { get; }
}
