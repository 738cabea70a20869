namespace Kith;

/// <summary>The outcome of a <see cref="TwoSample"/> test.</summary>
/// <param name="Statistic">How far apart the samples' distributions are.</param>
/// <param name="PValue">From the permutations; NaN if there were none.</param>
/// <remarks>Since 0.1.</remarks>
public readonly record struct TwoSampleResult(double Statistic, double PValue);
