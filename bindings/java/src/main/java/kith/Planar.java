package kith;

/**
 * Delaunay triangulations and Voronoi diagrams of Euclidean points.
 *
 * <p>Equal points are one <em>site</em>, named by its lowest row. A box is its lows, then its
 * highs, and sites may lie outside it. Another dimension or metric gives {@link
 * ErrorCode#UNSUPPORTED}.
 */
public final class Planar {
  private Planar() {}

  /** The Delaunay triangulation of points with 2 axes. Close it when done. */
  public static Triangulation delaunay(Points points) {
    return delaunay(points, Options.defaults());
  }

  /** The Delaunay triangulation of points with 2 axes. Close it when done. */
  public static Triangulation delaunay(Points points, Options options) {
    try (Call call = new Call()) {
      Native.kith_delaunay(call.use(points), call.use(options), call.out());
      return Triangulation.take(call.result());
    }
  }

  /** The unclipped Voronoi diagram of points with 2 axes. */
  public static VoronoiDiagram voronoi(Points points) {
    return voronoi(points, Options.defaults());
  }

  /** The unclipped Voronoi diagram of points with 2 axes. */
  public static VoronoiDiagram voronoi(Points points, Options options) {
    try (Call call = new Call()) {
      Native.kith_voronoi(call.use(points), call.use(options), call.out());
      return VoronoiDiagram.take(call.result());
    }
  }

  /** Each row's Voronoi cell in the plane, clipped to a box of 4 numbers. */
  public static Polygons voronoiCells(Points points, double[] box) {
    return voronoiCells(points, box, Options.defaults());
  }

  /** Each row's Voronoi cell in the plane, clipped to a box of 4 numbers. */
  public static Polygons voronoiCells(Points points, double[] box, Options options) {
    try (Call call = new Call()) {
      Native.kith_voronoi_cells(call.use(points), box, call.use(options), call.out());
      return Polygons.take(call.result());
    }
  }

  /** Each row's Voronoi cell in 3-D, clipped to a box of 6 numbers. */
  public static Polyhedra voronoiCells3d(Points points, double[] box) {
    return voronoiCells3d(points, box, Options.defaults());
  }

  /** Each row's Voronoi cell in 3-D, clipped to a box of 6 numbers. */
  public static Polyhedra voronoiCells3d(Points points, double[] box, Options options) {
    try (Call call = new Call()) {
      Native.kith_voronoi_cells_3d(call.use(points), box, call.use(options), call.out());
      return Polyhedra.take(call.result());
    }
  }
}
