namespace Kith;

/// <summary>Conditions on a nearest-neighbour query.</summary>
/// <remarks>Since 0.1.</remarks>
public sealed record Where
{
    /// <summary>Only points that are no farther than this.</summary>
    public double MaxDistance { get; init; } = double.PositiveInfinity;

    /// <summary>Only points that the filter allows; null allows all.</summary>
    public IdFilter? Filter { get; init; }

    /// <summary>
    /// Above 0, allows a quicker search whose distances are at most 1 + Epsilon times the exact ones.
    /// </summary>
    public double Epsilon { get; init; }
}
