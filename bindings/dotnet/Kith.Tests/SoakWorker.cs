using System.Collections.Concurrent;

namespace Kith.Tests;

/// <summary>One thread of the soak. Every answer is known, whatever the others do.</summary>
internal sealed class SoakWorker(SoakWorker.Shared[] slots, int number)
{
    private const int Side = 48;
    private const int Count = Side * Side;
    private const int MaxOwn = 1024;

    /// <summary>The integer lattice, in which (x, y) is row Side * x + y.</summary>
    private static readonly double[] Lattice =
        [.. Enumerable.Range(0, Count).SelectMany(row => new double[] { row / Side, row % Side })];

    /// <summary>For the next worker that passes. A timer would come too late.</summary>
    private static readonly ConcurrentQueue<CancellationTokenSource> ToCancel = new();

    private readonly Random random = new(number);

    /// <summary>This worker's ids start here, and its points lie at this x, far from others.</summary>
    private readonly long home = 10_000L * (number + 1);

    /// <summary>Does one random operation, and names its outcome.</summary>
    public string Step()
    {
        if (ToCancel.TryDequeue(out CancellationTokenSource? source))
        {
            source.Cancel();
        }
        int slot = random.Next(slots.Length);
        Shared shared = Volatile.Read(ref slots[slot]);
        try
        {
            return random.Next(16) switch
            {
                0 => Replace(),
                1 => Copy(shared.Index),
                2 => Derive(shared.Points),
                3 => Cancel(shared.Index),
                < 8 => Change(shared.Index),
                _ => Query(shared.Index),
            };
        }
        catch (ObjectDisposedException) when (Volatile.Read(ref slots[slot]) != shared)
        {
            return "met closed";
        }
    }

    private string Query(PointIndex index)
    {
        int count = random.Next(2) == 0 ? 1 : 200;
        long[] ids = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(Count))];
        double[] queries = [.. ids.SelectMany(id => new[] { id / Side, (id % Side) + 0.25 })];
        IdNeighbours nearest = index.Nearest(queries, 1);
        Assert.True(ids.SequenceEqual(nearest.Ids), "nearest");
        Assert.True(ids.SequenceEqual(index.Within(queries, 0.5).Ids), "within");
        Assert.True(nearest.Distances.All(distance => distance == 0.25), "distances");
        return "queried";
    }

    private string Change(PointIndex index)
    {
        long[] ids = OwnIds(1 + random.Next(64));
        index.Insert(OwnCoords(ids.Length, 0), ids);
        Assert.True(ids.SequenceEqual(index.Nearest(OwnCoords(ids.Length, 0), 1).Ids), "inserted");
        index.Move(OwnCoords(ids.Length, 100), ids);
        Assert.True(OwnCoords(ids.Length, 100).SequenceEqual(index.Coords(ids)), "moved");
        index.Remove(ids);
        Assert.Equal(0, CountOwn(index));
        return "changed";
    }

    /// <summary>Races an insertion against its token: the batch is whole or absent.</summary>
    private string Cancel(PointIndex index)
    {
        long[] ids = OwnIds(MaxOwn);
        double[] coords = OwnCoords(MaxOwn, 0);
        var source = new CancellationTokenSource();
        ToCancel.Enqueue(source);
        try
        {
            index.Insert(coords, ids, cancellationToken: source.Token);
        }
        catch (OperationCanceledException failure) when (failure.CancellationToken == source.Token)
        {
            Assert.Equal(0, CountOwn(index));
            return "cancelled";
        }
        Assert.Equal(MaxOwn, CountOwn(index));
        index.Remove(ids);
        return "outran cancel";
    }

    /// <summary>Slot 0 is never replaced, so that one index takes changes for the whole run.</summary>
    private string Replace()
    {
        Shared old = Interlocked.Exchange(ref slots[random.Next(1, slots.Length)], new Shared());
        DisposeOrDrop(old.Points, old.Index);
        return "replaced";
    }

    private string Copy(PointIndex index)
    {
        var copy = PointIndex.FromBytes(index.ToBytes());
        Query(copy);
        DisposeOrDrop(copy);
        return "copied";
    }

    private string Derive(Points points)
    {
        Assert.Equal(2 * Side * (Side - 1), points.PairsWithin(1).Count);
        Triangulation mesh = points.Delaunay();
        Assert.Equal(2 * (Side - 1) * (Side - 1), mesh.Count);
        var ranks = DominanceIndex.Build(points);
        Assert.Equal(15, ranks.Ranks([2, 4], DominanceRule.Weak)[0]);
        var balls = RegionIndex.FromNearest(points, 1);
        Assert.Equal(4, balls.CountHolding([2.5, 4.5])[0]);
        DisposeOrDrop(mesh, ranks, balls);
        return "derived";
    }

    private void DisposeOrDrop(params IDisposable[] resources)
    {
        foreach (IDisposable resource in resources.Where(_ => random.Next(2) == 0))
        {
            resource.Dispose();
        }
    }

    private long[] OwnIds(int count) => [.. Enumerable.Range(0, count).Select(i => home + i)];

    private double[] OwnCoords(int count, int shift) =>
        [.. Enumerable.Range(0, 2 * count).Select(i => (double)(i % 2 == 0 ? home + shift : i))];

    private long CountOwn(PointIndex index) =>
        index.CountInBox([home, 0], [home + 100, 2 * MaxOwn])[0];

    /// <summary>The lattice, borrowed from an array that nothing else keeps, and its index.</summary>
    internal sealed class Shared
    {
        public Shared()
        {
            Points = Points.Borrow(Lattice.ToArray(), 2, 2);
            Index = PointIndex.Build(Points);
        }

        public Points Points { get; }

        public PointIndex Index { get; }
    }
}
