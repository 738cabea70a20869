using Kith;

double[] coords = [0, 0, 3, 4, 3, 5];
using var points = new Points(coords, dim: 2);
Neighbours nearest = points.AllNearest(k: 1);
for (int row = 0; row < points.Count; row++)
{
    Console.WriteLine($"{row} -> {nearest.Rows[row]} at {nearest.Distances[row]}");
}
