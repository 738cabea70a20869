using System.Collections.Concurrent;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

/// <summary>
/// All k nearest in the plane with NetTopologySuite. It builds its tree, and asks it for k + 1
/// neighbours of every point, on all threads and in the order of its leaves.
/// </summary>
internal sealed class TopologySuitePeer(double[] coords, int k, int threads)
    : IItemDistance<Envelope, TopologySuitePeer.Site>
{
    private readonly int[] rows = new int[coords.Length / 2 * (k + 1)];
    private readonly double[] distances = new double[coords.Length / 2 * (k + 1)];

    public double Distance(IBoundable<Envelope, Site> a, IBoundable<Envelope, Site> b) =>
        a.Item.DistanceTo(b.Item);

    public double[] AllNearest()
    {
        var tree = new STRtree<Site>();
        for (int row = 0; row < coords.Length / 2; row++)
        {
            var site = new Site(row, coords[2 * row], coords[2 * row + 1]);
            tree.Insert(site.Envelope(), site);
        }
        tree.Build();
        IList<Site> sites = tree.Query(tree.Root.Bounds);
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
        Parallel.ForEach(Partitioner.Create(0, sites.Count), options, range =>
        {
            for (int position = range.Item1; position < range.Item2; position++)
            {
                Site site = sites[position];
                int at = site.Row * (k + 1);
                foreach (Site found in tree.NearestNeighbour(site.Envelope(), site, this, k + 1))
                {
                    rows[at] = found.Row;
                    distances[at++] = site.DistanceTo(found);
                }
            }
        });
        return distances;
    }

    internal sealed record Site(int Row, double X, double Y)
    {
        public Envelope Envelope() => new(X, X, Y, Y);

        public double DistanceTo(Site other) =>
            Math.Sqrt((X - other.X) * (X - other.X) + (Y - other.Y) * (Y - other.Y));
    }
}
