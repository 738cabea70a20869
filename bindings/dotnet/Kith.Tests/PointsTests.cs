namespace Kith.Tests;

public class PointsTests
{
    private static double Closest(Points points)
    {
        using (points)
        {
            return points.ClosestPairs(1).Distances[0];
        }
    }

    [Fact]
    public void PointsOutliveTheirInput()
    {
        double[] coords = [0, 0, 3, 4];
        var copied = new Points(coords, 2);
        var borrowed = Points.Borrow(new double[] { 0, 0, double.NaN, 3, 4 }, 2, stride: 3);
        var narrow = Points.Borrow(new float[] { 0, 0, 3, 4 }, 2, stride: 2);
        Array.Fill(coords, double.NaN);
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        Assert.All([copied, borrowed, narrow], points => Assert.Equal(5, Closest(points)));
    }

    [Fact]
    public void BorrowedMemoryIsLetGo()
    {
        static WeakReference Borrow(Action<double[]> use)
        {
            double[] coords = [0, 1];
            use(coords);
            return new WeakReference(coords);
        }

        WeakReference[] arrays =
        [
            Borrow(coords => Points.Borrow(coords, 1, 1).Dispose()),
            Borrow(coords => Points.Borrow(coords, 1, 1)),
            Borrow(coords => Assert.Throws<ArgumentException>(() => Points.Borrow(coords, 2, 1))),
        ];
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();
        Assert.All(arrays, array => Assert.False(array.IsAlive));
    }

    [Fact]
    public void MetricsMeasureAsTheySay()
    {
        float[] coords = [0, 0, 3, 4];
        Assert.Equal(5, Closest(new Points(coords, 2)));
        Assert.Equal(7, Closest(new Points(coords, 2, Metric.Manhattan)));
        Assert.Equal(4, Closest(new Points(coords, 2, Metric.Chebyshev)));
        Assert.Equal(2, Closest(new Points(coords, 2, Metric.Periodic(1, [4, 5]))));
        var earth = Metric.GreatCircle(6_371_008.8);
        Assert.Equal(22_239, Closest(new Points([0, 179.9, 0, -179.9], 2, earth)), 1.0);
        Assert.Equal(Metric.Euclidean, Metric.Minkowski(2));
        AssertFails<ArgumentException>("0.5", () => Metric.Minkowski(0.5));
    }

    [Fact]
    public void BadInputIsNamed()
    {
        double[] coords = Grid();
        coords[15] = double.NaN;
        AssertFails<ArgumentException>("row 7", () => new Points(coords, 2));
        AssertFails<ArgumentException>("multiple", () => new Points(new double[3], 2));
        Assert.Throws<ArgumentOutOfRangeException>("dim", () => new Points(coords, -1));
    }

    [Fact]
    public void NoPointsAreValid()
    {
        using var points = new Points(ReadOnlySpan<double>.Empty, 3);
        Assert.Equal((0, 3), (points.Count, points.Dim));
        Assert.Equal(0, points.AllNearestTies().Count);
    }
}
