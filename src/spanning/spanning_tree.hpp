// The minimum spanning tree, by distance or by mutual reachability.
#pragma once

#include "core/error.hpp"
#include "core/results.hpp"
#include "metric/point_set.hpp"

namespace kith::impl {

inline void require_min_samples(size_t min_samples) {
  require(min_samples >= 1, "min_samples is 0, but counts the row itself and so must be 1 or more");
}

/// The edges, sorted by (key, first, second), as `share` of the stage. A `min_samples` of 1 gives
/// the tree of plain distances.
Edges spanning_tree(Job& job, const PointSet& points, size_t min_samples, double share = 1);

}  // namespace kith::impl
