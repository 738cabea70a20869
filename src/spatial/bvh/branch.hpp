// The indexes' bounding volume hierarchy (BVH): branches of up to eight children, each with its
// tight box, count and range of ids, above leaves of up to 32 points. One vector tests all eight.
// Nothing that a reader can reach is ever written again.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include <cassert>
#include "metric/point_columns.hpp"
#include "spatial/tree.hpp"

namespace kith::impl {

inline constexpr size_t fan_out = 8;
/// No leaf has more branches above it.
inline constexpr size_t most_levels = 128;

/// A leaf stores its points column by column, and ids travel in the bits of a double.
constexpr double word_of(int64_t id) noexcept { return std::bit_cast<double>(id); }
constexpr int64_t id_of(double word) noexcept { return std::bit_cast<int64_t>(word); }

/// Starts fetching up to a kilobyte, so that its cache lines arrive together.
[[gnu::always_inline]] inline void prefetch_bytes(const void* start, size_t bytes) noexcept {
  for (size_t at = 0; at < bytes && at < 1024; at += 64) {
    __builtin_prefetch(static_cast<const char*>(start) + at);
  }
}

/// Followed in memory by the boxes: for each bounded column, eight lows and then eight highs. An
/// unused place has a count of 0 and an inverted infinite box.
struct alignas(64) Branch {
  const double* lows(size_t column) const noexcept {
    return reinterpret_cast<const double*>(this + 1) + 2 * fan_out * column;
  }
  const double* highs(size_t column) const noexcept { return lows(column) + fan_out; }
  double* lows(size_t column) noexcept {
    return reinterpret_cast<double*>(this + 1) + 2 * fan_out * column;
  }
  double* highs(size_t column) noexcept { return lows(column) + fan_out; }

  unsigned used_bits() const noexcept { return (1U << size) - 1; }
  bool has_leaf(size_t place) const noexcept { return (leaf_bits >> place & 1) != 0; }
  const double* leaf(size_t place) const noexcept {
    assert(place < size && has_leaf(place));
    return static_cast<const double*>(children[place]);
  }
  const Branch& branch(size_t place) const noexcept {
    assert(place < size && !has_leaf(place));
    return *static_cast<const Branch*>(children[place]);
  }
  size_t count() const noexcept {
    uint32_t total = 0;
    for (const uint32_t part : counts) total += part;
    return total;
  }

  const void* children[fan_out];
  uint32_t counts[fan_out];
  uint32_t size;       // the places in use, which come first
  uint32_t leaf_bits;  // which of them hold leaves
  uint32_t allowance;  // insertions left before this subtree is rebuilt
  alignas(64) int64_t lowest_ids[fan_out];
  int64_t highest_ids[fan_out];
};

/// A *record* is one point's columns side by side, and then its id.
///
/// A leaf has each column for all its points, and then their ids. In a point index of many axes
/// their rounded forms follow (see integer_filter.hpp): the squared lengths, and then each word.
struct RecordFormat : PointColumns {
  RecordFormat(Metric its_metric, size_t its_dim);
  /// With room for the rounded points, where they pay.
  static RecordFormat of_point_index(Metric its_metric, size_t its_dim);

  /// Writes the record of a valid point.
  void make_record(const double* coords, int64_t id, double* record) const noexcept;

  /// Searches read a whole leaf's worth of any column, whatever the count.
  size_t leaf_words(size_t count) const noexcept {
    return (has_rounded() ? leaf_width : id_column) * count + leaf_capacity;
  }
  const double* ids(const double* leaf, size_t count) const noexcept {
    return leaf + id_column * count;
  }
  bool has_rounded() const noexcept { return leaf_width != width; }
  const int32_t* rounded(const double* leaf, size_t count) const noexcept {
    return reinterpret_cast<const int32_t*>(leaf + width * count);
  }

  /// Makes a branch with no children in `memory`.
  Branch& start_branch(void* memory) const noexcept;
  /// Each of these sets all that `parent` records about the child at `place`.
  void set_leaf(Branch& parent, size_t place, const double* leaf, size_t count) const noexcept;
  void set_branch(Branch& parent, size_t place, const Branch& child) const noexcept;
  void copy_child(Branch& parent, size_t place, const Branch& from, size_t its) const noexcept;
  /// Takes a child out; the last one fills the gap.
  void drop_child(Branch& parent, size_t place) const noexcept;

  size_t id_column;
  size_t width;       // of a record
  size_t leaf_width;  // the doubles that a point takes in a leaf
  size_t branch_bytes;
};

/// Calls `visit(leaf, count)` on each leaf, in order.
template <class Visit>
void for_each_leaf(const Branch& branch, const Visit& visit) {
  for (size_t place = 0; place < branch.size; ++place) {
    if (branch.has_leaf(place)) {
      visit(branch.leaf(place), size_t{branch.counts[place]});
    } else {
      for_each_leaf(branch.branch(place), visit);
    }
  }
}

/// One point's coordinates as given, which lie `step` apart. Null stands for no such point.
struct StoredPoint {
  explicit operator bool() const noexcept { return first != nullptr; }
  void copy_to(double* coords, size_t dim) const noexcept {
    for (size_t axis = 0; axis < dim; ++axis) coords[axis] = first[axis * step];
  }

  const double* first = nullptr;
  size_t step = 0;
};

}  // namespace kith::impl
