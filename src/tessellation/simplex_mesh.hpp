// The Delaunay triangulation in 2 to 6 axes, or with radii the regular one, as linked simplices.
//
// Sites are inserted one at a time by Bowyer and Watson's method: the simplices whose spheres hold
// the site are removed, and the border of that cavity is joined to it. They come in rounds, each a
// random sample eight times the last and in spatial order, so that a site is found by a short walk
// and its cavity is small. Evenly spread sites take constant expected time each. At worst there are
// about n^ceil(d/2) simplices.
//
// Threads work without locks, on the plan of Marot, Pellerin and Remacle (2018). Each takes a run
// of sites, and may remove only simplices that have most of their corners in it. A site that needs
// any other is put off to a pass with half as many runs, and then to one that shares out slabs of
// space instead. One symbolic perturbation makes the result unique, whatever the order of
// insertion.
#pragma once

#include <algorithm>

#include "core/job.hpp"
#include "tessellation/simplex_predicates.hpp"

namespace kith::impl {

/// The corner that joins each facet of the convex hull into an *outer* simplex.
inline constexpr uint32_t infinite_site = INT32_MAX;
/// Set in the first corner of a slot that holds no simplex.
inline constexpr uint32_t removed_bit = uint32_t{1} << 31;
inline constexpr uint32_t no_simplex = UINT32_MAX;

/// Distinct points in spatial order.
template <size_t Dim>
struct SiteSpan {
  using Corners = std::array<uint32_t, Dim + 1>;

  /// Calls `decide(test)` with the test of a site against a finite simplex.
  template <class Decide>
  [[gnu::always_inline]] auto test(const Corners& corners, uint32_t site,
                                   const Decide& decide) const {
    typename SimplexTest<Dim>::Points places;
#pragma GCC unroll 7
    for (size_t i = 0; i <= Dim; ++i) places[i] = points[corners[i]].data();
    if (Dim > 3 || radii == nullptr) return decide(SimplexTest<Dim>(places, points[site].data()));
    double sizes[Dim + 2];
    for (size_t i = 0; i <= Dim; ++i) sizes[i] = radii[corners[i]];
    sizes[Dim + 1] = radii[site];
    return decide(SimplexTest<Dim>(places, points[site].data(), sizes));
  }

  const std::array<double, Dim>* points;
  const int32_t* rows;  // distinct; they break ties
  const double* radii;  // null if there are none, as there must be beyond 3 axes
  size_t count;
};

/// Which slot holds a simplex, and the order of its corners, may depend on the threads.
template <size_t Dim>
struct SimplexMesh {
  using Corners = std::array<uint32_t, Dim + 1>;

  /// The facet opposite corner i of the simplex in slot s is number `stride * s + i`.
  static constexpr uint32_t stride = Dim <= 3 ? 4 : 8;
  static constexpr size_t most_slots = UINT32_MAX / stride;

  [[gnu::always_inline]] static bool is_outer(const Corners& sites) noexcept {
    bool found = false;
#pragma GCC unroll 7
    for (const uint32_t site : sites) found |= site == infinite_site;
    return found;
  }
  /// Whether a slot holds a finite simplex.
  bool is_inner(size_t slot) const noexcept {
    return corners[slot][0] < removed_bit && !is_outer(corners[slot]);
  }

  /// Positively oriented. An outer simplex is, with any point beyond its facet for infinite_site.
  Array<Corners> corners;
  /// For each corner, the opposite facet's number in the simplex on its other side.
  Array<Corners> links;
  /// False only if no two neighbours share a sphere. The first site to make such a pair lies on the
  /// sphere of a simplex in its cavity or next to it, and is tested against that.
  bool may_have_ties = false;
};

/// Empty if the sites span fewer than Dim axes. With `is_enclosed`, the last Dim + 1 sites are a
/// simplex round the others, and may be in no order.
template <size_t Dim>
SimplexMesh<Dim> build_simplex_mesh(Job& job, const SiteSpan<Dim>& sites, bool is_enclosed = false);

}  // namespace kith::impl
