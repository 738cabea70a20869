package kith;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.api.function.Executable;

/** Inputs and assertions that the tests share. */
final class Fixtures {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  private Fixtures() {}

  /** The 5 x 5 integer grid, in which (x, y) is row 5x + y. */
  static double[] grid() {
    double[] coords = new double[50];
    for (int row = 0; row < 25; row++) {
      coords[2 * row] = row / 5;
      coords[2 * row + 1] = row % 5;
    }
    return coords;
  }

  /** Seeded rows in the unit cube. */
  static double[] uniform(int count, int dim, long seed) {
    return new Random(seed).doubles((long) count * dim).toArray();
  }

  static ByteBuffer direct(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
  }

  /** Asserts that the call fails with the code, and that its message holds the words. */
  static void assertFails(ErrorCode code, String words, Executable call) {
    KithException failure = assertThrows(KithException.class, call);
    assertEquals(code, failure.code(), failure.getMessage());
    assertTrue(failure.getMessage().contains(words), failure.getMessage());
  }
}
