package kith;

import static kith.Fixtures.INFINITY;
import static kith.Fixtures.assertFails;
import static kith.Fixtures.direct;
import static kith.Fixtures.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProximityTest {
  private static final double[] LINE = {0, 1, 2, 5};

  private static double distance(double[] coords, int a, int b) {
    double x = coords[2 * a] - coords[2 * b];
    double y = coords[2 * a + 1] - coords[2 * b + 1];
    return Math.sqrt(x * x + y * y);
  }

  @Test
  void allNearestMatchesBruteForce() {
    double[] coords = uniform(300, 2, 1);
    try (Points points = Points.of(coords, 2)) {
      Neighbours found = Proximity.allNearest(points, 3);
      for (int i = 0; i < 300; i++) {
        int row = i;
        List<Integer> others = IntStream.range(0, 300).filter(other -> other != row).boxed()
            .sorted(Comparator.comparingDouble(other -> distance(coords, row, other))).toList();
        for (int place = 0; place < 3; place++) {
          assertEquals(others.get(place), found.row(row, place));
          assertEquals(distance(coords, row, others.get(place)), found.distance(row, place));
        }
      }
    }
  }

  @Test
  void missingNeighboursArePadded() {
    try (Points points = Points.of(new double[] {0, 3}, 1)) {
      Neighbours found = Proximity.allNearest(points, 2);
      assertArrayEquals(new int[] {1, -1, 0, -1}, found.rows());
      assertArrayEquals(new double[] {3, INFINITY, 3, INFINITY}, found.distances());
      assertEquals(0, Proximity.allNearest(points, 0).rows().length);
      assertThrows(IndexOutOfBoundsException.class, () -> found.row(0, 2));
    }
  }

  @Test
  void longArraysAndDirectBuffersAgree() {
    int length = 60_000 * 10;
    try (Points points = Points.of(uniform(60_000, 2, 2), 2)) {
      Neighbours found = Proximity.allNearest(points, 10);
      IntBuffer rows = direct(4 * (length + 1)).asIntBuffer().position(1);
      DoubleBuffer distances = direct(8 * length).asDoubleBuffer();
      Proximity.allNearest(points, 10, rows, distances, Options.defaults());
      assertEquals(IntBuffer.wrap(found.rows()), rows);
      assertEquals(DoubleBuffer.wrap(found.distances()), distances);
      assertEquals(0, rows.get(0));
    }
  }

  @Test
  void longArraysShowNothingOfAnEarlierCall() {
    for (int count : new int[] {1_200, 1_000, 900, 3}) {
      int k = 1_500_000 / count;
      try (Points points = Points.of(uniform(count, 1, count), 1)) {
        Neighbours found = Proximity.allNearest(points, k);
        long real = IntStream.of(found.rows()).filter(row -> row != -1).count();
        assertEquals(count * (count - 1L), real);
        assertEquals(real, DoubleStream.of(found.distances()).filter(Double::isFinite).count());
      }
    }
  }

  @Test
  void tiesAreAllListed() {
    try (Points points = Points.of(LINE, 1)) {
      RowLists ties = Proximity.allNearestTies(points);
      assertEquals(4, ties.count());
      assertArrayEquals(new int[] {0, 2}, ties.rows(1));
      assertArrayEquals(new double[] {3}, ties.distances(3));
    }
  }

  @Test
  void graphsDifferBySymmetry() {
    try (Points points = Points.of(LINE, 1)) {
      Edges union = Proximity.nearestGraph(points, 1, Symmetry.UNION);
      assertArrayEquals(new int[] {0, 1, 2}, union.first());
      assertArrayEquals(new int[] {1, 2, 3}, union.second());
      assertEquals(1, Proximity.nearestGraph(points, 1, Symmetry.MUTUAL).count());
    }
  }

  @Test
  void pairsAreListedCountedAndRanked() {
    try (Points points = Points.of(LINE, 1)) {
      assertArrayEquals(new double[] {1, 2, 1}, Proximity.pairsWithin(points, 2).distances());
      assertEquals(0, Proximity.pairsWithin(points, 0.5).count());
      assertEquals(3, Proximity.countPairsWithin(points, 2));
      assertArrayEquals(new double[] {1, 1, 2, 3}, Proximity.closestPairs(points, 4).distances());
    }
  }

  @Test
  void badArgumentsAreNamedAndNothingIsWritten() {
    Options options = Options.defaults();
    int[] rows = {7, 7, 7, 7};
    try (Points points = Points.of(LINE, 1)) {
      assertFails(ErrorCode.INVALID_ARGUMENT, "distances has length 3",
          () -> Proximity.allNearest(points, 1, rows, new double[3], options));
      assertArrayEquals(new int[] {7, 7, 7, 7}, rows);
      assertFails(ErrorCode.INVALID_ARGUMENT, "k is -1", () -> Proximity.allNearest(points, -1));
      assertFails(ErrorCode.INVALID_ARGUMENT, "count is -2",
          () -> Proximity.closestPairs(points, -2));
      assertFails(ErrorCode.MEMORY_LIMIT, "more than Java can hold",
          () -> Proximity.allNearest(points, 1 << 29));
      assertThrows(NullPointerException.class,
          () -> Proximity.allNearest(points, 1, rows, null, options));
      assertThrows(NullPointerException.class, () -> Proximity.pairsWithin(null, 1));
      assertThrows(NullPointerException.class, () -> Proximity.pairsWithin(points, 1, null));
      assertThrows(ReadOnlyBufferException.class, () -> Proximity.allNearest(points, 1,
          direct(16).asIntBuffer().asReadOnlyBuffer(), direct(32).asDoubleBuffer(), options));
    }
  }
}
