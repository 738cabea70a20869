// The farthest pair, by branch and bound: a node is dropped when its farthest corner cannot beat
// the best pair so far. Near O(n) after the build, and O(n^2) at worst, as on a high sphere.
#pragma once

#include "core/results.hpp"
#include "metric/point_set.hpp"

namespace kith::impl {

/// One edge, the least (first, second) among ties, or none if there are under two points.
Edges farthest_pair(Job& job, const PointSet& points);

}  // namespace kith::impl
