#include "spatial/splitters/axis_cuts.hpp"

#include <algorithm>

#include "core/select.hpp"

namespace kith::impl {
namespace {

void order_in_eights(const Rows<double>& positions, std::span<int32_t> rows) {
  if (rows.size() <= 8) return;
  const size_t first_part = rows.size() > 16 ? 16 : 8;
  select_along(positions, rows, widest_axis(positions, rows).axis, first_part);
  order_in_eights(positions, rows.first(first_part));
  order_in_eights(positions, rows.subspan(first_part));
}

// In many axes a sample picks the axis, since reading every coordinate at every level would cost
// more than most searches save.
AxisExtent wide_axis(const Rows<double>& positions, std::span<const int32_t> rows) {
  constexpr size_t samples = 16;
  if (positions.dim <= 16 || rows.size() <= std::max(2 * samples, 4096 / positions.dim))
    return widest_axis(positions, rows);
  int32_t sample[samples];
  for (size_t i = 0; i < samples; ++i) sample[i] = rows[i * rows.size() / samples];
  AxisExtent extent = widest_axis(positions, sample);
  if (extent.width() == 0) return widest_axis(positions, rows);
  for (const int32_t row : rows) {
    extent.low = std::min(extent.low, positions[row][extent.axis]);
    extent.high = std::max(extent.high, positions[row][extent.axis]);
  }
  return extent;
}

}  // namespace

AxisExtent widest_axis(const Rows<double>& positions, std::span<const int32_t> rows) {
  constexpr size_t axes_a_pass = 64;
  AxisExtent widest{0, positions[rows[0]][0], positions[rows[0]][0]};
  for (size_t first = 0; first < positions.dim; first += axes_a_pass) {
    const size_t axes = std::min(axes_a_pass, positions.dim - first);
    double lows[axes_a_pass];
    double highs[axes_a_pass];
    std::copy_n(positions[rows[0]] + first, axes, lows);
    std::copy_n(lows, axes, highs);
    for (const int32_t row : rows) {
      const double* point = positions[row] + first;
      for (size_t axis = 0; axis < axes; ++axis) {
        lows[axis] = std::min(lows[axis], point[axis]);
        highs[axis] = std::max(highs[axis], point[axis]);
      }
    }
    for (size_t axis = 0; axis < axes; ++axis) {
      const AxisExtent extent{first + axis, lows[axis], highs[axis]};
      if (extent.width() > widest.width()) widest = extent;
    }
  }
  return widest;
}

void select_along(const Rows<double>& positions, std::span<int32_t> rows, size_t axis,
                  size_t count) {
  select_least(rows, count, [&](int32_t row) { return std::pair(positions[row][axis], row); });
}

size_t cut_at_median(const Rows<double>& positions, std::span<int32_t> rows) {
  select_along(positions, rows, widest_axis(positions, rows).axis, rows.size() / 2);
  return rows.size() / 2;
}

size_t cut_widest_side(const Rows<double>& positions, std::span<int32_t> rows, Run run) {
  rows = rows.subspan(run.begin, run.count());
  const AxisExtent extent = wide_axis(positions, rows);
  const double middle = extent.low + extent.width() / 2;
  if (middle <= extent.low || run.depth >= balanced_from_depth) {
    select_along(positions, rows, extent.axis, rows.size() / 2);
    return run.begin + rows.size() / 2;
  }
  return run.begin +
         put_first(rows, [&](int32_t row) { return positions[row][extent.axis] < middle; });
}

void order_within_leaves(Job& job, const Rows<double>& positions, Partition& partition) {
  const size_t count = partition.rows.size();
  const auto starts_leaf = [&](size_t slot) {
    return slot == 0 || slot == count || partition.cuts[slot] != Partition::no_cut;
  };
  job.for_ranges(count, 1024, [&](size_t begin, size_t end) {
    for (size_t slot = begin; slot < end; ++slot) {
      if (!starts_leaf(slot)) continue;
      size_t size = 1;
      while (!starts_leaf(slot + size)) ++size;
      order_in_eights(positions, std::span(partition.rows).subspan(slot, size));
    }
  });
}

}  // namespace kith::impl
