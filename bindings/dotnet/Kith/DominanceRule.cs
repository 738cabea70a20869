namespace Kith;

/// <summary>When one point dominates another.</summary>
/// <remarks>Since 0.1.</remarks>
public enum DominanceRule
{
    /// <summary>It is better on every axis.</summary>
    Strict = Native.KITH_DOMINANCE_STRICT,

    /// <summary>It is no worse on any axis, and better on one.</summary>
    Pareto = Native.KITH_DOMINANCE_PARETO,

    /// <summary>It is no worse on any axis, so it dominates itself too.</summary>
    Weak = Native.KITH_DOMINANCE_WEAK,
}
