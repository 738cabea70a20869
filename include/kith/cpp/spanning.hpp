// Wrappers for <kith/spanning.h> and <kith/foreign.h>.
#pragma once

#include <kith/foreign.h>
#include <kith/spanning.h>
#include <kith/cpp/proximity.hpp>

#include <span>
#include <vector>

namespace kith {

inline Edges spanning_tree(const kith_points* points, const kith_options* options = nullptr) {
  return Edges(detail::receive<kith_edges*>(kith_spanning_tree, points, options));
}

inline Edges reachability_tree(const kith_points* points, size_t min_samples,
                               const kith_options* options = nullptr) {
  return Edges(detail::receive<kith_edges*>(kith_reachability_tree, points, min_samples, options));
}

/// `cones` places a row.
inline Neighbours yao_graph(const kith_points* points, size_t cones,
                            const kith_options* options = nullptr) {
  // The C function refuses more cones than this, so nothing is allocated for them.
  const size_t places = cones <= KITH_MAX_CONES ? kith_points_count(points) * cones : 0;
  Neighbours nearest{std::vector<int32_t>(places), std::vector<double>(places)};
  check(kith_yao_graph(points, cones, options, nearest.rows.data(), places,
                       nearest.distances.data(), places));
  return nearest;
}

/// One place a row.
inline Neighbours nearest_foreign(const kith_points* points, std::span<const int32_t> labels,
                                  const kith_options* options = nullptr) {
  const size_t count = kith_points_count(points);
  Neighbours nearest{std::vector<int32_t>(count), std::vector<double>(count)};
  check(kith_nearest_foreign(points, labels.data(), labels.size(), options, nearest.rows.data(),
                             count, nearest.distances.data(), count));
  return nearest;
}

inline Edges closest_foreign_pair(const kith_points* points, std::span<const int32_t> labels,
                                  const kith_options* options = nullptr) {
  return Edges(detail::receive<kith_edges*>(kith_closest_foreign_pair, points, labels.data(),
                                            labels.size(), options));
}

inline Edges closest_pair_between(const kith_points* first, const kith_points* second,
                                  const kith_options* options = nullptr) {
  return Edges(detail::receive<kith_edges*>(kith_closest_pair_between, first, second, options));
}

inline Edges pairs_between(const kith_points* first, const kith_points* second, double radius,
                           const kith_options* options = nullptr) {
  return Edges(detail::receive<kith_edges*>(kith_pairs_between, first, second, radius, options));
}

}  // namespace kith
