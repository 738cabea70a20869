namespace Kith.Tests;

public class ProximityTests
{
    private static readonly double[] Line = [0, 1, 2, 5];

    [Fact]
    public void AllNearestMatchesBruteForce()
    {
        double[] coords = Uniform(300, 2, 1);
        double Distance(int a, int b)
        {
            double x = coords[2 * a] - coords[2 * b], y = coords[2 * a + 1] - coords[2 * b + 1];
            return Math.Sqrt(x * x + y * y);
        }

        using var points = new Points(coords, 2);
        Neighbours found = points.AllNearest(3);
        for (int row = 0; row < 300; row++)
        {
            var nearest = Enumerable.Range(0, 300).Where(other => other != row)
                .OrderBy(other => Distance(row, other)).Take(3).ToArray();
            Assert.Equal(nearest, found.RowsOf(row));
            Assert.Equal(nearest.Select(other => Distance(row, other)), found.DistancesOf(row).ToArray());
        }
    }

    [Fact]
    public void SpansAreFilledAndPadded()
    {
        using var points = new Points([0.0, 3.0], 1);
        int[] rows = [7, 7, 7, 7, 7];
        Span<double> distances = stackalloc double[4];
        points.AllNearest(2, rows.AsSpan(1), distances);
        Assert.Equal([7, 1, -1, 0, -1], rows);
        Assert.Equal([3, Infinity, 3, Infinity], distances.ToArray());
        Assert.Empty(points.AllNearest(0).Rows);
    }

    [Fact]
    public void TiesAreAllListed()
    {
        using var points = new Points(Line, 1);
        RowLists ties = points.AllNearestTies();
        Assert.Equal(4, ties.Count);
        Assert.Equal([0, 2], ties.RowsOf(1).ToArray());
        Assert.Equal([3], ties.DistancesOf(3).ToArray());
    }

    [Fact]
    public void GraphsDifferBySymmetry()
    {
        using var points = new Points(Line, 1);
        Edges union = points.NearestGraph(1, Symmetry.Union);
        Assert.Equal([0, 1, 2], union.First);
        Assert.Equal([1, 2, 3], union.Second);
        Assert.Equal(1, points.NearestGraph(1, Symmetry.Mutual).Count);
    }

    [Fact]
    public void PairsAreListedCountedAndRanked()
    {
        using var points = new Points(Line, 1);
        Assert.Equal([1, 2, 1], points.PairsWithin(2).Distances);
        Assert.Equal(0, points.PairsWithin(0.5).Count);
        Assert.Equal(3, points.CountPairsWithin(2));
        Assert.Equal([1, 1, 2, 3], points.ClosestPairs(4).Distances);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        using var points = new Points(Line, 1);
        AssertFails<ArgumentException>(
            "distances has length 3", () => points.AllNearest(1, new int[4], new double[3]));
        AssertFails<ArgumentException>("symmetry", () => points.NearestGraph(1, (Symmetry)9));
        Assert.Throws<ArgumentOutOfRangeException>("k", () => points.AllNearest(-1));
        Assert.Throws<ArgumentOutOfRangeException>("count", () => points.ClosestPairs(-2));
        Assert.Throws<ArgumentNullException>("points", () => Proximity.PairsWithin(null!, 1));
        AssertFails<InsufficientMemoryException>(".NET can hold", () => points.AllNearest(1 << 29));
    }
}
