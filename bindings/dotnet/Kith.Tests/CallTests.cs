namespace Kith.Tests;

public class CallTests
{
    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }

    /// <summary>With these, a call on ManyPoints runs until it is cancelled.</summary>
    private static Options Slow(Action<double> hear) =>
        new() { Method = Method.BruteForce, Threads = 1, Progress = new Listener(hear) };

    private static Points ManyPoints() => new(Uniform(500_000, 3, 1), 3);

    [Fact]
    public void ARunningCallSurvivesDisposeAndCollectionAndThenCancels()
    {
        Points points = ManyPoints();
        using var source = new CancellationTokenSource();
        Options options = Slow(fraction =>
        {
            Assert.True(fraction is > 0 and < 1);
            points.Dispose();
            points.Dispose();
            AssertFails<ObjectDisposedException>("Kith.Points", () => points.PairsWithin(0));
            GC.Collect();
            source.Cancel();
        });
        var failure = Assert.Throws<OperationCanceledException>(
            () => points.AllNearest(1, options, source.Token));
        Assert.Equal(source.Token, failure.CancellationToken);
        Assert.Throws<ObjectDisposedException>(() => points.Count);
    }

    [Fact]
    public void ACancelledTokenStopsACallBeforeItStarts()
    {
        using var points = new Points(Grid(), 2);
        Assert.Throws<OperationCanceledException>(
            () => points.PairsWithin(1, cancellationToken: new CancellationToken(true)));
    }

    [Fact]
    public void AListenersExceptionReachesTheCaller()
    {
        using Points points = ManyPoints();
        Assert.Throws<FormatException>(
            () => points.AllNearest(1, Slow(_ => throw new FormatException())));
    }

    [Fact]
    public void ProgressRisesToOne()
    {
        using var points = new Points(Uniform(20_000, 3, 2), 3);
        List<double> heard = [];
        points.AllNearest(1, Slow(heard.Add));
        Assert.Equal(heard.Distinct().Order(), heard);
        Assert.Equal(1, heard[^1]);
    }

    [Fact]
    public void OptionsReachTheLibrary()
    {
        using var points = new Points(Uniform(5_000, 2, 3), 2);
        AssertFails<InsufficientMemoryException>(
            "limit", () => points.PairsWithin(1, new() { MemoryLimit = 1_000 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => points.PairsWithin(0, new() { Threads = -1 }));
        int[] expected = points.AllNearest(2).Rows;
        foreach (InstructionSet set in Enum.GetValues<InstructionSet>())
        {
            var forced = new Options { InstructionSet = set };
            if (set.IsSupported())
            {
                Assert.Equal(expected, points.AllNearest(2, forced).Rows);
            }
            else
            {
                AssertFails<NotSupportedException>(set.ShortName(), () => points.AllNearest(2, forced));
            }
        }
        Assert.NotEqual(InstructionSet.Auto, Library.BestInstructionSet);
        Assert.Equal(typeof(Library).Assembly.GetName().Version!.ToString(3), Library.Version);
    }
}
