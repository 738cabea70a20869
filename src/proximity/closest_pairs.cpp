#include "proximity/closest_pairs.hpp"

#include <numeric>

#include "proximity/pair_ranking.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "proximity/closest_pairs.cpp"
#include <hwy/foreach_target.h>

#include "partition/search_leaves-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

// Each point looks at later slots only, from `first_slot` on.
template <class Space>
class ClosestSearch : public GroupSearch<Space> {
 public:
  HWY_INLINE ClosestSearch(const Space& space, const Tree& tree, const Group& group,
                           size_t first_slot, PairRanking::Entrant& entrant)
      : GroupSearch<Space>(space, tree, group), first_slot_(first_slot), entrant_(entrant) {
    take_limit();
  }

  HWY_INLINE bool ignores(const Node& node) const { return node.end <= first_slot_; }
  HWY_INLINE Mask wants(Vec near_key, const Node& node) const {
    return could_rank(near_key, splat(node.lowest_row));
  }

  HWY_INLINE void scan(const Node& leaf) {
    const Group& group = this->group_;
    bool offered = false;
    this->sift(leaf, limit_key_, [&](Vec key, size_t slot) HWY_ATTR {
      const int32_t row = this->tree_.rows[slot];
      const size_t earlier_lanes = std::clamp(slot, group.slot, group.slot + lanes) - group.slot;
      unsigned gains = bits_of(could_rank(key, splat(row))) & ((1U << earlier_lanes) - 1);
      if (gains == 0) return;
      HWY_ALIGN double keys[lanes];
      hn::Store(key, doubles, keys);
      for (; gains != 0; gains &= gains - 1) {
        const int lane = __builtin_ctz(gains);
        const int32_t own = group.rows[lane];
        entrant_.offer({keys[lane], pack_pair(std::min(own, row), std::max(own, row))});
      }
      offered = true;
    });
    if (offered) take_limit();
  }

  void finish() {}

 private:
  HWY_INLINE void take_limit() {
    entrant_.exchange();
    const KeyedPair& limit = entrant_.limit();
    limit_key_ = this->group_.limit(splat(limit.key));
    limit_first_ = splat(first_of(limit.pair));
    limit_second_ = splat(second_of(limit.pair));
  }

  HWY_INLINE Mask could_rank(Vec key, Vec row) const {
    const Vec own = this->rows_;
    const Mask wins_tie =
        precedes(hn::Min(own, row), hn::Max(own, row), limit_first_, limit_second_);
    return hn::Or(hn::Lt(key, limit_key_), hn::And(hn::Eq(key, limit_key_), wins_tie));
  }

  Vec limit_key_;
  Vec limit_first_;
  Vec limit_second_;
  size_t first_slot_;
  PairRanking::Entrant& entrant_;
};

}  // namespace

void rank_within_leaves(const Job&, const Layout& layout, const Metric& metric, size_t begin,
                        size_t end, PairRanking& ranking) {
  const Tree& tree = layout.tree;
  PairRanking::Entrant entrant(ranking);
  with_space(metric, tree.dim, [&]<class Space>(const Space& space) HWY_ATTR {
    for (size_t number = begin; number < end; ++number) {
      const uint32_t leaf = tree.leaves[number];
      for (size_t first = 0; first + 1 < tree.nodes[leaf].count(); first += lanes) {
        ClosestSearch<Space> search(space, tree, Group(tree, leaf, first), 0, entrant);
        walk_down(tree, leaf, search);
      }
    }
  });
}

void rank_across_cuts(const Job& job, const Layout& layout, const Metric& metric, size_t begin,
                      size_t end, PairRanking& ranking) {
  const Tree& tree = layout.tree;
  PairRanking::Entrant entrant(ranking);
  with_space(metric, tree.dim, [&]<class Space>(const Space& space) HWY_ATTR {
    search_leaves(job, layout, begin, end, [&](const Group& group) HWY_ATTR {
      return ClosestSearch<Space>(space, tree, group, tree.nodes[group.leaf].end, entrant);
    });
  });
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

Edges find_closest_pairs(Job& job, const Layout& layout, const Metric& metric, size_t count) {
  const size_t points = layout.tree.count();
  count = std::min(count, points < 2 ? 0 : points * (points - 1) / 2);
  if (count == 0) return {};
  PairRanking ranking(job, count);

  // Runs of leaves are taken in a scattered order, so the bound falls fast wherever the closest
  // pairs lie.
  const size_t leaves = layout.tree.leaves.size();
  const size_t grain = leaves_a_task(layout);
  const size_t runs = (leaves + grain - 1) / grain;
  size_t stride = runs * 618 / 1000;
  while (std::gcd(stride, runs) != 1) ++stride;
  for (const auto kernel : {KITH_KERNEL(job.instruction_set(), rank_within_leaves),
                            KITH_KERNEL(job.instruction_set(), rank_across_cuts)}) {
    job.for_ranges(runs, 1, 0.45, [&](size_t run, size_t) {
      const size_t begin = run * stride % runs * grain;
      kernel(job, layout, metric, begin, std::min(leaves, begin + grain), ranking);
    });
  }
  return ranking.finish(metric);
}

}  // namespace kith::impl
#endif
