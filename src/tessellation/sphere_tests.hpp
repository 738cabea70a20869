// Tests of sites against the spheres of many tetrahedra at once, one to each lane of a vector.
//
// The filter is SimplexTest's, with the same roundings and so the same bound. Most ties on a
// lattice are then told without arithmetic. Suppose that on every axis, and in their radii, the
// site q and corner c have the same two values as corners a and b, in either order. Then
// q + c = a + b, and their lifts add up likewise, so q is on the sphere. Its weights are 1 for a
// and b, -1 for c and 0 for the last corner, and that is all that breaking the tie needs.
#pragma once

#include "tessellation/simplex_mesh.hpp"

namespace kith::impl {

/// Bit i is about test i. A tetrahedron that is marked as removed has no bit set.
struct SphereVerdicts {
  uint64_t conflicts = 0;  // as conflicts_exactly would say
  uint64_t ties = 0;
  uint64_t doubts = 0;  // not decided, as an outer tetrahedron seldom is
};

/// Each tetrahedron is named by one of its facets. The lists are read, but not judged, for up to
/// `padding` places past `count`, and must be valid there.
struct SphereTests {
  static constexpr size_t most = 64;
  static constexpr size_t padding = 8;

  using Kernel = SphereVerdicts(const SiteSpan<3>& sites, const SimplexMesh<3>::Corners* corners,
                                const uint32_t* facets, size_t count, const uint32_t* queries);

  SphereTests(const Job& job, bool has_radii) noexcept;

  Kernel* of_one_site;  // the first query serves all
  Kernel* of_each_site;
};

}  // namespace kith::impl
