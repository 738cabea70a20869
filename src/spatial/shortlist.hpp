// The candidates for a query's k nearest, ranked by the integer filter alone.
//
// Most points that are among the k nearest so far are displaced later, and measuring one exactly
// costs as much as filtering a hundred. So they wait here, and only those that last are measured.
#pragma once

#include <span>
#include <utility>

#include "spatial/bvh/branch.hpp"
#include "spatial/integer_filter.hpp"

namespace kith::impl {

template <class Point>
class Shortlist {
 public:
  struct Entry {
    int32_t half_key;
    Point point;
  };

  /// How many entries it needs. With a large k, keeping them in order would not pay.
  static size_t room_for(size_t k) noexcept { return k <= 256 ? 2 * k + 24 : 0; }

  Shortlist() = default;
  /// `square` is the rounded query's squared length. With no room, no point waits.
  Shortlist(const IntegerFilter& filter, size_t k, int32_t square, std::span<Entry> room) noexcept
      : filter_(&filter),
        entries_(room.data()),
        k_(k),
        room_(IntegerFilter::is_unmoved(square) ? room.size() : 0) {}

  /// Takes a point whose half key is within `limit`, and may lower that. `measure(entries)` gets
  /// those that cannot wait.
  template <class Measure>
  void offer(Entry entry, int32_t point_square, int32_t& limit, const Measure& measure) {
    if (room_ == 0 || !IntegerFilter::is_unmoved(point_square)) return measure({&entry, 1});
    size_t place = size_++;
    for (; place != 0 && entries_[place - 1].half_key > entry.half_key; --place) {
      entries_[place] = entries_[place - 1];
    }
    entries_[place] = entry;
    if (place < k_ && size_ >= k_) {
      limit = std::min(limit, filter_->limit_behind(entries_[k_ - 1].half_key));
    }
    drop_beyond(limit);
    if (size_ == room_) measure(take(limit));
  }

  /// Empties the list, and returns the entries within `limit`.
  std::span<const Entry> take(int32_t limit) noexcept {
    drop_beyond(limit);
    return {entries_, std::exchange(size_, 0)};
  }

 private:
  void drop_beyond(int32_t limit) noexcept {
    while (size_ != 0 && entries_[size_ - 1].half_key > limit) --size_;
  }

  const IntegerFilter* filter_ = nullptr;
  Entry* entries_ = nullptr;  // in order
  size_t k_ = 0;
  size_t room_ = 0;
  size_t size_ = 0;
};

struct QueryAndPoint {
  const double* query;
  StoredPoint point;
};

/// Calls `take(i, key)` with the squared distance of `pair_at(i)`, for each i below `count`. Each
/// sum runs in the order of Metric::key, but four of them overlap.
template <class PairAt, class Take>
void for_exact_keys(size_t dim, size_t count, const PairAt& pair_at, const Take& take) {
  constexpr size_t together = 4;
  for (size_t first = 0; first < count; first += together) {
    QueryAndPoint pairs[together];
    for (size_t i = 0; i < together; ++i) pairs[i] = pair_at(std::min(first + i, count - 1));
    double keys[together] = {};
    for (size_t axis = 0; axis < dim; ++axis) {
      for (size_t i = 0; i < together; ++i) {
        const double gap = pairs[i].query[axis] - pairs[i].point.first[axis * pairs[i].point.step];
        keys[i] += gap * gap;
      }
    }
    for (size_t i = 0; i < std::min(together, count - first); ++i) take(first + i, keys[i]);
  }
}

}  // namespace kith::impl
