namespace Kith;

/// <summary>Three rows and their size. Under three points give -1s and infinity.</summary>
/// <param name="First">The lowest row.</param>
/// <param name="Second">The middle row.</param>
/// <param name="Third">The highest row.</param>
/// <param name="Size">By the <see cref="TripleMeasure"/> that was asked for.</param>
/// <remarks>Since 0.1.</remarks>
public readonly record struct Triple(int First, int Second, int Third, double Size);
