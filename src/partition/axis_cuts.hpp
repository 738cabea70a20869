// Cuts of a run of rows across one axis, shared by the splitters.
#pragma once

#include <span>

#include "metric/point_set.hpp"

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

/// Cuts the rows' box in the middle of its widest side; equal points are halved by row instead.
size_t cut_at_middle(const Rows<double>& positions, std::span<int32_t> rows);

}  // namespace kith::impl
