// Whether a site conflicts with a simplex, which is to say that it lies inside the sphere.
//
// Ties are broken as in the plane. On the paraboloid that turns spheres into planes, each site is
// lowered by an infinitesimal that dwarfs those of all higher rows. With radii, a still larger one
// first flattens the paraboloid, which hides every site whose cell would have no volume.
#pragma once

#include "tessellation/simplex_mesh.hpp"

namespace kith::impl {

/// The test in full, for a finite simplex. Sets `has_tied` if the site is on the sphere.
template <size_t Dim>
[[gnu::noinline]] bool conflicts_exactly(const SiteSpan<Dim>& sites,
                                         const std::array<uint32_t, Dim + 1>& corners,
                                         uint32_t site, bool& has_tied) {
  typename SimplexTest<Dim>::Points places;
  double radii[Dim + 2] = {};
  for (size_t i = 0; i <= Dim; ++i) places[i] = sites.points[corners[i]].data();
  const double* query = sites.points[site].data();
  if (sites.radii != nullptr) {
    for (size_t i = 0; i <= Dim; ++i) radii[i] = sites.radii[corners[i]];
    radii[Dim + 1] = sites.radii[site];
    if (const int side = exact_sphere_side(places, query, radii); side != 0) return side > 0;
    has_tied = true;
  }
  const int sphere_side = exact_sphere_side(places, query, nullptr);
  if (sphere_side != 0) return (sphere_side > 0) == (sites.radii == nullptr);
  has_tied = true;

  const SimplexTest<Dim> test(places, query);
  // Lowering a corner raises the plane beyond the opposite facet, and leaves it alone in the facet.
  for (int32_t done = -1;;) {
    size_t next = Dim + 1;
    int32_t lowest = sites.rows[site];
    for (size_t i = 0; i <= Dim; ++i) {
      const int32_t row = sites.rows[corners[i]];
      if (row > done && row < lowest) {
        lowest = row;
        next = i;
      }
    }
    if (next > Dim) return true;
    if (const int side = test.facet_side(next); side != 0) return side < 0;
    done = lowest;
  }
}

/// For a finite simplex.
template <size_t Dim>
[[gnu::always_inline]] inline bool conflicts(const SiteSpan<Dim>& sites,
                                             const std::array<uint32_t, Dim + 1>& corners,
                                             uint32_t site, bool& has_tied) {
  const double depth = sites.test(corners, site, [](const SimplexTest<Dim>& test) {
    return test.knows_sphere_side() ? test.depth() : 0.0;
  });
  if (depth == 0) [[unlikely]] {
    return conflicts_exactly(sites, corners, site, has_tied);
  }
  return depth > 0;
}

}  // namespace kith::impl
