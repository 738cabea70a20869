namespace Kith.Tests;

public class RegionIndexTests
{
    private static readonly double[] Line = [0, 1, 5];

    [Fact]
    public void BallsAreClosedAndKeepTheirIds()
    {
        using var centres = new Points(Line, 1);
        using var balls = RegionIndex.FromBalls(centres, [2, 0, 3], ids: [30, 20, 10]);
        Assert.Equal([10, 30], balls.Holding([9, 2]).IdsOf(1).ToArray());
        Assert.Equal([0, 2], balls.CountHolding([9, 2]));
        AssertFails<ArgumentException>("radii", () => RegionIndex.FromBalls(centres, [0, 0]));
    }

    [Fact]
    public void BoxesMayBeInfiniteAndAreNotUsedAfterDispose()
    {
        var boxes = RegionIndex.FromBoxes([0, 0, 1, 1], [1, 1, 2, Infinity], 2);
        Assert.Equal((2, 2), (boxes.Count, boxes.Dim));
        Assert.Equal([0, 1, 1], boxes.Holding([1, 1, 2, 99]).Ids);
        boxes.Dispose();
        Assert.Throws<ObjectDisposedException>(() => boxes.Holding([0, 0]));
    }

    [Fact]
    public void ReverseNeighboursAreThoseThatWouldTakeTheQuery()
    {
        using var points = new Points(Line, 1);
        using var reverse = RegionIndex.FromNearest(points, 1);
        Assert.Equal([1, 2], reverse.Holding([1.5]).Ids);
    }
}
