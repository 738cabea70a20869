// Lists of points in rank space, stored by column so that vectors can split and compare them.
//
// Column 0 numbers the points. The list ascends in column 1, if it has one; splits are stable, so
// the points are sorted once and every sublist is ready to be swept.
#pragma once

#include <cassert>
#include <cstdint>
#include <utility>

#include "core/job.hpp"

namespace kith::impl::dominance {

/// A list that something else owns. Loads may run `Table::padding` values past a column's end.
struct Columns {
  const int32_t* operator[](size_t column) const noexcept { return data + column * stride; }
  Columns slice(size_t begin, size_t end) const noexcept {
    assert(begin <= end && end <= count);
    return {data + begin, end - begin, width, stride};
  }
  Columns without_last() const noexcept { return {data, count, width - 1, stride}; }

  const int32_t* data = nullptr;
  size_t count = 0;
  size_t width = 0;
  size_t stride = 0;
};

class Table {
 public:
  static constexpr size_t padding = 64;

  Table() = default;
  /// Uninitialised. A store may run one vector past a column's end.
  Table(const Job& job, size_t count, size_t width)
      : count_(count),
        width_(width),
        stride_((count / widest_vector + 2) * widest_vector),
        values_(job.array<int32_t>(width * stride_ + padding, "the ranked points")) {}

  int32_t* operator[](size_t column) noexcept { return values_.data() + column * stride_; }
  Columns columns() const noexcept { return {values_.data(), count_, width_, stride_}; }

 private:
  static constexpr size_t widest_vector = 16;

  size_t count_ = 0;
  size_t width_ = 0;
  size_t stride_ = 0;
  Array<int32_t> values_;
};

/// Whether to share out one pass over a list, which takes a second pass to prepare.
inline bool is_worth_sharing(const Job& job, size_t count) noexcept {
  return job.threads() >= 4 && count >= size_t{1} << 15;
}

/// The least and greatest of at least one value.
std::pair<int32_t, int32_t> bounds_of(Job& job, const int32_t* values, size_t count);

size_t count_below(Job& job, const int32_t* values, size_t count, int32_t pivot);

struct Halves {
  Table low;
  Table high;
};

/// Parts the list, keeping its order: `low` gets the `low_count` points whose key is below `pivot`.
/// `keys` is padded as a column is.
Halves split(Job& job, Columns list, const int32_t* keys, int32_t pivot, size_t low_count);

/// The points whose number `keeps` accepts.
Table select(Job& job, Columns list, FunctionRef<bool(int32_t)> keeps);

}  // namespace kith::impl::dominance
