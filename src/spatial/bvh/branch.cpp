#include "spatial/bvh/branch.hpp"

#include <algorithm>
#include <new>
#include <tuple>

#include "core/limits.hpp"
#include "core/min_max.hpp"

namespace kith::impl {
namespace {

void clear_place(Branch& branch, size_t place, size_t bounded_dim) noexcept {
  branch.children[place] = nullptr;
  branch.counts[place] = 0;
  branch.leaf_bits &= ~(1U << place);
  branch.lowest_ids[place] = INT64_MAX;
  branch.highest_ids[place] = -1;
  for (size_t column = 0; column < bounded_dim; ++column) {
    branch.lows(column)[place] = infinity;
    branch.highs(column)[place] = -infinity;
  }
}

// Pairwise, which vectorises and keeps the chain short.
template <class T, class Pick>
T pick_of_eight(const T* values, const Pick& pick) noexcept {
  return pick(pick(pick(values[0], values[4]), pick(values[2], values[6])),
              pick(pick(values[1], values[5]), pick(values[3], values[7])));
}

// Two values at a time, in a vector that every processor has. The last two may overlap the others.
std::pair<double, double> extent_of(const double* values, size_t count) noexcept {
  using Two [[gnu::vector_size(16)]] = double;
  if (count == 1) return {values[0], values[0]};
  const auto two_at = [&](size_t i) { return Two{values[i], values[i + 1]}; };
  Two lows = two_at(count - 2);
  Two highs = lows;
  for (size_t i = 0; i + 2 < count; i += 2) {
    lows = lesser(two_at(i), lows);
    highs = greater(two_at(i), highs);
  }
  return {lesser(lows[0], lows[1]), greater(highs[0], highs[1])};
}

}  // namespace

RecordFormat::RecordFormat(Metric its_metric, size_t its_dim)
    : PointColumns(std::move(its_metric), its_dim),
      id_column(coords_column + dim),
      width(id_column + 1),
      leaf_width(width),
      branch_bytes(sizeof(Branch) + 2 * fan_out * bounded_dim * sizeof(double)) {}

// In fewer axes the tree rules out more, and the index could pass 1.6 times its coordinates' bytes.
RecordFormat RecordFormat::of_point_index(Metric its_metric, size_t its_dim) {
  RecordFormat format(std::move(its_metric), its_dim);
  if (format.metric.has_squared_keys() && format.position_dim >= 24) {
    const size_t words = (format.position_dim + 1) / 2;
    format.leaf_width += words / 2 + 1;
  }
  return format;
}

void RecordFormat::make_record(const double* coords, int64_t id, double* record) const noexcept {
  write_columns(coords, record);
  record[id_column] = word_of(id);
}

Branch& RecordFormat::start_branch(void* memory) const noexcept {
  assert(reinterpret_cast<uintptr_t>(memory) % alignof(Branch) == 0);
  Branch& branch = *new (memory) Branch{};
  std::fill_n(branch.lowest_ids, fan_out, INT64_MAX);
  std::fill_n(branch.highest_ids, fan_out, -1);
  for (size_t column = 0; column < bounded_dim; ++column) {
    std::fill_n(branch.lows(column), fan_out, infinity);
    std::fill_n(branch.highs(column), fan_out, -infinity);
  }
  return branch;
}

void RecordFormat::set_leaf(Branch& parent, size_t place, const double* leaf,
                            size_t count) const noexcept {
  assert(place < fan_out && count != 0 && count <= leaf_capacity);
  parent.children[place] = leaf;
  parent.counts[place] = static_cast<uint32_t>(count);
  parent.leaf_bits |= 1U << place;
  for (size_t column = 0; column < bounded_dim; ++column) {
    std::tie(parent.lows(column)[place], parent.highs(column)[place]) =
        extent_of(leaf + column * count, count);
  }
  int64_t lowest = INT64_MAX;
  int64_t highest = -1;
  for (const double word : std::span(ids(leaf, count), count)) {
    lowest = lesser(lowest, id_of(word));
    highest = greater(highest, id_of(word));
  }
  parent.lowest_ids[place] = lowest;
  parent.highest_ids[place] = highest;
}

void RecordFormat::set_branch(Branch& parent, size_t place, const Branch& child) const noexcept {
  parent.children[place] = &child;
  parent.counts[place] = static_cast<uint32_t>(child.count());
  parent.leaf_bits &= ~(1U << place);
  parent.lowest_ids[place] = pick_of_eight(child.lowest_ids, lesser);
  parent.highest_ids[place] = pick_of_eight(child.highest_ids, greater);
  for (size_t column = 0; column < bounded_dim; ++column) {
    parent.lows(column)[place] = pick_of_eight(child.lows(column), lesser);
    parent.highs(column)[place] = pick_of_eight(child.highs(column), greater);
  }
}

void RecordFormat::copy_child(Branch& parent, size_t place, const Branch& from,
                              size_t its) const noexcept {
  parent.children[place] = from.children[its];
  parent.counts[place] = from.counts[its];
  parent.leaf_bits = (parent.leaf_bits & ~(1U << place)) | (from.leaf_bits >> its & 1) << place;
  parent.lowest_ids[place] = from.lowest_ids[its];
  parent.highest_ids[place] = from.highest_ids[its];
  for (size_t column = 0; column < bounded_dim; ++column) {
    parent.lows(column)[place] = from.lows(column)[its];
    parent.highs(column)[place] = from.highs(column)[its];
  }
}

void RecordFormat::drop_child(Branch& parent, size_t place) const noexcept {
  copy_child(parent, place, parent, --parent.size);
  clear_place(parent, parent.size, bounded_dim);
}

}  // namespace kith::impl
