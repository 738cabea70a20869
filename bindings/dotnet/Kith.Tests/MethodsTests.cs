namespace Kith.Tests;

public class MethodsTests
{
    [Fact]
    public void AutoIsResolvedAndANamedMethodIsKept()
    {
        using var points = new Points(Uniform(500, 2, 1), 2);
        Method[] Chosen(Options? options) =>
        [
            points.MethodForAllNearest(3, options),
            points.MethodForPairsWithin(0.1, options),
            points.MethodForClosestPairs(3, options),
        ];

        Assert.DoesNotContain(Method.Auto, Chosen(null));
        foreach (Method method in Enum.GetValues<Method>().Except([Method.Auto]))
        {
            Assert.Equal([method, method, method], Chosen(new() { Method = method }));
        }
    }

    [Fact]
    public void TheIndexesMethodsAgreeWithBruteForce()
    {
        using var points = new Points(Uniform(2000, 2, 1), 2);
        double[] queries = Uniform(50, 2, 2);
        Options plain = new() { Method = Method.BruteForce };
        Options cells = new() { Method = Method.Cells };
        Options spheres = new() { Method = Method.Spheres };
        using var index = PointIndex.Build(points);
        Assert.Equal(index.Nearest(queries, 3, plain).Ids, index.Nearest(queries, 3, cells).Ids);
        using var balls = RegionIndex.FromNearest(points, 3, options: spheres);
        Assert.Equal(balls.Holding(queries, plain).Ids, balls.Holding(queries, spheres).Ids);
    }
}
