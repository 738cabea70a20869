package kith;

import static kith.Fixtures.INFINITY;
import static kith.Fixtures.assertFails;
import static kith.Fixtures.direct;
import static kith.Fixtures.grid;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SpanningTest {
  private static final double[] LINE = {7, 0, 1, 3};

  @Test
  void treesListTheirShortestEdgeFirst() {
    try (Points points = Points.of(LINE, 1)) {
      Edges tree = Spanning.spanningTree(points);
      assertArrayEquals(new int[] {1, 2, 0}, tree.first());
      assertArrayEquals(new int[] {2, 3, 3}, tree.second());
      assertArrayEquals(new double[] {1, 2, 4}, tree.distances());
      assertArrayEquals(new double[] {3, 3, 6}, Spanning.reachabilityTree(points, 3).distances());
    }
  }

  @Test
  void eachConeHasItsOwnPlace() {
    try (Points points = Points.of(grid(), 2)) {
      Neighbours graph = Spanning.yaoGraph(points, 4);
      assertArrayEquals(new int[] {17, 13, 7, 11}, Arrays.copyOfRange(graph.rows(), 48, 52));
      assertEquals(-1, graph.row(0, 2));
      assertEquals(INFINITY, graph.distance(0, 2));

      IntBuffer rows = direct(400).asIntBuffer();
      DoubleBuffer distances = direct(800).asDoubleBuffer();
      Spanning.yaoGraph(points, 4, rows, distances, Options.defaults());
      assertEquals(IntBuffer.wrap(graph.rows()), rows);
      assertEquals(DoubleBuffer.wrap(graph.distances()), distances);
    }
  }

  @Test
  void foreignNeighboursHaveAnotherLabel() {
    try (Points points = Points.of(LINE, 1)) {
      int[] labels = {5, -1, -1, 5};
      Neighbours found = Foreign.nearestForeign(points, labels);
      assertArrayEquals(new int[] {2, 3, 3, 2}, found.rows());
      assertArrayEquals(new double[] {6, 3, 2, 2}, found.distances());
      assertArrayEquals(new int[] {2}, Foreign.closestForeignPair(points, labels).first());
      assertEquals(-1, Foreign.nearestForeign(points, new int[4]).row(0, 0));
      assertEquals(0, Foreign.closestForeignPair(points, new int[4]).count());

      IntBuffer rows = direct(16).asIntBuffer();
      Foreign.nearestForeign(points, direct(16).asIntBuffer().put(labels).flip(),
          rows, direct(32).asDoubleBuffer(), Options.defaults());
      assertEquals(IntBuffer.wrap(found.rows()), rows);
    }
  }

  @Test
  void pairsBetweenSetsNumberEachSetFromZero() {
    try (Points first = Points.of(LINE, 1); Points second = Points.of(new double[] {9, 4}, 1)) {
      Edges closest = Foreign.closestPairBetween(first, second);
      assertArrayEquals(new int[] {3}, closest.first());
      assertArrayEquals(new int[] {1}, closest.second());
      assertArrayEquals(new double[] {2, 1}, Foreign.pairsBetween(first, second, 2).distances());
    }
  }

  @Test
  void badArgumentsAreNamed() {
    try (Points line = Points.of(LINE, 1); Points plane = Points.of(LINE, 2)) {
      ErrorCode invalid = ErrorCode.INVALID_ARGUMENT;
      assertFails(invalid, "is 0", () -> Spanning.reachabilityTree(line, 0));
      assertFails(invalid, "cones is -1", () -> Spanning.yaoGraph(plane, -1));
      assertFails(invalid, "from 3 to 1024", () -> Spanning.yaoGraph(plane, Integer.MAX_VALUE));
      assertFails(ErrorCode.UNSUPPORTED, "2 axes", () -> Spanning.yaoGraph(line, 8));
      assertFails(invalid, "labels has length 3", () -> Foreign.nearestForeign(line, new int[3]));
      assertFails(invalid, "second has 2", () -> Foreign.pairsBetween(line, plane, 1));
    }
  }
}
