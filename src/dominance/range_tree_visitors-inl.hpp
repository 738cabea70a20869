// What a walk of the range tree does with the points that it finds: counts them, takes the lowest
// row, or lists them.
#if defined(KITH_DOMINANCE_RANGE_TREE_VISITORS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_DOMINANCE_RANGE_TREE_VISITORS_INL
#undef KITH_DOMINANCE_RANGE_TREE_VISITORS_INL
#else
#define KITH_DOMINANCE_RANGE_TREE_VISITORS_INL
#endif

#include <bit>

#include "dominance/range_tree_walk-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::dominance::HWY_NAMESPACE {

// On the last axis a count needs no runs, only how many points lie before a bucket: one step a
// level. Such probes are gathered and go down together, so that their cache misses overlap.
class Counter {
 public:
  static constexpr bool takes_layers = true;

  explicit Counter(const RangeTree& tree) noexcept : tree_(tree) {}

  void start(int64_t& count) noexcept { *(count_ = &count) = 0; }
  HWY_INLINE void take_lanes(const int32_t*, hn::Mask<Ranks> inside) {
    *count_ += static_cast<int64_t>(hn::CountTrue(ranks, inside));
  }
  void take_run(size_t, Range run) { *count_ += run.size(); }

  void take_layer(size_t layer, Range run, Range buckets) {
    if (waiting_ + 2 > capacity) finish();
    Level(tree_, layer, 0).prefetch(run);
    if (buckets.begin != 0) probes_[waiting_++] = {layer, run, buckets.begin, -1, count_};
    probes_[waiting_++] = {layer, run, buckets.end, 1, count_};
    assert(waiting_ <= capacity);
  }

  HWY_NOINLINE void finish() {
    const RangeTreeShape& shape = tree_.shape;
    for (size_t depth = 0; depth < shape.levels; ++depth) {
      const size_t shift = shape.digit_shift(depth);
      for (Probe& probe : std::span(probes_, waiting_)) {
        const uint32_t digit = (probe.bucket >> shift) % digit_values;
        *probe.count +=
            int64_t{probe.sign} * Level(tree_, probe.layer, depth).follow(probe.run, digit);
        if (shift != 0) Level(tree_, probe.layer, depth + 1).prefetch(probe.run);
      }
    }
    waiting_ = 0;
  }

 private:
  static constexpr size_t capacity = 2 * BoxSearch::most_boxes_at_once;

  struct Probe {
    size_t layer;
    Range run;
    uint32_t bucket;
    int32_t sign;
    int64_t* count;
  };

  const RangeTree& tree_;
  int64_t* count_ = nullptr;
  size_t waiting_ = 0;
  Probe probes_[capacity];
};

// Those of the lanes `inside` that have not been removed.
HWY_INLINE hn::Mask<Ranks> keep_present(const int32_t* rows, hn::Mask<Ranks> inside) {
  return hn::AndNot(hn::Eq(hn::LoadU(ranks, rows), hn::Set(ranks, BoxSearch::no_row)), inside);
}

// Only the sequences know of removed points, so this count goes all the way to their runs.
class PresentCounter {
 public:
  static constexpr bool takes_layers = false;

  explicit PresentCounter(const RangeTree& tree) noexcept : tree_(tree) {}

  int64_t count() const noexcept { return count_; }
  HWY_INLINE void take_lanes(const int32_t* rows, hn::Mask<Ranks> inside) {
    count_ += static_cast<int64_t>(hn::CountTrue(ranks, keep_present(rows, inside)));
  }
  void take_run(size_t sequence, Range run) {
    count_ += present_before(sequence, run.end) - present_before(sequence, run.begin);
  }

 private:
  HWY_NOINLINE int64_t present_before(size_t sequence, size_t place) const {
    constexpr size_t block = RangeTreeShape::rows_a_block;
    const int32_t* rows = &tree_.rows[tree_.rows_at(sequence)];
    const uint32_t* removed = &tree_.removed[sequence * tree_.shape.blocks_a_level];
    size_t count = place / block * block;
    for (size_t i = count; i < place; i += hn::MaxLanes(ranks)) {
      count += hn::CountTrue(ranks, keep_present(rows + i, hn::FirstN(ranks, place - i)));
    }
    for (size_t node = place / block; node != 0; node &= node - 1) count -= removed[node];
    return static_cast<int64_t>(count);
  }

