// The distinct points of an input, in spatial order: what triangulations and cells start from.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "core/job.hpp"
#include "metric/point_set.hpp"

namespace kith::impl {

/// A node of a k-d tree: a run of sites. Either a plane splits it, which no site of the first half
/// passes and none of the second touches, or it is a *block*, sorted by `precedes_along` its axis.
struct Part {
  bool is_block() const noexcept { return second == 0; }
  size_t count() const noexcept { return end - begin; }

  uint32_t begin;
  uint32_t end;
  uint32_t second;  // the second half's number; the first half follows this part
  uint32_t axis;
  double cut;
};

/// The number of the block whose side of every plane `query` is on.
inline uint32_t block_near(std::span<const Part> parts, const double* query) noexcept {
  uint32_t number = 0;
  for (const Part* part = parts.data(); !part->is_block(); part = &parts[number]) {
    number = query[part->axis] <= part->cut ? number + 1 : part->second;
  }
  return number;
}

/// Orders by `axis`, then by the axes after it, cyclically.
template <size_t Dim>
bool precedes_along(size_t axis, const std::array<double, Dim>& a,
                    const std::array<double, Dim>& b) noexcept {
  for (size_t step = 1; step < Dim && a[axis] == b[axis]; ++step) axis = (axis + 1) % Dim;
  return a[axis] < b[axis];
}

template <size_t Dim>
struct Sites {
  size_t count() const noexcept { return rows.size(); }

  Array<std::array<double, Dim>> points;
  Array<int32_t> rows;         // each site's lowest row
  Array<int32_t> lowest_rows;  // by input row
  Array<Part> parts;           // in preorder, fewer than depth_limit deep; none if there is no site
};

/// O(n log n), along a celltree. For 2 to 6 axes.
template <size_t Dim>
Sites<Dim> find_sites(Job& job, const Rows<double>& positions);

/// Throws `unsupported`, naming `problem`, unless the points have `dim` axes.
void require_axes(const PointSet& points, size_t dim, const char* problem);

/// Throws `unsupported`, naming `problem`, unless the points are Euclidean with `dim` axes and the
/// job's method serves them.
void require_euclidean(const Job& job, const PointSet& points, size_t dim, const char* problem);

/// The lows and then the highs. Throws unless each has `dim` valid coordinates, lows under highs.
template <size_t dim>
std::array<double, 2 * dim> clipping_box(std::span<const double> lows,
                                         std::span<const double> highs);

/// `count` copies of `value`, written in parallel.
template <class T>
Array<T> filled_array(Job& job, size_t count, T value, const char* what) {
  auto array = job.array<T>(count, what);
  job.for_ranges(count, size_t{1} << 19, [&](size_t begin, size_t end) {
    std::fill(array.data() + begin, array.data() + end, value);
  });
  return array;
}

}  // namespace kith::impl
