namespace Kith.Tests;

/// <summary>Inputs and assertions that the tests share.</summary>
internal static class Fixtures
{
    public const double Infinity = double.PositiveInfinity;

    /// <summary>The 5 x 5 integer grid, in which (x, y) is row 5x + y.</summary>
    public static double[] Grid() =>
        [.. Enumerable.Range(0, 25).SelectMany(row => new double[] { row / 5, row % 5 })];

    /// <summary>Seeded rows in the unit cube.</summary>
    public static double[] Uniform(int count, int dim, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count * dim).Select(_ => random.NextDouble())];
    }

    /// <summary>Asserts that the call throws, with a message that holds the words.</summary>
    public static void AssertFails<TException>(string words, Action call)
        where TException : Exception =>
        Assert.Contains(words, Assert.Throws<TException>(call).Message);
}
