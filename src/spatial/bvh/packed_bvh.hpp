// A BVH built in one block of memory: the branches, then the leaves in slot order.
#pragma once

#include "spatial/bvh/assemble.hpp"

namespace kith::impl {

struct PackedBvh {
  /// The block ends with `spare_words` for the owner's use. Reports `share` of the stage.
  PackedBvh(Job& job, double share, const RecordFormat& format, const PointSource& source,
            const BvhPlan& plan, size_t spare_words = 0)
      : PackedBvh(job, format, plan, spare_words) {
    complete(job, share, format, source, plan);
  }
  /// Only makes room. There is no root until `complete`.
  PackedBvh(Job& job, const RecordFormat& format, const BvhPlan& plan, size_t spare_words) {
    const size_t leaves_start = plan.branches.size() * format.branch_bytes / sizeof(double);
    const size_t leaves_end = leaves_start + plan.borders.back() * format.leaf_width;
    // A search may read a whole leaf's worth of the last column.
    words = job.array<double>(leaves_end + leaf_capacity + spare_words, "the index");
    std::fill_n(&words[leaves_end], leaf_capacity, 0.0);
    leaves = words.data() + leaves_start;
  }
  PackedBvh(PackedBvh&&) = default;

  void complete(Job& job, double share, const RecordFormat& format, const PointSource& source,
                const BvhPlan& plan) {
    const size_t branch_words = format.branch_bytes / sizeof(double);
    const auto leaf_memory = [&](size_t leaf) {
      return leaves + plan.borders[leaf] * format.leaf_width;
    };
    drawn_filter = filter_for_leaves(job, format, source, plan, leaf_memory);
    root = &assemble(job, share, format, source, plan, filter(), leaf_memory,
                     [&](size_t branch) -> void* { return words.data() + branch * branch_words; });
  }

  /// What the leaves' points are rounded by; null if they are not.
  const IntegerFilter* filter() const noexcept { return drawn_filter ? &*drawn_filter : nullptr; }
  const Branch& branch(const RecordFormat& format, size_t number) const noexcept {
    return *reinterpret_cast<const Branch*>(&words[number * format.branch_bytes / sizeof(double)]);
  }

  Array<double> words;
  double* leaves;
  const Branch* root = nullptr;
  std::optional<IntegerFilter> drawn_filter;
};

}  // namespace kith::impl
