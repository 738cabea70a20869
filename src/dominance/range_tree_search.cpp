#include "dominance/range_tree.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dominance/range_tree_search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "dominance/range_tree_visitors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::dominance::HWY_NAMESPACE {
namespace {

// Counts the places of a run whose value lies in `side`.
HWY_INLINE uint32_t count_within(Range side, const int32_t* values, Range run) {
  size_t count = 0;
  for (uint32_t place = run.begin; place < run.end; place += hn::MaxLanes(ranks)) {
    const auto real = hn::FirstN(ranks, std::min<size_t>(run.end - place, hn::MaxLanes(ranks)));
    count += hn::CountTrue(ranks, keep_within(side, values + place, real));
  }
  return static_cast<uint32_t>(count);
}

// In the plane, a count is what lies below the box's top less what lies below its bottom. Each is
// taken at the nearer border of a bucket and then corrected by a scan of the gap between them.
struct Borders {
  explicit Borders(const RangeTree& tree) noexcept
      : bits(tree.shape.bucket_bits),
        total(static_cast<uint32_t>(tree.shape.count)),
        column(&tree.columns[tree.column_at(1, 0)]) {}

  uint32_t bucket_near(uint32_t rank) const noexcept { return (rank + (1U << bits) / 2) >> bits; }
  Range gap_at(uint32_t rank) const noexcept {
    const uint32_t border = std::min(bucket_near(rank) << bits, total);
    return {std::min(rank, border), std::max(rank, border)};
  }
  HWY_INLINE void prefetch_gap(uint32_t rank) const {
    constexpr uint32_t line = 16;
    const Range gap = gap_at(rank);
    for (uint32_t place = gap.begin / line * line; place < gap.end; place += line) {
      __builtin_prefetch(column + place);
    }
  }

  size_t bits;
  uint32_t total;
  const int32_t* column;
};

// A lone box has no others to overlap its cache misses with. So from its sides' blocks of keys, all
// that it will read is guessed and fetched at once. A wrong guess costs only time.
HWY_INLINE void prefetch_in_plane(const RangeTree& tree, const uint32_t* key_blocks) {
  constexpr auto block = static_cast<uint32_t>(RangeTreeShape::keys_a_block);
  const Borders borders(tree);
  const auto rank = [&](size_t side) {
    return std::min(key_blocks[side] * block + block / 2, borders.total);
  };
  Level(tree, 0, 0).prefetch({rank(0), rank(1)});
  for (const size_t side : {2, 3}) {
    const uint32_t bucket = borders.bucket_near(rank(side));
    if (bucket == 0) continue;
    Range run{rank(0), rank(1)};
    for (size_t depth = 0; depth + 1 < tree.shape.levels; ++depth) {
      const Level level(tree, 0, depth);
      const uint32_t digit = (bucket >> tree.shape.digit_shift(depth)) % digit_values;
      run = {level.foresee(run.begin, digit), level.foresee(run.end, digit)};
      Level(tree, 0, depth + 1).prefetch(run);
    }
  }
  for (const size_t side : {2, 3}) borders.prefetch_gap(rank(side));
}

// Everything that the scans read is fetched while the probes go down.
void count_in_plane(const RangeTree& tree, std::span<const Box> given, int64_t* counts) {
  RankBox ranked[BoxSearch::most_boxes_at_once];
  const std::span boxes(ranked, given.size());
  rank_boxes(tree, given, ranked, [&](const uint32_t* key_blocks) HWY_ATTR {
    if (given.size() == 1) prefetch_in_plane(tree, key_blocks);
  });
  const Borders borders(tree);
  Counter counter(tree);
  for (size_t i = 0; i < boxes.size(); ++i) {
    const Range side = boxes[i].sides[1];
    const Range buckets{borders.bucket_near(side.begin), borders.bucket_near(side.end)};
    counter.start(counts[i]);
    if (buckets.size() != 0) counter.take_layer(0, boxes[i].sides[0], buckets);
    if (boxes.size() == 1) break;
    borders.prefetch_gap(side.begin);
    borders.prefetch_gap(side.end);
  }
  counter.finish();
  for (size_t i = 0; i < boxes.size(); ++i) {
    const auto correction_at = [&](uint32_t rank) HWY_ATTR {
      const Range gap = borders.gap_at(rank);
      const int64_t count = count_within(boxes[i].sides[0], borders.column, gap);
      return gap.end == rank ? count : -count;
    };
    counts[i] += correction_at(boxes[i].sides[1].end) - correction_at(boxes[i].sides[1].begin);
  }
}

void count_in_boxes(const RangeTree& tree, bool is_brute_force, std::span<const Box> boxes,
                    int64_t* counts) {
  if (tree.shape.dim == 2 && tree.shape.levels != 0 && !is_brute_force) {
    return count_in_plane(tree, boxes, counts);
  }
  RankBox ranked[BoxSearch::most_boxes_at_once];
  rank_boxes(tree, boxes, ranked);
  Counter counter(tree);
  for (size_t i = 0; i < boxes.size(); ++i) {
    counter.start(counts[i]);
    BoxWalk(tree, ranked[i], counter).run(is_brute_force);
  }
  counter.finish();
}

int64_t count_present(const RangeTree& tree, bool is_brute_force, Box box) {
  RankBox ranked{};
  rank_boxes(tree, {&box, 1}, &ranked);
  PresentCounter counter(tree);
  BoxWalk(tree, ranked, counter).run(is_brute_force);
  return counter.count();
}

// A box that holds many points seldom misses all the first rows. Looking there costs no more than
// the walk would.
int32_t lowest_leading_row(const RangeTree& tree, const RankBox& box) {
  const size_t dim = tree.shape.dim;
  const size_t stride = tree.shape.leading_stride;
  const size_t end = std::min<size_t>(stride, box.sides[thinnest_of(box.sides, dim)].size());
  for (size_t row = 0; row < end; row += hn::MaxLanes(ranks)) {
    auto inside = hn::FirstN(ranks, hn::MaxLanes(ranks));
    for (size_t axis = 0; axis < dim; ++axis) {
      inside = keep_within(box.sides[axis], &tree.leading[axis * stride + row], inside);
    }
    const intptr_t lane = hn::FindFirstTrue(ranks, inside);
    if (lane >= 0) return static_cast<int32_t>(row + lane);
  }
  return BoxSearch::no_row;
}

int32_t lowest_in_box(const RangeTree& tree, bool is_brute_force, Box box) {
  RankBox ranked{};
  rank_boxes(tree, {&box, 1}, &ranked);
  if (!is_brute_force) {
    const int32_t row = lowest_leading_row(tree, ranked);
    if (row != BoxSearch::no_row) return row;
  }
  LowestRow lowest(tree);
  BoxWalk(tree, ranked, lowest).run(is_brute_force);
  return lowest.best();
}

uint64_t* collect_in_box(const RangeTree& tree, bool is_brute_force, bool has_removed, Box box,
                         uint64_t* rows) {
  RankBox ranked{};
  rank_boxes(tree, {&box, 1}, &ranked);
  Collector collector(tree, has_removed, rows);
  BoxWalk(tree, ranked, collector).run(is_brute_force);
  return collector.end();
}

}  // namespace
}  // namespace kith::impl::dominance::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl::dominance {
namespace {

class RangeSearch final : public BoxSearch {
 public:
  explicit RangeSearch(RangeTree tree) noexcept : tree_(std::move(tree)) {}

