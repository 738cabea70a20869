namespace Kith.Tests;

/// <summary>Runs alone, since another test's calls would take the memory that is kept.</summary>
[Collection(nameof(SoakTests))]
public class MemoryTests
{
    [Fact]
    public void TrimmingGivesBackWhatACallFreed()
    {
        using (var points = new Points(Uniform(500_000, 3, 1), 3))
        {
            points.AllNearest(1);
        }
        // Memory is kept only after a call on several threads.
        Assert.True(Library.TrimMemory() > 1 << 20 || Environment.ProcessorCount == 1);
    }
}
