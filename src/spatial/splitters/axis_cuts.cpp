#include "spatial/splitters/axis_cuts.hpp"

#include <algorithm>

#include "core/min_max.hpp"
#include "core/select.hpp"

namespace kith::impl {
namespace {

constexpr size_t line = 8;  // the doubles in a cache line

// Replaces `widest` by any wider of the axes `axis_at(0)` to `axis_at(line - 1)`, whose bounds stay
// in vectors that every processor has. Meanwhile it fetches each row's axis `later`.
template <class AxisAt>
void find_wider(Rows<double> positions, std::span<const int32_t> rows, AxisAt axis_at, size_t later,
                AxisExtent& widest) {
  using Two [[gnu::vector_size(16)]] = double;
  Two lows[line / 2];
  Two highs[line / 2];
  std::ranges::fill(lows, Two{infinity, infinity});
  std::ranges::fill(highs, Two{-infinity, -infinity});
  for (const int32_t row : rows) {
    const double* point = positions[row];
    __builtin_prefetch(point + later);
    for (size_t i = 0; i < line / 2; ++i) {
      const Two two{point[axis_at(2 * i)], point[axis_at(2 * i + 1)]};
      lows[i] = lesser(lows[i], two);
      highs[i] = greater(highs[i], two);
    }
  }
  for (size_t i = 0; i < line; ++i) {
    const AxisExtent extent{axis_at(i), lows[i / 2][i % 2], highs[i / 2][i % 2]};
    if (extent.width() > widest.width()) widest = extent;
  }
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
  for (size_t i = 0; i < rows.size(); ++i) {
    __builtin_prefetch(positions[rows[std::min(i + 32, rows.size() - 1)]] + extent.axis);
    extent.low = lesser(extent.low, positions[rows[i]][extent.axis]);
    extent.high = greater(extent.high, positions[rows[i]][extent.axis]);
  }
  return extent;
}

}  // namespace

AxisExtent widest_axis(const Rows<double>& positions, std::span<const int32_t> rows) {
  AxisExtent widest{0, positions[rows[0]][0], positions[rows[0]][0]};
  const size_t dim = positions.dim;
  if (dim < line) {
    find_wider(positions, rows, [&](size_t i) { return std::min(i, dim - 1); }, 0, widest);
    return widest;
  }
  constexpr size_t lead = 3 * line;
  if (dim >= lead && rows.size() <= 4 * leaf_capacity) {
    for (const int32_t row : rows) {
      for (size_t axis = 0; axis < lead; axis += line) __builtin_prefetch(positions[row] + axis);
    }
  }
  for (size_t next = 0; next < dim; next += line) {
    const size_t first = std::min(next, dim - line);  // the last axes may overlap the others
    find_wider(
        positions, rows, [first](size_t i) { return first + i; }, std::min(first + lead, dim - 1),
        widest);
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
  const int32_t* later = rows.data() + std::min<size_t>(24, rows.size() - 1);
  return run.begin + put_first(rows, [&](int32_t row) {
           __builtin_prefetch(positions[*later] + extent.axis);
           later += later != &rows.back() ? 1 : 0;
           return positions[row][extent.axis] < middle;
         });
}

void order_in_eights(const Rows<double>& positions, std::span<int32_t> rows) {
  if (rows.size() <= 8) return;
  const size_t first_part = rows.size() > 16 ? 16 : 8;
  select_along(positions, rows, widest_axis(positions, rows).axis, first_part);
  order_in_eights(positions, rows.first(first_part));
  order_in_eights(positions, rows.subspan(first_part));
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
