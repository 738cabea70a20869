#include "index/cell_directory.hpp"

#include "spatial/splitters/axis_cuts.hpp"

namespace kith::impl::index {
namespace {

constexpr size_t cells_a_task = size_t{1} << 14;
constexpr size_t branches_a_task = 128;

// The cells that a box meets.
struct CellRange {
  template <class Low, class High>
  CellRange(const CellGrid& grid, const Low& low, const High& high) {
    for (size_t axis = 0; axis < grid.dim; ++axis) {
      firsts[axis] = grid.slab_of(axis, low(axis));
      counts[axis] = grid.slab_of(axis, high(axis)) - firsts[axis] + 1;
    }
  }
  CellRange(const CellGrid& grid, const Branch& parent, size_t place)
      : CellRange(
            grid, [&](size_t axis) { return parent.lows(axis)[place]; },
            [&](size_t axis) { return parent.highs(axis)[place]; }) {}

  // A leaf that meets more is not listed, which bounds the cost of a change.
  bool is_small() const noexcept { return counts[0] * counts[1] * counts[2] <= 64; }

  template <class Visit>
  void for_each(const CellGrid& grid, const Visit& visit) const {
    for (ptrdiff_t x = firsts[0]; x < firsts[0] + counts[0]; ++x) {
      for (ptrdiff_t y = firsts[1]; y < firsts[1] + counts[1]; ++y) {
        for (ptrdiff_t z = firsts[2]; z < firsts[2] + counts[2]; ++z) {
          visit(static_cast<size_t>(x * grid.strides[0] + y * grid.strides[1] + z));
        }
      }
    }
  }

  std::array<ptrdiff_t, CellGrid::most_axes> firsts{};
  std::array<ptrdiff_t, CellGrid::most_axes> counts{1, 1, 1};
};

// Calls `claim(cell, listing)` for the cells of a leaf's box or, if those are too many, for the
// cells of its points, as crowded.
template <class Claim>
void claim_cells(const CellGrid& grid, const Branch& parent, size_t place, const Claim& claim) {
  const CellDirectory::Listing listing{parent.leaf(place), parent.counts[place]};
  if (const CellRange range(grid, parent, place); range.is_small()) {
    return range.for_each(grid, [&](size_t cell) { claim(cell, listing); });
  }
  for (size_t point = 0; point < listing.count; ++point) {
    claim(grid.cell_of(listing.leaf + point, listing.count),
          {nullptr, CellDirectory::Listing::crowded});
  }
}

}  // namespace

// A cell that is claimed twice is crowded, whichever claim comes first.
CellDirectory::CellDirectory(Job& job, const RecordFormat& format, const PackedBvh& bvh,
                             size_t branch_count)
    : grid_(CellGrid::over(format, *bvh.root)) {
  if (grid_.dim == 0) return;
  entries_ = job.array<Entry>(grid_.cell_count(), "the index's cells");
  job.for_ranges(entries_.size(), cells_a_task, [&](size_t begin, size_t end) {
    std::fill(entries_.data() + begin, entries_.data() + end, Entry{});
  });
  trim(entries_);
  std::atomic<size_t> claimed = 0;
  std::atomic<size_t> crowded = 0;
  job.for_ranges(branch_count, branches_a_task, [&](size_t begin, size_t end) {
    size_t newly_claimed = 0;
    size_t newly_crowded = 0;
    const auto claim = [&](size_t cell, Listing listing) {
      const std::atomic_ref count(entries_[cell].count);
      uint32_t before = count.load(std::memory_order_relaxed);
      if (before == Listing::crowded) return;
      if (before == 0 && count.compare_exchange_strong(before, listing.count)) {
        entries_[cell].leaf = listing.leaf;
        ++newly_claimed;
        newly_crowded += listing.is_crowded() ? 1 : 0;
      } else if (count.exchange(Listing::crowded) != Listing::crowded) {
        ++newly_crowded;
      }
    };
    for (size_t number = begin; number < end; ++number) {
      const Branch& branch = bvh.branch(format, number);
      for (unsigned places = branch.leaf_bits; places != 0; places &= places - 1) {
        claim_cells(grid_, branch, std::countr_zero(places), claim);
      }
    }
    claimed += newly_claimed;
    crowded += newly_crowded;
  });
  listed_ = claimed - crowded;
  crowded_ = crowded;
}

// A crowded cell stays so until the tree is packed again.
void CellDirectory::write(Entry& entry, Listing listing, uint32_t stamp) noexcept {
  if (entry.count == Listing::crowded) return;
  listed_ = listed_ + (listing.has_leaf() ? 1 : 0) - (entry.count != 0 ? 1 : 0);
  crowded_ += listing.is_crowded() ? 1 : 0;
  std::atomic_ref(entry.stamp).store(stamp, std::memory_order_relaxed);
  std::atomic_ref(entry.leaf).store(listing.leaf, std::memory_order_release);
  std::atomic_ref(entry.count).store(listing.count, std::memory_order_release);
}

void CellDirectory::list(const Branch& parent, size_t place, uint32_t stamp) noexcept {
  if (entries_.empty()) return;
  claim_cells(grid_, parent, place, [&](size_t cell, Listing listing) {
    if (entries_[cell].count != 0) listing.count = Listing::crowded;
    write(entries_[cell], listing, stamp);
  });
}

// Each cell of the box lists this leaf or is crowded.
void CellDirectory::unlist(const Branch& parent, size_t place, uint32_t stamp) noexcept {
  if (entries_.empty()) return;
  if (const CellRange range(grid_, parent, place); range.is_small()) {
    range.for_each(grid_, [&](size_t cell) { write(entries_[cell], {}, stamp); });
  }
}

void CellDirectory::abandon(uint32_t stamp) noexcept {
  for (Entry& entry : entries_) {
    if (entry.stamp == stamp) write(entry, {nullptr, Listing::crowded}, stamp);
  }
}

size_t CellDirectory::cut_between_cells(const Rows<double>& positions,
                                        std::span<int32_t> rows) const noexcept {
  const auto along = [&](size_t axis) {
    return [&, axis](int32_t row) { return positions[row][axis]; };
  };
  const CellRange range(
      grid_, [&](size_t axis) { return along(axis)(std::ranges::min(rows, {}, along(axis))); },
      [&](size_t axis) { return along(axis)(std::ranges::max(rows, {}, along(axis))); });
  const auto axis =
      static_cast<size_t>(std::ranges::max_element(range.counts) - range.counts.begin());
  if (range.counts[axis] == 1 || !range.is_small()) return 0;
  const ptrdiff_t middle = range.firsts[axis] + range.counts[axis] / 2;
  return put_first(rows,
                   [&](int32_t row) { return grid_.slab_of(axis, positions[row][axis]) < middle; });
}

}  // namespace kith::impl::index
