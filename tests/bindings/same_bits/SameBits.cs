// Must print what same_bits.c prints.
using System.Globalization;
using Kith;

const int Count = 2000, Dim = 3, K = 4;
CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

double[] coords = new double[Count * Dim];
ulong state = 1;
for (int i = 0; i < coords.Length; i++)
{
    state = state * 6364136223846793005 + 1442695040888963407;
    coords[i] = i < coords.Length / 2 ? Math.ScaleB(state >> 11, -53) : (state >> 60) / 16.0;
}
float[] narrow = Array.ConvertAll(coords, value => (float)value);

using var points = new Points(coords, Dim);
using var periodic = new Points(narrow, Dim, Metric.Periodic(1, [1, 1, 1]));
using var sphere = new Points(coords.AsSpan(0, 2 * Count), 2, Metric.GreatCircle(1));
using var index = PointIndex.Build(points);

PrintNearest("nearest", points);
PrintNearest("periodic-floats", periodic);
PrintNearest("sphere", sphere);
PrintEdges("pairs", points.PairsWithin(0.0625));
PrintEdges("closest", points.ClosestPairs(300));
IdNeighbours found = index.Nearest(coords, K);
Print("index", found.Ids);
PrintBits("index", found.Distances);
PrintEdges("tree", points.SpanningTree());
CondensedTree clusters = points.Hdbscan(3, 5);
Print("hdbscan", clusters.Labels);
PrintBits("hdbscan", clusters.Probabilities);
Sense[] senses = [Sense.Larger, Sense.Smaller, Sense.Larger];
Print("fronts", points.Fronts(DominanceRule.Pareto, senses));
PrintBits("weighted-ranks", points.WeightedRanks(coords.AsSpan(0, Count), DominanceRule.Weak, senses));

using var plane = new Points(coords.AsSpan(0, 2 * Count), 2);
using Triangulation mesh = plane.Delaunay();
Print("delaunay", mesh.Triangles);
PrintBits("voronoi", plane.VoronoiCells([0, 0], [1, 1]).Vertices);

static void PrintNearest(string name, Points points)
{
    Neighbours found = points.AllNearest(K);
    Print(name, found.Rows);
    PrintBits(name, found.Distances);
}

static void PrintEdges(string name, Edges edges)
{
    Print(name, edges.First);
    Print(name, edges.Second);
    PrintBits(name, edges.Distances);
}

static void PrintBits(string name, double[] values) =>
    Print(name, values.Select(BitConverter.DoubleToInt64Bits));

static void Print<T>(string name, IEnumerable<T> values) =>
    Console.Write(string.Concat(values.Select(value => $"{name} {value}\n")));
