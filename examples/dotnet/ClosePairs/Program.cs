// Finds the close pairs of a point cloud, shows progress, and stops on Ctrl+C or at a time limit.
// The cloud is a text file with x, y and z on each line.
using System.Globalization;
using Kith;

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args.Length is not (2 or 3))
{
    Console.Error.WriteLine("Usage: ClosePairs CLOUD.xyz RADIUS [SECONDS]");
    return 2;
}

using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    stop.Cancel();
};

try
{
    double radius = double.Parse(args[1]);
    using var cloud = new Points(ReadCloud(args[0]), dim: 3);
    if (args.Length == 3)
    {
        stop.CancelAfter(TimeSpan.FromSeconds(double.Parse(args[2])));
    }

    var options = new Options { Progress = new Percentage() };
    Edges pairs = await Task.Run(() => cloud.PairsWithin(radius, options, stop.Token));

    int alone = cloud.Count - pairs.First.Union(pairs.Second).Count();
    Console.WriteLine($"{cloud.Count} points, {pairs.Count} pairs within {radius}, {alone} alone");
    return 0;
}
catch (OperationCanceledException)
{
    Console.Error.WriteLine("Cancelled");
    return 1;
}
catch (Exception failure) when (
    failure is IOException or FormatException or ArgumentException or InsufficientMemoryException)
{
    Console.Error.WriteLine(failure.Message);
    return 1;
}

static double[] ReadCloud(string path) =>
[
    .. File.ReadLines(path)
        .Select(line => line.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries))
        .SelectMany((fields, line) => fields.Length is 0 or 3
            ? fields.Select(double.Parse)
            : throw new FormatException($"Line {line + 1} does not have three numbers.")),
];

// Progress<double> would post to the thread pool, where reports may pass one another.
internal sealed class Percentage : IProgress<double>
{
    public void Report(double value) => Console.Error.Write($"\r{value:0%}{(value < 1 ? "" : "\n")}");
}
