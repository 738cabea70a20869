package kith;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;

/**
 * Minimum spanning trees, and the Yao graph of planar points.
 *
 * <p>Edges are ordered by length, then by (first, second). That makes a tree unique, even with ties
 * and equal points: it is the one Kruskal's algorithm gives.
 *
 * @since 0.1
 */
public final class Spanning {
  /** The most cones that a Yao graph may have. */
  public static final int MAX_CONES = Native.KITH_MAX_CONES;

  private Spanning() {}

  /** The minimum spanning tree, shortest edge first. */
  public static Edges spanningTree(Points points) {
    return spanningTree(points, Options.defaults());
  }

  /** The minimum spanning tree, shortest edge first. */
  public static Edges spanningTree(Points points, Options options) {
    try (Call call = new Call()) {
      Native.kith_spanning_tree(call.use(points), call.use(options), call.out());
      return Edges.take(call.result());
    }
  }

  /** The minimum spanning tree under mutual reachability, with the default options. */
  public static Edges reachabilityTree(Points points, int minSamples) {
    return reachabilityTree(points, minSamples, Options.defaults());
  }

  /**
   * The minimum spanning tree in which no edge is shorter than the core distance of either row: the
   * radius that holds {@code minSamples} rows, itself included.
   */
  public static Edges reachabilityTree(Points points, int minSamples, Options options) {
    try (Call call = new Call()) {
      Native.kith_reachability_tree(call.use(points), minSamples, call.use(options), call.out());
      return Edges.take(call.result());
    }
  }

  /** Every row's nearest in each of 3 or more equal cones, with the default options. */
  public static Neighbours yaoGraph(Points points, int cones) {
    return yaoGraph(points, cones, Options.defaults());
  }

  /**
   * Every row's nearest in each of 3 or more equal cones, which run counter-clockwise from the
   * positive x axis. Place j is cone j, and holds -1 and infinity if that is empty.
   */
  public static Neighbours yaoGraph(Points points, int cones, Options options) {
    // C refuses a number out of range, so no room is made for it.
    Neighbours found = new Neighbours(points.count(), cones < 0 || cones > MAX_CONES ? 0 : cones);
    yaoGraph(points, cones, found.rows(), found.distances(), options);
    return found;
  }

  /** Writes the Yao graph into arrays of {@code count * cones} elements. */
  public static void yaoGraph(
      Points points, int cones, int[] rows, double[] distances, Options options) {
    try (Call call = new Call()) {
      Native.kith_yao_graph(call.use(points), cones, call.use(options), rows, distances);
    }
  }

  /** Writes the Yao graph straight into direct buffers with {@code count * cones} remaining. */
  public static void yaoGraph(
      Points points, int cones, IntBuffer rows, DoubleBuffer distances, Options options) {
    try (Call call = new Call()) {
      Direct.kith_yao_graph(call.use(points), cones, call.use(options), rows, distances);
    }
  }
}
