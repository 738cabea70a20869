// One site's cell in 3-D: the dual of the tetrahedra round it, cut by the walls that it reaches.
//
// Every vertex has exactly three faces, as in Ray, Sokolov, Lefebvre and Lévy ("Meshless Voronoi on
// the GPU", 2018). A true vertex where more planes meet is held as several, which share an identity
// and are joined when the cell is written. Which side of a wall a vertex is on is always decided
// exactly. A cell of f faces takes O(f log f) time, and more only if many vertices lie on a wall.
//
// The order in which the tetrahedra are listed depends on the threads, and nothing written does.
#pragma once

#include "tessellation/cell_kernels.hpp"
#include "tessellation/local_numbers.hpp"
#include "tessellation/stars.hpp"

namespace kith::impl {

/// A finished cell, in memory that it does not own.
struct CellView {
  struct Sizes {
    bool operator==(const Sizes&) const = default;

    size_t vertices = 0;
    size_t faces = 0;
    size_t corners = 0;
  };
  struct Face {
    int32_t bound;
    uint32_t first_corner;  // within its cell
    double area;
  };

  Sizes sizes;
  const Point3* vertices = nullptr;
  const Face* faces = nullptr;
  const int32_t* corners = nullptr;
};

/// Reused from site to site by one thread. Coordinates are relative to the site.
class Polytope {
 public:
  struct Cell {
    CellView view;
    double volume = 0;
    Point3 centroid{};
  };

  Polytope(const Job& job, const CellMesh<3>& mesh, const Stars& stars);

  /// What `build` will give for a site that is not exposed. Far quicker.
  CellView::Sizes sizes_of(uint32_t site);
  /// Valid until the next call, and empty if the cell has no volume. Its faces are the walls in
  /// order, and then the others from the nearest site. It is quicker if `sizes_of` has counted
  /// them.
  Cell build(uint32_t site, size_t faces = SIZE_MAX);

 private:
  static double max_norm(const Quad& vertex) noexcept {
    return std::max(std::max(std::abs(vertex[0]), std::abs(vertex[1])), std::abs(vertex[2]));
  }

  // Which of three distinct numbers is the least. Comparisons would be compiled into branches.
  static size_t place_of_least(int64_t a, int64_t b, int64_t c) noexcept {
    const auto is_least = [](int64_t own, int64_t other, int64_t third) {
      return static_cast<uint64_t>((own - other) & (own - third)) >> 63;
    };
    return is_least(b, a, c) + 2 * is_least(c, a, b);
  }

  // Planes are numbered in the order of their faces, so the walls come first.
  static constexpr uint32_t walls = 6;
  static constexpr uint32_t most_tabled = 128;

  // Edge i of the vertex at place p is number 4 p + i. They go counter-clockwise from outside.
  static constexpr uint32_t clockwise(uint32_t edge) noexcept {
    return edge % 4 == 0 ? edge + 2 : edge - 1;
  }
  static uint32_t& at(Array<Trio>& array, uint32_t edge) noexcept {
    return array[edge / 4][edge % 4];
  }
  HalfSpaces::Vertex bounds_of(const Trio& planes) const noexcept {
    return {bounds_[planes[0]], bounds_[planes[1]], bounds_[planes[2]]};
  }

  void make_room(size_t vertices) {
    if (vertices + 2 * CellKernels::padding > left_planes_.size()) grow(vertices);
  }
  void grow(size_t vertices);
  template <bool HasTies>
  void list_sites(std::span<const uint32_t> star);
  void prefetch_after(uint32_t site) const noexcept;
  size_t find_neighbours(uint32_t site);
  size_t number_displaced(size_t neighbours);
  void rank_planes(size_t neighbours);
  void link_by_table() noexcept;
  void link_by_lists();
  void add_positions(const Trio* trios, size_t count);
  void place_tied();
  bool clip_to_box();
  bool clip(uint32_t wall);
  void close_cut(uint32_t wall, size_t lost_count);
  uint32_t identity_of_crossing(uint32_t kept, uint32_t lost);

  template <bool IsPlain>
  Cell write(size_t faces);

  const Job& job_;
  const CellMesh<3>& mesh_;
  const Stars& stars_;
  const CellKernels& kernels_;
  HalfSpaces half_spaces_;
  LocalNumbers numbers_;

  size_t vertex_count_ = 0;  // with those that a wall has removed
  size_t plane_count_ = 0;
  size_t position_count_ = 0;
  double steps_ = 0;       // as describe_planes gives it
  double largest_ = 0;     // of the positions' coordinates, in size
  bool has_ties_ = false;  // whether any two vertices may be the same point

  // By vertex. A star's vertex starts with its lowest bound, whichever way it was listed.
  Array<Trio> sites_;        // on the left of each edge, and then a bit for each that is tied
  Array<Trio> left_planes_;  // at first, the one edge that stands for each site
  Array<Trio> next_edges_;   // round the face on the left
  Array<uint32_t> sources_;  // its position's number; unused in a plain cell
  Array<int8_t> sides_;      // of the last wall that cut; 0 or more if that removed it
  // By position.
  Array<Quad> positions_;
  Array<uint32_t> identities_;  // one position that is the same point
  Array<Trio> trios_;           // the planes of those that are waiting to be placed
  // By plane, or by neighbour until those are ranked.
  Array<int32_t> bounds_;
  Array<Quad> planes_;
  Array<int32_t> neighbours_;
  Array<int64_t> keys_;
  Array<int64_t> ranks_;
  Array<uint64_t> starts_;  // an edge, which may have the plane on its right in the high half
  Array<Quad> sums_;
  Array<double> areas_;

  Array<uint16_t> table_;  // edges, by two planes of their vertex
  // Scratch.
  Array<uint32_t> work_;   // four a vertex
  Array<uint32_t> queue_;  // one a vertex
  Array<uint64_t> pairs_;
  // The cell that is written.
  Array<Trio> triangles_;
  Array<Point3> vertices_;
  Array<CellView::Face> faces_;
  Array<int32_t> corners_;
};

}  // namespace kith::impl
