// The problems of <kith/proximity.h>, from points to result.
#pragma once

#include <span>

#include "core/results.hpp"
#include "metric/point_set.hpp"

namespace kith::impl {

void all_nearest(Job& job, const PointSet& points, size_t k, std::span<int32_t> rows,
                 std::span<double> distances);
RowLists all_nearest_ties(Job& job, const PointSet& points);
Edges nearest_graph(Job& job, const PointSet& points, size_t k, bool mutual);
Edges pairs_within(Job& job, const PointSet& points, double radius);
uint64_t count_pairs_within(Job& job, const PointSet& points, double radius);
Edges closest_pairs(Job& job, const PointSet& points, size_t count);

}  // namespace kith::impl
