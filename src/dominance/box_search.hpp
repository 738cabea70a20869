// What the dominance index asks of its structure. A rank or a dominator is a box with infinite
// sides.
#pragma once

#include <memory>
#include <span>

#include "core/job.hpp"
#include "metric/point_set.hpp"

namespace kith::impl::dominance {

/// Closed, and perhaps infinite.
struct Box {
  const double* lows;
  const double* highs;
};

/// How a query is run.
struct Walk {
  InstructionSet instruction_set;
  bool is_brute_force;
};

/// Unchanging. No query allocates.
class BoxSearch {
 public:
  static constexpr size_t most_boxes_at_once = 16;
  static constexpr int32_t no_row = INT32_MAX;

  virtual ~BoxSearch() = default;

  virtual size_t bytes() const noexcept = 0;
  /// Counts the points in up to most_boxes_at_once boxes, whose cache misses may then overlap.
  virtual void count(Walk walk, std::span<const Box> boxes, int64_t* counts) const = 0;
  /// The lowest row in the box, or no_row.
  virtual int32_t lowest(Walk walk, Box box) const = 0;
  /// Stores the rows in the box, in any order.
  virtual void collect(Walk walk, Box box, uint64_t* rows) const = 0;
};

/// Bentley's range tree (1980, section 2.3), which is his ECDF tree too: O(log^(d-1) n) a query in
/// O(n log^(d-1) n) memory.
std::unique_ptr<BoxSearch> build_range_tree(Job& job, const Rows<double>& points);
inline constexpr size_t most_range_tree_axes = 16;
/// The most memory that building one takes at any time.
size_t range_tree_peak_bytes(size_t count, size_t dim) noexcept;

/// A celltree of the points' ranks, which works as a k-d tree does whatever the axes' scales:
/// about n^(1 - 1/d) a query, in linear memory.
std::unique_ptr<BoxSearch> build_cell_search(Job& job, const Rows<double>& points);
/// The points in row order.
std::unique_ptr<BoxSearch> build_list_search(Job& job, const Rows<double>& points);

}  // namespace kith::impl::dominance
