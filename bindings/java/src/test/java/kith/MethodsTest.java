package kith;

import static kith.Fixtures.uniform;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.EnumSet;
import org.junit.jupiter.api.Test;

class MethodsTest {
  @Test
  void autoIsResolvedAndANamedMethodIsKept() {
    try (Points points = Points.of(uniform(500, 2, 1), 2)) {
      assertNotEquals(Method.AUTO, Methods.forAllNearest(points, 3));
      assertNotEquals(Method.AUTO, Methods.forPairsWithin(points, 0.1));
      assertNotEquals(Method.AUTO, Methods.forClosestPairs(points, 3));
      for (Method method : EnumSet.complementOf(EnumSet.of(Method.AUTO))) {
        Options options = Options.defaults().withMethod(method);
        assertEquals(method, Methods.forAllNearest(points, 3, options));
        assertEquals(method, Methods.forPairsWithin(points, 0.1, options));
        assertEquals(method, Methods.forClosestPairs(points, 3, options));
      }
    }
  }

  @Test
  void theIndexesMethodsAgreeWithBruteForce() {
    double[] queries = uniform(50, 2, 2);
    Options plain = Options.defaults().withMethod(Method.BRUTE_FORCE);
    Options spheres = plain.withMethod(Method.SPHERES);
    try (Points points = Points.of(uniform(2000, 2, 1), 2);
        PointIndex index = PointIndex.build(points);
        RegionIndex balls = RegionIndex.fromNearest(points, 3, new long[0], spheres)) {
      assertArrayEquals(index.nearest(queries, 3, plain).ids(),
          index.nearest(queries, 3, plain.withMethod(Method.CELLS)).ids());
      assertArrayEquals(balls.holding(queries, plain).ids(), balls.holding(queries, spheres).ids());
    }
  }
}
