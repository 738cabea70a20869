namespace Kith.Tests;

public class SpanningTests
{
    private static readonly double[] Line = [7, 0, 1, 3];

    [Fact]
    public void TreesListTheirShortestEdgeFirst()
    {
        using var points = new Points(Line, 1);
        Edges tree = points.SpanningTree();
        Assert.Equal([1, 2, 0], tree.First);
        Assert.Equal([2, 3, 3], tree.Second);
        Assert.Equal([1, 2, 4], tree.Distances);
        Assert.Equal([3, 3, 6], points.ReachabilityTree(3).Distances);
    }

    [Fact]
    public void EachConeHasItsOwnPlace()
    {
        using var points = new Points(Grid(), 2);
        Neighbours graph = points.YaoGraph(4);
        Assert.Equal([17, 13, 7, 11], graph.RowsOf(12).ToArray());
        Assert.Equal([1, 1, Infinity, Infinity], graph.DistancesOf(0).ToArray());
    }

    [Fact]
    public void ForeignNeighboursHaveAnotherLabel()
    {
        using var points = new Points(Line, 1);
        int[] labels = [5, -1, -1, 5];
        Neighbours found = points.NearestForeign(labels);
        Assert.Equal([2, 3, 3, 2], found.Rows);
        Assert.Equal([6, 3, 2, 2], found.Distances);
        Assert.Equal([2], points.ClosestForeignPair(labels).First);
        Assert.Equal([-1, -1, -1, -1], points.NearestForeign(new int[4]).Rows);
        Assert.Equal(0, points.ClosestForeignPair(new int[4]).Count);
    }

    [Fact]
    public void PairsBetweenSetsNumberEachSetFromZero()
    {
        using var first = new Points(Line, 1);
        using var second = new Points([9.0, 4.0], 1);
        Edges closest = first.ClosestPairBetween(second);
        Assert.Equal([3], closest.First);
        Assert.Equal([1], closest.Second);
        Assert.Equal([2, 1], first.PairsBetween(second, 2).Distances);
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        using var line = new Points(Line, 1);
        using var plane = new Points(Line, 2);
        Assert.Throws<ArgumentOutOfRangeException>("minSamples", () => line.ReachabilityTree(-1));
        Assert.Throws<ArgumentOutOfRangeException>("cones", () => plane.YaoGraph(-1));
        AssertFails<ArgumentException>("from 3 to 1024", () => plane.YaoGraph(int.MaxValue));
        AssertFails<NotSupportedException>("2 axes", () => line.YaoGraph(8));
        AssertFails<ArgumentException>("labels has length 3", () => line.NearestForeign(new int[3]));
        AssertFails<ArgumentException>("second has 2", () => line.PairsBetween(plane, 1));
        Assert.Throws<ArgumentNullException>("second", () => line.ClosestPairBetween(null!));
    }
}
