// Cuts of a run of rows across one axis, shared by the splitters.
#pragma once

#include <span>

#include "spatial/splitters/partition.hpp"

namespace kith::impl {

struct AxisExtent {
  double width() const noexcept { return high - low; }

  size_t axis;
  double low;
  double high;
};

/// The axis along which the rows, of which there is at least one, spread the most.
AxisExtent widest_axis(const Rows<double>& positions, std::span<const int32_t> rows);

/// Puts the `count` rows that are least by (coordinate, row) first.
void select_along(const Rows<double>& positions, std::span<int32_t> rows, size_t axis,
                  size_t count);

/// Halves the rows across their widest axis, and returns the size of the first half.
size_t cut_at_median(const Rows<double>& positions, std::span<int32_t> rows);

/// A celltree's cut of a run of `rows`, for cut_runs: in the middle of its box's widest side.
size_t cut_widest_side(const Rows<double>& positions, std::span<int32_t> rows, Run run);

/// Orders a leaf so that every eight consecutive points, which may share a walk, lie together.
void order_in_eights(const Rows<double>& positions, std::span<int32_t> rows);
/// The same for each leaf.
void order_within_leaves(Job& job, const Rows<double>& positions, Partition& partition);

/// Puts first the rows that pass `test`, without branching on it, and returns how many they are.
template <class Test>
size_t put_first(std::span<int32_t> rows, const Test& test) {
  size_t passed = 0;
  for (int32_t& row : rows) {
    const bool passes = test(row);
    std::swap(row, rows[passed]);
    passed += passes ? 1 : 0;
  }
  return passed;
}

}  // namespace kith::impl
