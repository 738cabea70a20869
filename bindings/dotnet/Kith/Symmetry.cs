namespace Kith;

/// <summary>Which pairs a nearest-neighbour graph joins.</summary>
/// <remarks>Since 0.1.</remarks>
public enum Symmetry
{
    /// <summary>Either row is among the other's k nearest.</summary>
    Union = Native.KITH_SYMMETRY_UNION,

    /// <summary>Each row is among the other's k nearest.</summary>
    Mutual = Native.KITH_SYMMETRY_MUTUAL,
}
