package kith;

/**
 * An unchanging index of balls or boxes that answers: which of them hold this point?
 *
 * <p>Regions are closed, and may overlap or repeat. Ids are 0 or more and distinct; with no ids, a
 * region's id is its row. Queries are rows of the index's dimension laid end to end.
 *
 * @since 0.1
 */
public final class RegionIndex extends NativeResource {
  private final int dim;

  private RegionIndex(long address) {
    super(address, Native::kith_region_index_free);
    dim = (int) Native.kith_region_index_dim(address);
  }

  /** A ball around each centre, in the centres' metric, with one radius a row. */
  public static RegionIndex fromBalls(Points centres, double[] radii) {
    return fromBalls(centres, radii, new long[0], Options.defaults());
  }

  /** A ball around each centre, in the centres' metric, with one radius a row. */
  public static RegionIndex fromBalls(Points centres, double[] radii, long[] ids, Options options) {
    try (Call call = new Call()) {
      Native.kith_region_index_from_balls(
          call.use(centres), radii, ids, call.use(options), call.out());
      return new RegionIndex(call.result());
    }
  }

  /** Boxes, from rows of {@code dim} numbers. A side may be infinite. No axis wraps. */
  public static RegionIndex fromBoxes(double[] lows, double[] highs, int dim) {
    return fromBoxes(lows, highs, dim, new long[0], Options.defaults());
  }

  /** Boxes, from rows of {@code dim} numbers. A side may be infinite. No axis wraps. */
  public static RegionIndex fromBoxes(
      double[] lows, double[] highs, int dim, long[] ids, Options options) {
    try (Call call = new Call()) {
      Native.kith_region_index_from_boxes(lows, highs, dim, ids, call.use(options), call.out());
      return new RegionIndex(call.result());
    }
  }

  /**
   * For reverse k nearest neighbours: a row's region holds a query if the row would have it among
   * its k nearest, were it added as the last row.
   */
  public static RegionIndex fromNearest(Points points, int k) {
    return fromNearest(points, k, new long[0], Options.defaults());
  }

  /** For reverse k nearest neighbours, as {@link #fromNearest(Points, int)}. */
  public static RegionIndex fromNearest(Points points, int k, long[] ids, Options options) {
    try (Call call = new Call()) {
      Native.kith_region_index_from_nearest(
          call.use(points), k, ids, call.use(options), call.out());
      return new RegionIndex(call.result());
    }
  }

  /** The number of regions. */
  public int count() {
    return (int) read(Native::kith_region_index_count);
  }

  /** The number of axes. */
  public int dim() {
    return dim;
  }

  /** For each query, the ids of the regions that hold it, ascending. */
  public IdLists holding(double[] queries) {
    return holding(queries, Options.defaults());
  }

  /** For each query, the ids of the regions that hold it, ascending. */
  public IdLists holding(double[] queries, Options options) {
    try (Call call = new Call()) {
      Native.kith_region_index_holding(
          call.use(this), queries, call.use(options, queries, dim), call.out());
      return IdLists.take(call.result());
    }
  }

  /** For each query, how many regions hold it. */
  public long[] countHolding(double[] queries) {
    long[] counts = new long[queries.length / dim];
    countHolding(queries, counts, Options.defaults());
    return counts;
  }

  /** Writes, for each query, how many regions hold it. */
  public void countHolding(double[] queries, long[] counts, Options options) {
    try (Call call = new Call()) {
      Native.kith_region_index_count_holding(
          call.use(this), queries, call.use(options, queries, dim), counts);
    }
  }
}
