#include "spatial/bvh/assemble.hpp"

#include <algorithm>
#include <cstring>

#include "core/fixed_dim.hpp"

namespace kith::impl {
namespace {

// Rows lie scattered in the source, so those `ahead` places on are fetched meanwhile.
template <class Dim>
void copy_columns(Rows<double> from, std::span<const int32_t> rows, size_t ahead, Dim dim,
                  double* __restrict columns) noexcept {
  const size_t count = rows.size();
  for (size_t i = 0; i < count; ++i) {
    const double* later = from[rows.data()[i + ahead]];
    __builtin_prefetch(later);
    __builtin_prefetch(later + dim - 1);
    const double* point = from[rows[i]];
    for (size_t axis = 0; axis < dim; ++axis) columns[axis * count + i] = point[axis];
  }
}

// The same for long rows, a cache line of each at a time, so that what is being written stays in
// the nearest cache.
void copy_many_columns(Rows<double> from, std::span<const int32_t> rows, size_t ahead,
                       double* __restrict columns) noexcept {
  constexpr size_t line = 8;
  constexpr size_t lead = 4 * line;
  const size_t count = rows.size();
  for (size_t next = 0; next < from.dim; next += line) {
    const size_t first = std::min(next, from.dim - line);
    const bool is_ending = first + lead >= from.dim;
    const int32_t* later_rows = rows.data() + (is_ending && ahead != 0 ? count : 0);
    const size_t later_axis = (first + lead) % from.dim;
    for (size_t i = 0; i < count; ++i) {
      __builtin_prefetch(from[later_rows[i]] + later_axis);
      if (!is_ending) __builtin_prefetch(columns + (first + lead) * count + i * line, 1);
      const double* values = from[rows[i]] + first;
      double* out = columns + first * count + i;
      for (size_t axis = 0; axis < line; ++axis) out[axis * count] = values[axis];
    }
  }
}

void fill_leaf(const RecordFormat& format, PointSource source, std::span<const int32_t> rows,
               size_t ahead, double* leaf) noexcept {
  const size_t count = rows.size();
  const auto copy = [&](const Rows<double>& from, size_t column) {
    if (from.dim >= 16) return copy_many_columns(from, rows, ahead, leaf + column * count);
    with_fixed_dim(from.dim,
                   [&](auto dim) { copy_columns(from, rows, ahead, dim, leaf + column * count); });
  };
  copy(source.coords, format.coords_column);
  if (format.coords_column != 0) copy(source.positions, 0);
  format.derive_columns(leaf, count);
  double* ids = leaf + format.id_column * count;
  for (size_t i = 0; i < count; ++i) {
    if (source.ids != nullptr) __builtin_prefetch(source.id_address(rows.data()[i + ahead]));
    ids[i] = word_of(source.id(rows[i]));
  }
}

}  // namespace

void fill_leaf(const RecordFormat& format, const PointSource& source, std::span<const int32_t> rows,
               double* leaf) noexcept {
  fill_leaf(format, source, rows, 0, leaf);
}

std::optional<IntegerFilter> filter_for_leaves(const Job& job, const RecordFormat& format,
                                               const PointSource& source, const BvhPlan& plan,
                                               FunctionRef<double*(size_t)> leaf_memory) {
  constexpr size_t samples = 32;
  const size_t count = plan.borders.back();
  if (!format.has_rounded() || count < samples) return std::nullopt;
  const size_t dim = format.position_dim;
  auto sample = job.array<double>(samples * dim, "the rounded points");
  for (size_t i = 0; i < samples; ++i) {
    const size_t slot = (2 * i + 1) * count / (2 * samples);
    const size_t leaf = std::ranges::upper_bound(plan.borders, slot) - plan.borders.begin() - 1;
    const StoredPoint point =
        plan.rows.empty()
            ? StoredPoint{leaf_memory(leaf) + (slot - plan.borders[leaf]), plan.count_in(leaf)}
            : StoredPoint{source.positions[plan.rows[slot]], 1};
    point.copy_to(&sample[i * dim], dim);
  }
  return IntegerFilter(job, {sample.data(), samples, dim, dim});
}

const Branch& assemble(Job& job, double share, const RecordFormat& format,
                       const PointSource& source, const BvhPlan& plan, const IntegerFilter* filter,
                       FunctionRef<double*(size_t)> leaf_memory,
                       FunctionRef<void*(size_t)> branch_memory) {
  const size_t branches = plan.branches.size();
  const auto branch_of = [&](size_t number) { return static_cast<Branch*>(branch_memory(number)); };
  // A run of branches bounds those whose subtrees lie within it. Ever longer runs bound the rest.
  auto is_bounded = job.array<uint8_t>(branches, "the index's branches");
  const auto bound_within = [&](size_t begin, size_t end) {
    const uint8_t* flags = is_bounded.data();
    for (size_t number = begin; number < end; ++number) {
      const void* unbounded = std::memchr(flags + number, 0, end - number);
      if (unbounded == nullptr) return;
      number = static_cast<const uint8_t*>(unbounded) - flags;
      const std::span children(plan.branches[number].children, plan.branches[number].size);
      const auto is_ready = [&](uint32_t child) {
        return (child & PlannedBranch::leaf_flag) != 0 || (child >= begin && flags[child] != 0);
      };
      if (!std::ranges::all_of(children, is_ready)) continue;
      Branch& branch = *branch_of(number);
      for (size_t place = 0; place < children.size(); ++place) {
        if (!branch.has_leaf(place)) format.set_branch(branch, place, *branch_of(children[place]));
      }
      branch.allowance = allowance_for(branch.count());
      is_bounded[number] = 1;
    }
  };
  size_t grain = std::max<size_t>(1, 128 / format.width);
  job.for_ranges(branches, grain, share, [&](size_t begin, size_t end) {
    for (size_t number = begin; number < end; ++number) {
      const PlannedBranch& planned = plan.branches[number];
      Branch& branch = format.start_branch(branch_memory(number));
      branch.size = planned.size;
      for (size_t place = 0; place < planned.size; ++place) {
        if ((planned.children[place] & PlannedBranch::leaf_flag) == 0) continue;
        const size_t leaf = planned.children[place] & ~PlannedBranch::leaf_flag;
        const size_t count = plan.count_in(leaf);
        constexpr size_t ahead = 2 * leaf_capacity;
        double* memory = leaf_memory(leaf);
        if (!plan.rows.empty()) {
          fill_leaf(format, source, std::span(plan.rows).subspan(plan.borders[leaf], count),
                    plan.borders[leaf + 1] + ahead <= plan.rows.size() ? ahead : 0, memory);
        }
        round_leaf(job, format, filter, memory, count);
        format.set_leaf(branch, place, memory, count);
      }
    }
    std::fill_n(&is_bounded[begin], end - begin, 0);
    bound_within(begin, end);
  });
  while (grain < branches) job.for_ranges(branches, grain *= 4, bound_within);
  return *branch_of(branches - 1);
}

double* copy_records(const RecordFormat& format, const double* leaf, size_t count,
                     const IdSet& left_out, double* records) noexcept {
  const double* ids = format.ids(leaf, count);
  const size_t width = format.width;
  for (size_t i = 0; i < count; ++i) {
    if (left_out.contains(id_of(ids[i]))) continue;
    for (size_t column = 0; column < width; ++column) *records++ = leaf[column * count + i];
  }
  return records;
}

double* copy_records(const Job& job, const RecordFormat& format, const Branch& root,
                     const IdSet& left_out, double* records) {
  for_each_leaf(root, [&](const double* leaf, size_t count) {
    job.check_cancelled();
    records = copy_records(format, leaf, count, left_out, records);
  });
  return records;
}

}  // namespace kith::impl
