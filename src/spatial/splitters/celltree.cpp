#include "spatial/splitters/celltree.hpp"

#include <bit>
#include <mutex>

#include "core/sort.hpp"
#include "spatial/splitters/axis_cuts.hpp"
#include "spatial/splitters/morton.hpp"

namespace kith::impl {
namespace {

constexpr size_t points_a_task = size_t{1} << 14;

// In few dimensions one sort makes most of the cuts: entries hold a Morton key above the row, and
// a sorted run is cut at its highest differing bit. A run whose keys are all equal gets new ones
// within its own box.
template <size_t Dim>
class MortonSplitter {
 public:
  MortonSplitter(Job& job, const Rows<double>& positions)
      : job_(job),
        positions_(positions),
        row_bits_(std::bit_width(positions.count)),
        entries_(job.array<uint64_t>(positions.count, "the tree's sort keys")) {}

  Partition split() {
    sort_run({0, entries_.size(), 0}, [](size_t slot) { return slot; });
    Partition partition;
    partition.cuts = cut_into_leaves(job_, entries_.size(), [&](Run run) { return cut(run); });
    partition.rows = job_.array<int32_t>(entries_.size() + tree_padding, "the tree's rows");
    partition.rows.resize(entries_.size());
    job_.for_ranges(entries_.size(), 2 * points_a_task, [&](size_t begin, size_t end) {
      for (size_t slot = begin; slot < end; ++slot) partition.rows[slot] = row_at(slot);
    });
    return partition;
  }

 private:
  int32_t row_at(size_t slot) const noexcept {
    return static_cast<int32_t>(entries_[slot] & ((uint64_t{1} << row_bits_) - 1));
  }
  uint64_t differing_bits(Run run) const noexcept {
    return entries_[run.begin] ^ entries_[run.end - 1];
  }

  // Returns false, with the rows in their old order, if the box is too small to divide.
  template <class RowAt>
  bool sort_run(Run run, const RowAt& row_of) {
    Bounds<Dim> bounds;
    std::mutex bounds_lock;
    job_.for_ranges(run.count(), points_a_task, [&](size_t begin, size_t end) {
      Bounds<Dim> part;
      for (size_t slot = run.begin + begin; slot < run.begin + end; ++slot) {
        part.add(positions_[row_of(slot)], positions_[row_of(slot)]);
      }
      const std::lock_guard lock(bounds_lock);
      bounds.add(part.lows.data(), part.highs.data());
    });
    const MortonGrid<Dim> grid(bounds, 64 - row_bits_);
    job_.for_ranges(run.count(), points_a_task, [&](size_t begin, size_t end) {
      const MortonGrid<Dim> cells = grid;
      const Rows<double> positions = positions_;
      const size_t row_bits = row_bits_;
      for (size_t i = begin; i < end; ++i) {
        const size_t row = row_of(run.begin + i);
        // Equal points are in row order already; numbering them cuts them into full leaves.
        const uint64_t key = cells.is_point() ? i : cells.key(positions[row]);
        entries_[run.begin + i] = key << row_bits | row;
      }
    });
    if (grid.separates()) sort_keys(job_, std::span(entries_).subspan(run.begin, run.count()));
    return grid.separates() || grid.is_point();
  }

  size_t cut(Run run) {
    if (run.depth >= balanced_from_depth) return halve(run);
    if (differing_bits(run) >> row_bits_ == 0 &&
        !sort_run(run, [&](size_t slot) { return static_cast<size_t>(row_at(slot)); })) {
      return halve(run);
    }
    const uint64_t bit = std::bit_floor(differing_bits(run));
    size_t last_clear = run.begin;
    for (size_t span = run.count(); span > 1; span -= span / 2) {
      last_clear += (entries_[last_clear + span / 2] & bit) == 0 ? span / 2 : 0;
    }
    return last_clear + 1;
  }

  // Leaves the run without keys.
  size_t halve(Run run) {
    auto rows = job_.array<int32_t>(run.count(), "the tree's rows");
    for (size_t i = 0; i < rows.size(); ++i) rows[i] = row_at(run.begin + i);
    const size_t half = cut_at_median(positions_, rows);
    std::ranges::copy(rows, &entries_[run.begin]);
    return run.begin + half;
  }

  Job& job_;
  Rows<double> positions_;
  size_t row_bits_;
  Array<uint64_t> entries_;
};

// With more axes a key has too few bits for each, so every cut picks its own axis.
Partition split_widest_sides(Job& job, const Rows<double>& positions) {
  Partition partition{rows_in_order(job, positions.count), {}};
  // A leaf is ordered as soon as it is cut off, while many of its rows are still in the cache.
  const auto order_if_leaf = [&](size_t begin, size_t end) {
    if (end - begin > leaf_capacity) return;
    order_in_eights(positions, std::span(partition.rows).subspan(begin, end - begin));
  };
  order_if_leaf(0, positions.count);
  partition.cuts = cut_into_leaves(job, positions.count, [&](Run run) {
    const size_t slot = cut_widest_side(positions, partition.rows, run);
    order_if_leaf(run.begin, slot);
    order_if_leaf(slot, run.end);
    return slot;
  });
  return partition;
}

}  // namespace

Partition partition_by_cells(Job& job, const Rows<double>& positions) {
  switch (positions.dim) {
    case 1:
      return MortonSplitter<1>(job, positions).split();
    case 2:
      return MortonSplitter<2>(job, positions).split();
    case 3:
      return MortonSplitter<3>(job, positions).split();
    case 4:
      return MortonSplitter<4>(job, positions).split();
    default:
      return split_widest_sides(job, positions);
  }
}

}  // namespace kith::impl
