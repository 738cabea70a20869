// Rows turned into points without ties, so that nothing after this step has to think of them.
//
// Equal rows become one point. Each axis then ranks the points from worst to best, and breaks its
// ties so that one point is below another on every axis exactly when the other dominates it. That
// leaves only the weak rule's equal rows for the caller to add. O(d n log n).
#pragma once

#include <span>

#include "dominance/columns.hpp"
#include "dominance/rule.hpp"
#include "metric/point_set.hpp"

namespace kith::impl::dominance {

/// One or two sets of rows, numbered one after the other.
struct Pool {
  size_t count() const noexcept { return first.count + second.count; }
  const double* operator[](size_t row) const noexcept {
    return row < first.count ? first[row] : second[row - first.count];
  }

  Rows<double> first;
  Rows<double> second = {};
};

struct RankSpace {
  size_t count() const noexcept { return starts.size() - 1; }
  /// The equal rows that make a point, ascending.
  std::span<const int32_t> rows_of(size_t point) const noexcept {
    return {rows.data() + starts[point], rows.data() + starts[point + 1]};
  }

  Array<int32_t> rows;    // point by point
  Array<int32_t> starts;  // of each point's rows, then their total
  Table table;            // a column an axis; a point's number is its rank on axis 0
};

RankSpace rank_space_of(Job& job, const Pool& pool, Rule rule, const Senses& senses);

/// Calls `body(point)` for every point, in parallel.
template <class Body>
void for_points(Job& job, const RankSpace& space, const Body& body) {
  job.for_ranges(space.count(), items_a_task, [&](size_t begin, size_t end) {
    for (size_t point = begin; point < end; ++point) body(point);
  });
}

}  // namespace kith::impl::dominance
