// One site's Voronoi or power cell, clipped to a box exactly and then rounded. O(its Delaunay
// degree).
#pragma once

#include "tessellation/cell_mesh.hpp"
#include "tessellation/mesh.hpp"

namespace kith::impl {

/// Reused from site to site by one thread.
class PolygonBuilder {
 public:
  struct Corner {
    Point2 point;         // NaN if it is at infinity
    int32_t side;         // what leaves it: the bisector with that site, or -1 - i for wall i
    uint32_t centre = 0;  // which one the point is, if the cell `is_plain`
  };

  /// `centres` holds the circumcentre of each of the mesh's faces.
  PolygonBuilder(const Job& job, const Mesh& mesh, const Point2* centres,
                 std::span<const double> box);
  /// The same, with a centre for each slot of a mesh that may have radii and images. `stars` has
  /// a facet opposite each site, or no_simplex if it is hidden.
  PolygonBuilder(const Job& job, const CellMesh<2>& mesh, const uint32_t* stars,
                 const Point2* centres);

  /// Strictly convex and counter-clockwise, or empty. Valid until the next call.
  std::span<const Corner> build(uint32_t site);
  /// Whether every corner of that cell is one of the centres.
  bool is_plain() const noexcept { return is_plain_; }

 private:
  struct Line;

  PolygonBuilder(const Job& job, const Point2* centres, std::span<const double> box);

  bool gather_corners();
  bool gather_star();
  void clip_cell_to_box();
  void clip_box_to_cell();
  void clip(int32_t side);
  void drop_repeats() noexcept;
  void keep_convex_corners();
  bool is_convex() const noexcept;

  Line line_of(int32_t side) const noexcept;
  int exact_sign(int32_t arriving, int32_t leaving, int32_t side) const noexcept;
  Corner corner_between(int32_t arriving, int32_t leaving) const noexcept;

  const Job& job_;
  const Mesh* mesh_ = nullptr;  // one of the two meshes is set
  const CellMesh<2>* cell_mesh_ = nullptr;
  const uint32_t* stars_ = nullptr;
  const Point2* points_ = nullptr;
  const double* radii_ = nullptr;
  const Point2* centres_;
  std::array<double, 4> box_;
  uint32_t site_ = 0;
  bool is_plain_ = false;
  size_t count_ = 0;
  Array<Corner> corners_;  // the first count_ are in use
  Array<Corner> clipped_;
  Array<int> signs_;
};

}  // namespace kith::impl
