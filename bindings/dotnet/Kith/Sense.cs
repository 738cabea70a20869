namespace Kith;

/// <summary>Which values of an axis are the better.</summary>
/// <remarks>Since 0.1.</remarks>
public enum Sense
{
    /// <summary>Larger is better.</summary>
    Larger = 1,

    /// <summary>Smaller is better.</summary>
    Smaller = -1,
}
