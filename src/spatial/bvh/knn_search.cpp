#include "spatial/bvh/searches.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "spatial/bvh/knn_search.cpp"
#include <hwy/foreach_target.h>

#include "spatial/bvh/leaf_scan-inl.hpp"
#include "spatial/bvh/nearest_first-inl.hpp"
#include "spatial/bvh/rounded_probe-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

// A branch's children that are still to be seen. The others have infinite keys.
struct Unseen {
  HWY_INLINE Unseen() {}  // GCC compiles an implicit one without NEON's target attribute

  HWY_INLINE void find_least() {
    Vec lower = keys[0];
    for (size_t v = 1; v < branch_vectors; ++v) lower = hn::Min(lower, keys[v]);
    least = least_of_lanes(lower);
  }

  // Of equally near children, the lowest ids go first, since they let the others be dropped.
  HWY_INLINE size_t take_nearest() {
    unsigned places = 0;
    for (size_t v = 0; v < branch_vectors; ++v) {
      places |= bits_of(hn::Eq(keys[v], least)) << v * lanes;
    }
    size_t place = __builtin_ctz(places);
    while ((places &= places - 1) != 0) {
      const size_t other = __builtin_ctz(places);
      place = branch->lowest_ids[other] < branch->lowest_ids[place] ? other : place;
    }
    const auto taken = hn::Set(integers, static_cast<int64_t>(place));
    for (size_t v = 0; v < branch_vectors; ++v) {
      const Mask is_taken = hn::RebindMask(doubles, hn::Eq(hn::Iota(integers, v * lanes), taken));
      keys[v] = hn::IfThenElse(is_taken, splat(infinity), keys[v]);
    }
    find_least();
    return place;
  }

  Vec keys[branch_vectors];
  Vec least;
  const Branch* branch;
};

// `rounded` may be null.
template <class Space>
HWY_NOINLINE void walk(const Space& space, const BvhView& bvh, const double* position,
                       RoundedProbe* rounded, SingleTopK& best) {
  const Probe<Space> probe(space, position);
  const auto open = [&](const Branch& branch, Unseen& unseen) KITH_INLINE_LAMBDA {
    bvh.check_cancelled();
    __builtin_prefetch(&branch);
    __builtin_prefetch(branch.counts);
    unseen.branch = &branch;
    for (size_t v = 0; v < branch_vectors; ++v) {
      unseen.keys[v] = probe.near_keys(branch, v * lanes);
      if (bvh.visits_all) {
        unseen.keys[v] =
            hn::IfThenZeroElse(hn::Lt(unseen.keys[v], splat(infinity)), unseen.keys[v]);
      }
    }
    unseen.find_least();
  };
  const auto take = [&](Unseen& unseen) KITH_INLINE_LAMBDA {
    for (double key = 0; (key = hn::GetLane(unseen.least)) <= best.reach();) {
      const size_t place = unseen.take_nearest();
      if (key != best.bound() || unseen.branch->lowest_ids[place] <= best.worst_id()) return place;
    }
    return fan_out;
  };
  const auto scan = [&](const double* leaf, size_t count) KITH_INLINE_LAMBDA {
    if constexpr (Space::fixed_dim != 0) {
      scan_leaf(probe, bvh.format, leaf, count, best);
    } else {
      const uint32_t wanted =
          rounded != nullptr ? rounded->passing(leaf, count, best.bound()) : UINT32_MAX;
      if (wanted != 0) scan_leaf(probe, bvh.format, leaf, count, best, wanted);
      best.count_reached(count);
    }
  };
  walk_nearest_first<Unseen>(bvh.root, open, take, scan);
}

}  // namespace

void nearest_kernel(const BvhView& bvh, const NearestRequest& request, const double* position,
                    Found& found) {
  SingleTopK best(bvh, request, found);
  const size_t dim = bvh.format.position_dim;
  if (bvh.filter == nullptr) {
    with_space(bvh.format.metric, dim,
               [&](const auto& space) HWY_ATTR { walk(space, bvh, position, nullptr, best); });
  } else {
    with_stack_room((bvh.filter->words() + 1) / 2, [&](double* room) HWY_ATTR {
      RoundedProbe rounded(bvh, position, reinterpret_cast<int32_t*>(room));
      walk(Space<Norm::l2, 0, false>(bvh.format.metric, dim), bvh, position, &rounded, best);
    });
  }
  best.finish();
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

void find_nearest(const BvhView& bvh, const NearestRequest& request, const double* position,
                  Found& found) {
  KITH_KERNEL(bvh.instruction_set, nearest_kernel)(bvh, request, position, found);
}

}  // namespace kith::impl
#endif
