package kith;

import static kith.Fixtures.INFINITY;
import static kith.Fixtures.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class RegionIndexTest {
  private static final double[] LINE = {0, 1, 5};

  @Test
  void ballsAreClosedAndKeepTheirIds() {
    long[] ids = {30, 20, 10};
    try (Points centres = Points.of(LINE, 1);
        RegionIndex balls =
            RegionIndex.fromBalls(centres, new double[] {2, 0, 3}, ids, Options.defaults())) {
      assertArrayEquals(new long[] {10, 30}, balls.holding(new double[] {9, 2}).ids(1));
      assertArrayEquals(new long[] {0, 2}, balls.countHolding(new double[] {9, 2}));
      assertFails(ErrorCode.INVALID_ARGUMENT, "radii",
          () -> RegionIndex.fromBalls(centres, new double[2]));
    }
  }

  @Test
  void boxesMayBeInfiniteAndAreNotUsedAfterClose() {
    RegionIndex boxes =
        RegionIndex.fromBoxes(new double[] {0, 0, 1, 1}, new double[] {1, 1, 2, INFINITY}, 2);
    assertEquals(2, boxes.count());
    assertEquals(2, boxes.dim());
    assertArrayEquals(new long[] {0, 1, 1}, boxes.holding(new double[] {1, 1, 2, 99}).ids());
    boxes.close();
    assertThrows(IllegalStateException.class, () -> boxes.holding(new double[2]));
  }

  @Test
  void reverseNeighboursAreThoseThatWouldTakeTheQuery() {
    try (Points points = Points.of(LINE, 1);
        RegionIndex reverse = RegionIndex.fromNearest(points, 1)) {
      assertArrayEquals(new long[] {1, 2}, reverse.holding(new double[] {1.5}).ids());
    }
  }
}
