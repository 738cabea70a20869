// Tests of sites against the spheres of many tetrahedra at once, one to each lane of a vector.
//
// The filter is SimplexTest's, with the same roundings and so the same bound. Most ties on a
// lattice are then told without arithmetic. Suppose that on every axis, and in their radii, the
// site q and corner c have the same two values as corners a and b, in either order. Then
// q + c = a + b, and their lifts add up likewise, so q is on the sphere. Its weights are 1 for a
// and b, -1 for c and 0 for the last corner, and that is all that breaking the tie needs.
//
// What is still in doubt can be settled in integers, if its steps are exact and span 56 bits at
// most.
#pragma once

#include "tessellation/simplex_mesh.hpp"

namespace kith::impl {

/// Bit i is about test i.
struct SphereVerdicts {
  uint64_t conflicts = 0;  // as conflicts_exactly would say
  uint64_t ties = 0;
  uint64_t doubts = 0;  // not decided, as an outer tetrahedron seldom is
};

/// Each tetrahedron is named by one of its facets, and none is marked as removed. There is at least
/// one. The lists are read, but not judged, for up to `SphereTests::padding` places past `count`,
/// and must be valid there.
struct SphereQuestions {
  const SimplexMesh<3>::Corners* corners;  // the mesh's
  const uint32_t* facets;
  const uint32_t* queries;
  size_t count;
};

struct SphereTests {
  static constexpr size_t most = 64;
  static constexpr size_t padding = 8;

  /// One query serves all the tests.
  static SphereTests of_one_site(const Job& job, const SiteSpan<3>& sites) noexcept;
  /// Each test has its own query. Ties are found, but not broken: none is a conflict.
  static SphereTests of_each_site(const Job& job, const SiteSpan<3>& sites) noexcept;

  SphereVerdicts (*filter)(const SiteSpan<3>& sites, const SphereQuestions& questions);
  /// Several times slower, so the filter's doubts should be saved up for it.
  SphereVerdicts (*settle)(const SiteSpan<3>& sites, const SphereQuestions& questions);
};

}  // namespace kith::impl
