// Drops the rows that a few strong points dominate, in one pass over the coordinates.
#pragma once

#include <span>

#include "dominance/rule.hpp"
#include "metric/point_set.hpp"

namespace kith::impl::dominance {

/// Some rows of a set, ascending.
struct RowSubset {
  int32_t operator[](size_t place) const noexcept {
    return listed != nullptr ? listed[place] : static_cast<int32_t>(place);
  }

  const int32_t* listed;  // null for the first `count` rows
  size_t count;
};

/// The candidates that none of the `pivots` dominates. The strongest pivots should come first.
Array<int32_t> sieve(Job& job, const Rows<double>& points, RowSubset candidates,
                     std::span<const int32_t> pivots, Rule rule, const Senses& senses);

}  // namespace kith::impl::dominance
