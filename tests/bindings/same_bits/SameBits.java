import java.util.Arrays;
import kith.Clustering;
import kith.CondensedTree;
import kith.Dominance;
import kith.DominanceRule;
import kith.Edges;
import kith.IdNeighbours;
import kith.Metric;
import kith.Neighbours;
import kith.Planar;
import kith.PointIndex;
import kith.Points;
import kith.Proximity;
import kith.Sense;
import kith.Spanning;
import kith.Triangulation;

/** Must print what same_bits.c prints. */
final class SameBits {
  private static final int COUNT = 2000;
  private static final int DIM = 3;
  private static final int K = 4;
  private static final StringBuilder OUTPUT = new StringBuilder();

  private SameBits() {}

  public static void main(String[] args) {
    double[] coords = new double[COUNT * DIM];
    float[] narrow = new float[coords.length];
    long state = 1;
    for (int i = 0; i < coords.length; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      coords[i] = i < coords.length / 2 ? (state >>> 11) * 0x1p-53 : (state >>> 60) / 16.0;
      narrow[i] = (float) coords[i];
    }
    double[] pairs = Arrays.copyOf(coords, 2 * COUNT);

    try (Points points = Points.of(coords, DIM);
        Points periodic = Points.of(narrow, DIM, Metric.periodic(1, new double[] {1, 1, 1}));
        Points sphere = Points.of(pairs, 2, Metric.greatCircle(1));
        PointIndex index = PointIndex.build(points)) {
      printNearest("nearest", points);
      printNearest("periodic-floats", periodic);
      printNearest("sphere", sphere);
      print("pairs", Proximity.pairsWithin(points, 0.0625));
      print("closest", Proximity.closestPairs(points, 300));
      IdNeighbours found = index.nearest(coords, K);
      print("index", found.ids());
      print("index", found.distances());
      print("tree", Spanning.spanningTree(points));
      CondensedTree clusters = Clustering.hdbscan(points, 3, 5);
      print("hdbscan", clusters.labels());
      print("hdbscan", clusters.probabilities());
      Sense[] senses = {Sense.LARGER, Sense.SMALLER, Sense.LARGER};
      double[] weights = Arrays.copyOf(coords, COUNT);
      print("fronts", Dominance.fronts(points, DominanceRule.PARETO, senses));
      print("weighted-ranks", Dominance.weightedRanks(points, weights, DominanceRule.WEAK, senses));
    }
    try (Points plane = Points.of(pairs, 2); Triangulation mesh = Planar.delaunay(plane)) {
      print("delaunay", mesh.triangles());
      print("voronoi",
          Planar.voronoiCells(plane, new double[] {0, 0}, new double[] {1, 1}).vertices());
    }
    System.out.print(OUTPUT);
  }

  private static void printNearest(String name, Points points) {
    Neighbours found = Proximity.allNearest(points, K);
    print(name, found.rows());
    print(name, found.distances());
  }

  private static void print(String name, Edges edges) {
    print(name, edges.first());
    print(name, edges.second());
    print(name, edges.distances());
  }

  private static void print(String name, int[] values) {
    print(name, Arrays.stream(values).asLongStream().toArray());
  }

  private static void print(String name, double[] values) {
    print(name, Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
  }

  private static void print(String name, long[] values) {
    for (long value : values) {
      OUTPUT.append(name).append(' ').append(value).append('\n');
    }
  }
}
