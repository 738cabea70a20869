// The rows that nothing dominates, and the layers beneath them. The rule is strict or Pareto.
#pragma once

#include <span>

#include "dominance/rule.hpp"
#include "metric/point_set.hpp"

namespace kith::impl::dominance {

/// Bentley 1980, section 2.2.1: O(n log^(d-2) n), and O(n log n) in up to three dimensions. AUTO
/// first sieves the rows with the maxima of samples, which leaves few of them on ordinary data.
void find_maxima(Job& job, const Rows<double>& points, Rule rule, const Senses& senses,
                 std::span<uint8_t> is_maximal);

/// A row's front is the length of the longest chain above it (Jensen 2003): O(n log^(d-1) n),
/// however many fronts there are.
void find_fronts(Job& job, const Rows<double>& points, Rule rule, const Senses& senses,
                 std::span<int32_t> fronts);

}  // namespace kith::impl::dominance
