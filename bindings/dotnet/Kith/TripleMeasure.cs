namespace Kith;

/// <summary>How the size of a triple of rows a &lt; b &lt; c is measured.</summary>
/// <remarks>Since 0.1.</remarks>
public enum TripleMeasure
{
    /// <summary>The distances ab + ac + bc, added in that order.</summary>
    Perimeter = Native.KITH_TRIPLE_PERIMETER,

    /// <summary>The largest of the three distances.</summary>
    Diameter = Native.KITH_TRIPLE_DIAMETER,
}