  const RangeTree& tree_;
  int64_t count_ = 0;
};

class LowestRow {
 public:
  static constexpr bool takes_layers = false;

  explicit LowestRow(const RangeTree& tree) noexcept : tree_(tree) {}

  int32_t best() const noexcept { return best_; }
  HWY_INLINE void take_lanes(const int32_t* rows, hn::Mask<Ranks> inside) {
    const auto best = hn::Set(ranks, best_);
    const auto some = hn::IfThenElse(inside, hn::LoadU(ranks, rows), best);
    if (hn::AllFalse(ranks, hn::Lt(some, best))) return;
    best_ = hn::GetLane(hn::MinOfLanes(ranks, some));
  }
  void take_run(size_t sequence, Range run) {
    take_tier(&tree_.rows[tree_.rows_at(sequence)], tree_.shape.row_tiers.starts, run);
  }

 private:
  // Whole blocks come first: what they find often shows that the ends cannot matter. `start`
  // points at the tier's entry in Tiers::starts.
  HWY_NOINLINE void take_tier(const int32_t* rows, const size_t* start, Range run) {
    constexpr uint32_t block = RangeTreeShape::rows_a_block;
    const Tiers& tiers = tree_.shape.row_tiers;
    if (start + 1 == tiers.starts + tiers.count) return scan(rows + *start, run);
    const Range whole{(run.begin + block - 1) / block, run.end / block};
    if (whole.begin < whole.end) take_tier(rows, start + 1, whole);
    const auto take_end = [&](Range part) HWY_ATTR {
      if (part.begin < part.end && rows[start[1] + part.begin / block] < best_) {
        scan(rows + *start, part);
      }
    };
    const uint32_t head_end = std::min(run.end, whole.begin * block);
    take_end({run.begin, head_end});
    take_end({std::max(head_end, whole.end * block), run.end});
  }

  void scan(const int32_t* rows, Range run) {
    for (uint32_t place = run.begin; place < run.end; place += hn::MaxLanes(ranks)) {
      take_lanes(rows + place, hn::FirstN(ranks, run.end - place));
    }
  }

  const RangeTree& tree_;
  int32_t best_ = BoxSearch::no_row;
};

class Collector {
 public:
  static constexpr bool takes_layers = false;

  Collector(const RangeTree& tree, bool has_removed, uint64_t* found) noexcept
      : tree_(tree), has_removed_(has_removed), found_(found) {}

  uint64_t* end() const noexcept { return found_; }
  HWY_INLINE void take_lanes(const int32_t* rows, hn::Mask<Ranks> inside) {
    uint8_t bytes[8] = {};
    hn::StoreMaskBits(ranks, has_removed_ ? keep_present(rows, inside) : inside, bytes);
    for (unsigned bits = bytes[0] | unsigned{bytes[1]} << 8; bits != 0; bits &= bits - 1) {
      *found_++ = rows[std::countr_zero(bits)];
    }
  }
  void take_run(size_t sequence, Range run) {
    const int32_t* rows = &tree_.rows[tree_.rows_at(sequence)];
    if (has_removed_) return take_present(rows, tree_.shape.row_tiers.count - 1, run);
    found_ = std::copy_n(rows + run.begin, run.size(), found_);
  }

 private:
  // The tiers lead past blocks that have nothing left.
  HWY_NOINLINE void take_present(const int32_t* rows, size_t tier, Range run) {
    const size_t shift = tier * std::countr_zero(RangeTreeShape::rows_a_block);
    const int32_t* lowest = rows + tree_.shape.row_tiers.starts[tier];
    for (uint32_t place = run.begin; place < run.end;) {
      const auto end = std::min(run.end, ((place >> shift) + 1) << shift);
      if (const int32_t row = lowest[place >> shift]; row != BoxSearch::no_row) {
        if (tier == 0) {
          *found_++ = row;
        } else {
          take_present(rows, tier - 1, {place, end});
        }
      }
      place = end;
    }
  }

  const RangeTree& tree_;
  bool has_removed_;
  uint64_t* found_;
};

}  // namespace kith::impl::dominance::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
