// How many rows each row dominates, or what they weigh: Bentley's all-points ECDF problem (1980,
// section 2.1.1), in O(n log^(d-1) n).
#pragma once

#include <span>

#include "dominance/rule.hpp"
#include "metric/point_set.hpp"

namespace kith::impl::dominance {

/// Counts among `others`, or among `points` themselves if that is null.
void find_ranks(Job& job, const Rows<double>& points, const Rows<double>* others, Rule rule,
                const Senses& senses, std::span<int32_t> counts);

/// As find_ranks, with a valid weight for each row that is counted. Each sum is rounded once.
void find_weighted_ranks(Job& job, const Rows<double>& points, const Rows<double>* others,
                         std::span<const double> weights, Rule rule, const Senses& senses,
                         std::span<double> sums);

}  // namespace kith::impl::dominance
