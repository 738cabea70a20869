// The searches of the BVH. None allocates, and each has a version for every instruction set.
#pragma once

#include "core/id_set.hpp"
#include "core/limits.hpp"
#include "metric/point_set.hpp"
#include "spatial/bvh/branch.hpp"

namespace kith::impl {

class IntegerFilter;

/// The tree to search, and how.
struct BvhView {
  static BvhView of(const RecordFormat& format, const Branch& root, size_t count,
                    const Options& options) noexcept {
    return {format,
            root,
            count,
            options.instruction_set,
            options.method == Method::brute_force,
            options.progress.get()};
  }

  void check_cancelled() const {
    if (progress != nullptr) progress->check_cancelled();
  }
  /// Whether a batch gains from running near queries one after another.
  bool is_worth_sorting_for() const noexcept { return count >= 256 && !visits_all; }

  const RecordFormat& format;
  const Branch& root;
  size_t count;
  InstructionSet instruction_set;
  bool visits_all;  // brute force
  const Progress* progress;
  const IntegerFilter* filter = nullptr;  // what the leaves' points are rounded by, if they are
};

struct NearestRequest {
  size_t k;
  double key_limit = infinity;
  const IdFilter* filter = nullptr;
  double epsilon = 0;
};

/// The request's arrays have k places a query.
struct NearestOutput {
  int64_t* ids;
  double* distances;
};

/// Where a search puts up to k neighbours.
struct Found {
  int64_t* ids;
  double* keys;
  size_t count = 0;
  /// If false, they form no order and the caller has to sort them.
  bool is_sorted = true;
  /// In more than three axes, the points of the leaves that were reached.
  size_t points_reached = 0;
  /// A trial stops, with no answer, soon after it has reached more.
  size_t most_reached = SIZE_MAX;
};

/// Branch and bound, nearest child first, as in a k-d tree: expected O(log n + k).
/// k is from 1 to the number of points.
void find_nearest(const BvhView& bvh, const NearestRequest& request, const double* position,
                  Found& found);

inline constexpr size_t packet_size = 8;
inline constexpr size_t most_places_in_packet = 32;

bool can_search_as_packet(const BvhView& bvh, const NearestRequest& request) noexcept;
/// Answers these rows of a batch with one walk, a query in each vector lane; k is not 0. Returns
/// false, with some of them unanswered, if they lie too far apart for that to pay.
bool search_as_packet(const BvhView& bvh, const NearestRequest& request,
                      const Rows<double>& positions, std::span<const size_t> rows,
                      NearestOutput output);

/// How many points have at most this key, or some number from `enough` up if that many do.
size_t count_in_ball(const BvhView& bvh, const double* position, double key_limit, size_t enough);

/// Returns how many points lie in the box, and writes their ids, in no order, if they all fit.
/// Counting takes O(n^(1 - 1/d)) in a balanced tree, as in a k-d tree.
size_t search_box(const BvhView& bvh, const Box& box, std::span<int64_t> ids);

}  // namespace kith::impl
