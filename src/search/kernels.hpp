// The searches for one query. None allocates, and each has a version for every instruction set.
#pragma once

#include "core/limits.hpp"
#include "search/id_set.hpp"
#include "search/layout.hpp"

namespace kith::impl::search {

/// The tree to search, and how.
struct Scope {
  void check_cancelled() const {
    if (progress != nullptr && progress->cancelled.load(std::memory_order_relaxed)) {
      fail(ErrorCode::cancelled, "the call was cancelled");
    }
  }
  /// Whether a batch gains from running near queries one after another.
  bool is_worth_sorting_for() const noexcept { return count >= 256 && !visits_all; }

  const IndexLayout& layout;
  const Branch& root;
  size_t count;
  InstructionSet instruction_set;
  bool visits_all;  // brute force
  const Progress* progress;
};

struct NearestRequest {
  size_t k;
  double key_limit = infinity;
  const IdFilter* filter = nullptr;
  double epsilon = 0;
};

/// Where a search puts up to k neighbours.
struct Found {
  int64_t* ids;
  double* keys;
  size_t count = 0;
  /// If false, they form no order and the caller has to sort them.
  bool is_sorted = true;
};

/// Branch and bound, nearest child first, as in a k-d tree: expected O(log n + k).
/// k is from 1 to the number of points.
void find_nearest(const Scope& scope, const NearestRequest& request, const double* position,
                  Found& found);

/// How many points have at most this key, or some number from `enough` up if that many do.
size_t count_in_ball(const Scope& scope, const double* position, double key_limit, size_t enough);

/// Closed bounds on `dim` columns from `first_column`. A low above its high stands for the values
/// that are at least the low or at most the high.
struct Box {
  const double* lows;
  const double* highs;
  size_t first_column;
  bool may_cross;  // false if no low is above its high
};

/// O(n^(1 - 1/d)) in a balanced tree, as in a k-d tree.
size_t count_in_box(const Scope& scope, const Box& box);
/// Writes the ids in no order. `ids` has exactly as many places as there are points in the box.
void list_in_box(const Scope& scope, const Box& box, std::span<int64_t> ids);

}  // namespace kith::impl::search
