package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kith.Metric;
import kith.Neighbours;
import kith.Points;
import kith.Proximity;

/**
 * Scores cities by their local outlier factor (Breunig, Kriegel, Ng and Sander): how much sparser a
 * city's surroundings are than those of its neighbours. About 1 is ordinary.
 */
public final class Outliers {
  private static final int K = 10;
  private static final double EARTH_KM = 6371.0088;

  private Outliers() {}

  /** Prints the five strongest outliers of a file like examples/data/large-cities.csv. */
  public static void main(String[] args) throws IOException {
    if (args.length != 1) {
      System.err.println("Usage: Outliers CITIES.csv");
      System.exit(2);
    }
    List<String> lines = Files.readAllLines(Path.of(args[0]));
    List<City> cities = lines.stream().skip(1).map(City::of).toList();
    double[][] places = cities.stream().map(City::place).toArray(double[][]::new);

    double[] scores;
    try (Points points = Points.of(places, Metric.greatCircle(EARTH_KM))) {
      scores = outlierFactors(Proximity.allNearest(points, Math.min(K, points.count() - 1)));
    }

    IntStream.range(0, scores.length).boxed()
        .sorted(Comparator.comparingDouble(row -> -scores[row]))
        .limit(5)
        .forEach(row ->
            System.out.printf(Locale.ROOT, "%5.1f  %s%n", scores[row], cities.get(row).name()));
  }

  private static double[] outlierFactors(Neighbours graph) {
    int k = graph.k();
    double[] density = new double[graph.count()];
    for (int row = 0; row < graph.count(); row++) {
      double reach = 1e-10; // keeps the density of equal points finite
      for (int place = 0; place < k; place++) {
        reach += Math.max(graph.distance(row, place), graph.distance(graph.row(row, place), k - 1));
      }
      density[row] = k / reach;
    }
    double[] factors = new double[graph.count()];
    for (int row = 0; row < graph.count(); row++) {
      for (int place = 0; place < k; place++) {
        factors[row] += density[graph.row(row, place)] / density[row] / k;
      }
    }
    return factors;
  }

  private record City(String name, double[] place) {
    /** From name, country, population, latitude, longitude. Only the name may hold commas. */
    static City of(String line) {
      List<String> fields = List.of(line.split(","));
      int end = fields.size();
      String name = String.join(",", fields.subList(0, end - 4)).replace("\"", "");
      double[] place = fields.stream().skip(end - 2).mapToDouble(Double::parseDouble).toArray();
      return new City(name + ", " + fields.get(end - 4), place);
    }
  }
}