  size_t bytes() const noexcept override {
    return tree_.shape.bytes() + (places_.size() + tree_.removed.size()) * sizeof(int32_t);
  }
  void count(QueryMode mode, std::span<const Box> boxes, int64_t* counts) const override {
    if (!has_removed_) {
      return KITH_KERNEL(mode.instruction_set, count_in_boxes)(tree_, mode.is_brute_force, boxes,
                                                               counts);
    }
    for (const Box& box : boxes) {
      *counts++ = KITH_KERNEL(mode.instruction_set, count_present)(tree_, mode.is_brute_force, box);
    }
  }
  int32_t lowest(QueryMode mode, Box box) const override {
    return KITH_KERNEL(mode.instruction_set, lowest_in_box)(tree_, mode.is_brute_force, box);
  }
  uint64_t* collect(QueryMode mode, Box box, uint64_t* rows) const override {
    return KITH_KERNEL(mode.instruction_set, collect_in_box)(tree_, mode.is_brute_force,
                                                             has_removed_, box, rows);
  }

  // A row's place is its rank on axis 0.
  void prepare_changes(Job& job) override {
    if (!places_.empty()) return;
    auto removed =
        job.array<uint32_t>(tree_.shape.sequences * tree_.shape.blocks_a_level, "the range tree");
    std::ranges::fill(removed, 0);
    place_rows(job, tree_.rows.data(), tree_.shape.count);
    tree_.removed = std::move(removed);
  }
  void read(size_t row, double* point) const noexcept override {
    for (size_t axis = 0; axis < tree_.shape.dim; ++axis) {
      point[axis] =
          value_of_key(tree_.keys[tree_.keys_at(axis) + tree_.rank_on(axis, places_[row])]);
    }
  }
  void remove(size_t row) noexcept override { remove_point(tree_, vacate(row)); }

 private:
  RangeTree tree_;
};

}  // namespace

std::unique_ptr<BoxSearch> search_of(RangeTree tree) {
  return std::make_unique<RangeSearch>(std::move(tree));
}

}  // namespace kith::impl::dominance
#endif
