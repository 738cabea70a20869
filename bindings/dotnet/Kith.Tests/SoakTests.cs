using System.Collections.Concurrent;
using System.Diagnostics;

namespace Kith.Tests;

/// <summary>
/// Runs 32 <see cref="SoakWorker"/>s for KITH_SOAK_SECONDS, or 3, while forcing collections, and
/// fails on a wrong answer or on memory that grows. No other test runs meanwhile.
/// </summary>
[Collection(nameof(SoakTests))]
[CollectionDefinition(nameof(SoakTests), DisableParallelization = true)]
public class SoakTests(Xunit.Abstractions.ITestOutputHelper output)
{
    private const int Threads = 32;
    private const int KindsOfOutcome = 8;
    private const long AllowedGrowthMib = 48;

    private readonly ConcurrentDictionary<string, long> outcomes = new();
    private volatile bool stopped;

    [Fact]
    public async Task AnswersStayRightAndMemoryFlat()
    {
        int seconds = int.Parse(Environment.GetEnvironmentVariable("KITH_SOAK_SECONDS") ?? "3");
        SoakWorker.Shared[] slots = [new(), new(), new(), new()];
        Task[] threads = [.. Enumerable.Range(0, Threads).Select(number => Start(new(slots, number)))];

        // A busy machine gets up to a minute more to see every outcome.
        List<long> resident = [];
        var clock = Stopwatch.StartNew();
        while (!threads.Any(thread => thread.IsFaulted) && clock.Elapsed.TotalSeconds < seconds + 60
            && (clock.Elapsed.TotalSeconds < seconds || resident.Count < 8
                || outcomes.Count < KindsOfOutcome))
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
            Thread.Sleep(100);
            resident.Add(Environment.WorkingSet >> 20);
        }
        stopped = true;
        await Task.WhenAll(threads).WaitAsync(TimeSpan.FromMinutes(1));

        long early = MedianOfQuarter(resident, 1);
        long late = MedianOfQuarter(resident, 3);
        string done = string.Join(", ", outcomes.Select(pair => $"{pair.Key}={pair.Value}").Order());
        output.WriteLine($"C# soak, {seconds} s: {done}; resident {early} MiB early, {late} MiB late");
        Assert.Equal(KindsOfOutcome, outcomes.Count);
        Assert.True(late <= early + AllowedGrowthMib, "memory grows");
    }

    private static long MedianOfQuarter(List<long> samples, int quarter)
    {
        int length = samples.Count / 4;
        return samples.Skip(quarter * length).Take(length).Order().ElementAt(length / 2);
    }

    private Task Start(SoakWorker worker) => Task.Factory.StartNew(
        () =>
        {
            while (!stopped)
            {
                outcomes.AddOrUpdate(worker.Step(), 1, (_, count) => count + 1);
            }
        },
        TaskCreationOptions.LongRunning);
}
