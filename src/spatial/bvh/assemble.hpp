// Copies points into leaves and bounds the branches above them, and the reverse.
#pragma once

#include "core/id_set.hpp"
#include "spatial/bvh/plan.hpp"
#include "spatial/integer_filter.hpp"

namespace kith::impl {

/// Writes these rows of the source as a leaf.
void fill_leaf(const RecordFormat& format, const PointSource& source, std::span<const int32_t> rows,
               double* leaf) noexcept;

/// Completes a leaf with its rounded points. Does nothing if the tree has no filter.
inline void round_leaf(const Job& job, const RecordFormat& format, const IntegerFilter* filter,
                       double* leaf, size_t count) noexcept {
  if (filter == nullptr) return;
  auto* squares = const_cast<int32_t*>(format.rounded(leaf, count));
  filter->round(job.instruction_set(), leaf, count, count, squares + count, count, squares);
}

/// The filter for a planned tree's leaves, if its format has room for one and it has enough points
/// to draw one from. With a plan that has no rows, the leaves must be filled.
std::optional<IntegerFilter> filter_for_leaves(const Job& job, const RecordFormat& format,
                                               const PointSource& source, const BvhPlan& plan,
                                               FunctionRef<double*(size_t)> leaf_memory);

/// How many insertions a subtree built with `count` points takes before it is rebuilt.
constexpr uint32_t allowance_for(size_t count) noexcept {
  return static_cast<uint32_t>(count < 256 ? 256 : count);
}

/// Builds the planned tree where `leaf_memory(leaf)` and `branch_memory(branch)` say, and returns
/// its root. Both may be asked more than once, from any thread. Reports `share` of the stage.
const Branch& assemble(Job& job, double share, const RecordFormat& format,
                       const PointSource& source, const BvhPlan& plan, const IntegerFilter* filter,
                       FunctionRef<double*(size_t)> leaf_memory,
                       FunctionRef<void*(size_t)> branch_memory);

/// Writes a leaf's points as records, but for those `left_out`, and returns the end of them.
double* copy_records(const RecordFormat& format, const double* leaf, size_t count,
                     const IdSet& left_out, double* records) noexcept;
/// The same for a whole subtree.
double* copy_records(const Job& job, const RecordFormat& format, const Branch& root,
                     const IdSet& left_out, double* records);

}  // namespace kith::impl
