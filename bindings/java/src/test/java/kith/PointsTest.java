package kith;

import static kith.Fixtures.assertFails;
import static kith.Fixtures.direct;
import static kith.Fixtures.grid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointsTest {
  private static double closest(Points points) {
    try (points) {
      return Proximity.closestPairs(points, 1).distances()[0];
    }
  }

  @Test
  void everyInputFormGivesTheSamePoints() {
    DoubleBuffer doubles = direct(40).asDoubleBuffer().put(new double[] {9, 0, 0, 3, 4});
    FloatBuffer floats = direct(16).asFloatBuffer().put(new float[] {0, 0, 3, 4}).flip();
    assertEquals(5, closest(Points.of(new double[] {0, 0, 3, 4}, 2)));
    assertEquals(5, closest(Points.of(new float[] {0, 0, 3, 4}, 2)));
    assertEquals(5, closest(Points.of(new double[][] {{0, 0}, {3, 4}})));
    assertEquals(5, closest(Points.of(doubles.position(1), 2)));
    assertEquals(5, closest(Points.of(floats, 2)));
    assertEquals(3, closest(Points.borrow(floats, 1, 2, Metric.EUCLIDEAN)));
    assertEquals(1, doubles.position());
  }

  @Test
  void pointsOutliveTheirInput() {
    double[] coords = {0, 0, 3, 4};
    Points copied = Points.of(coords, 2);
    Points borrowed =
        Points.borrow(direct(32).asDoubleBuffer().put(coords).flip(), 2, 2, Metric.EUCLIDEAN);
    Arrays.fill(coords, Double.NaN);
    for (int round = 0; round < 3; round++) {
      System.gc();
      IntStream.range(0, 100).forEach(i -> direct(32));
    }
    assertEquals(5, closest(copied));
    assertEquals(5, closest(borrowed));
  }

  @Test
  void metricsMeasureAsTheySay() {
    double[] coords = {0, 0, 3, 4};
    assertEquals(7, closest(Points.of(coords, 2, Metric.MANHATTAN)));
    assertEquals(4, closest(Points.of(coords, 2, Metric.CHEBYSHEV)));
    assertEquals(2, closest(Points.of(coords, 2, Metric.periodic(1, new double[] {4, 5}))));
    double[] dateLine = {0, 179.9, 0, -179.9};
    assertEquals(22_239, closest(Points.of(dateLine, 2, Metric.greatCircle(6_371_008.8))), 1);
    assertEquals(Metric.EUCLIDEAN, Metric.minkowski(2));
    assertFails(ErrorCode.INVALID_ARGUMENT, "0.5", () -> Metric.minkowski(0.5));
  }

  @Test
  void badInputIsNamed() {
    ErrorCode invalid = ErrorCode.INVALID_ARGUMENT;
    double[] coords = grid();
    coords[15] = Double.NaN;
    assertFails(invalid, "row 7", () -> Points.of(coords, 2));
    assertFails(invalid, "dim is -1", () -> Points.of(coords, -1));
    assertFails(invalid, "multiple", () -> Points.of(new double[3], 2));
    assertFails(invalid, "row 1 has length 1", () -> Points.of(new double[][] {{0, 0}, {1}}));
    assertFails(invalid, "empty", () -> Points.of(new double[0][]));
    assertFails(invalid, "direct", () -> Points.of(DoubleBuffer.allocate(2), 2));
    ByteOrder foreign = ByteOrder.nativeOrder() == ByteOrder.BIG_ENDIAN
        ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    assertFails(invalid, "Order", () -> Points.of(direct(16).order(foreign).asDoubleBuffer(), 2));
    assertThrows(IllegalArgumentException.class,
        () -> Points.of(direct(17).position(1).asDoubleBuffer(), 2));
    assertThrows(NullPointerException.class, () -> Points.of((double[]) null, 2));
    assertThrows(NullPointerException.class, () -> Points.of(new double[][] {{0}, null}));
    assertThrows(NullPointerException.class, () -> Points.of(grid(), 2, null));
  }

  @Test
  void noPointsAreValid() {
    try (Points points = Points.of(new double[0], 3)) {
      assertEquals(0, points.count());
      assertEquals(3, points.dim());
      assertEquals(0, Proximity.allNearestTies(points).count());
    }
  }
}
