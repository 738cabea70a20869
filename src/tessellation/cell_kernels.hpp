// The arithmetic of 3-D cells, on many planes, vertices or triangles at once. Each lane rounds as
// one double would, so every instruction set gives the same bits.
//
// A plane is normal . x <= offset, with the site as origin and a normal whose L1 norm is from 1/2
// to 1. With u = 2^-53, Cramer's determinant D of three planes is within 11u, and each numerator
// within 15u of the three offsets' total, none of which passes the vertex's largest coordinate M.
// So the vertex is within 58u M / D. Radii can cancel in an offset, which adds 12u (M + S) for each
// plane, where S is the step to its site. The *slack* is 128u (M + S + S + S) / D, or more.
#pragma once

#include "tessellation/half_spaces.hpp"
#include "tessellation/simplex_mesh.hpp"

namespace kith::impl {

/// A normal and its offset, or a vertex and its slack.
using Quad = std::array<double, 4>;
/// Three numbers, and room for another.
using Trio = std::array<uint32_t, 4>;

/// For a vertex that is right to a few units in the last place.
inline Quad with_slack(const Point3& vertex) noexcept {
  const double length = std::abs(vertex[0]) + std::abs(vertex[1]) + std::abs(vertex[2]);
  return {vertex[0], vertex[1], vertex[2], 0x1p-46 * length + 0x1p-1000};
}

/// No count is 0. Every array has `padding` places after those in use, which may be overwritten.
struct CellKernels {
  static constexpr size_t padding = 8;

  struct Placed {
    double largest;   // of the coordinates, in size
    bool has_doubts;  // then `largest` means nothing
  };
  struct Fans {
    const Quad* vertices;
    const Trio* triangles;  // the hub, two more vertices, and the face's number
    size_t triangle_count;
    size_t face_count;
    double unit;  // a power of two that lengths are divided by
    Quad* sums;   // scratch, by face
    double* areas;
  };
  struct Centres {
    uint64_t inside;  // bit i: centre i is surely inside the box, and off its walls
    uint64_t doubts;  // it is too ill-conditioned to place
  };

  static const CellKernels& of(const Job& job) noexcept;

  /// Writes keys that rise with the sites' distances. If the sites are few, also ranks them by key
  /// and then by number, and returns true.
  bool (*rank_sites)(const HalfSpaces& cell, const int32_t* sites, size_t count, int64_t* keys,
                     int64_t* ranks);
  /// Writes each site's plane. Returns what three of their steps may add to a vertex's slack.
  double (*describe_planes)(const HalfSpaces& cell, const int32_t* sites, size_t count,
                            Quad* planes);
  /// Writes where each three planes meet, to within 2^-31 M, or else a negative slack.
  Placed (*place_vertices)(const Quad* planes, double steps, const Trio* trios, size_t count,
                           Quad* vertices);
  /// Writes the faces' areas. Each triangle is the base of a tetrahedron with this apex. Returns,
  /// in the unit, 24 times their moment about the apex and 6 times their volume, summed in order.
  Quad (*measure_fans)(const Fans& fans, const Quad& apex);
  /// For up to 64 finite tetrahedra.
  Centres (*locate_centres)(const SiteSpan<3>& sites, const double* box, const Trio* corners,
                            size_t count);
};

}  // namespace kith::impl
