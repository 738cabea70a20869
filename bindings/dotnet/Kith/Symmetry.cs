namespace Kith;

/// <summary>Which pairs a nearest-neighbour graph joins.</summary>
public enum Symmetry
{
    /// <summary>Either row is among the other's k nearest.</summary>
    Union = Native.KITH_GRAPH_UNION,

    /// <summary>Each row is among the other's k nearest.</summary>
    Mutual = Native.KITH_GRAPH_MUTUAL,
}
