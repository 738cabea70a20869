// The variable-size results that several problems share.
#pragma once

#include <cstdint>

#include "core/job.hpp"

namespace kith::impl {

struct Edges {
  static constexpr size_t bytes_each = 2 * sizeof(int32_t) + sizeof(double);

  /// `count` uninitialised edges.
  static Edges allocate(const Job& job, size_t count, const char* what) {
    job.budget()->require_room(saturating_product(count, bytes_each), what);
    return {job.array<int32_t>(count, what), job.array<int32_t>(count, what),
            job.array<double>(count, what)};
  }

  Array<int32_t> first;
  Array<int32_t> second;
  Array<double> distances;
};

struct RowLists {
  Array<int64_t> offsets;  // one more than there are lists
  Array<int32_t> rows;
  Array<double> distances;  // empty if the problem measures none
};

struct IdLists {
  Array<int64_t> offsets;  // one more than there are lists
  Array<int64_t> ids;
  Array<double> distances;  // empty if the query measures none
};

/// Two rows in one integer that sorts by (first, second).
constexpr uint64_t pack_pair(int32_t first, int32_t second) noexcept {
  return static_cast<uint64_t>(first) << 32 | static_cast<uint32_t>(second);
}
constexpr int32_t first_of(uint64_t pair) noexcept { return static_cast<int32_t>(pair >> 32); }
constexpr int32_t second_of(uint64_t pair) noexcept { return static_cast<int32_t>(pair); }

}  // namespace kith::impl
