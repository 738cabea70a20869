// Offers a leaf's points to the top-k list of one query.
#if defined(KITH_SPATIAL_BVH_LEAF_SCAN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_SPATIAL_BVH_LEAF_SCAN_INL
#undef KITH_SPATIAL_BVH_LEAF_SCAN_INL
#else
#define KITH_SPATIAL_BVH_LEAF_SCAN_INL
#endif

#include "spatial/top_k/single-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

/// Points whose bits in `wanted` are clear are known to lie beyond the bound.
template <class Space>
HWY_INLINE void scan_leaf(const Probe<Space>& probe, const RecordFormat& format, const double* leaf,
                          size_t count, SingleTopK& best, uint32_t wanted = UINT32_MAX) {
  HWY_ALIGN double keys[leaf_capacity];
  const size_t places = places_to_scan<Space::fixed_dim>(count);
  const double* ids = format.ids(leaf, count);
  __builtin_prefetch(ids);
  __builtin_prefetch(ids + count / 2);
  __builtin_prefetch(ids + count - 1);
  Vec bound = splat(best.bound());
  Vec least = bound;
  for (size_t first = 0; first < places; first += lanes) {
    if (Space::fixed_dim == 0 && (wanted >> first & first_bits(lanes)) == 0) {
      hn::Store(splat(infinity), doubles, keys + first);
      continue;
    }
    const auto numbers = hn::Iota(integers, first);
    const Mask is_point =
        hn::RebindMask(doubles, hn::Lt(numbers, splat_id(static_cast<int64_t>(count))));
    const Vec some =
        hn::IfThenElse(is_point, probe.keys(leaf, count, first, bound), splat(infinity));
    hn::Store(some, doubles, keys + first);
    least = hn::Min(least, some);
  }
  if (best.wants_one()) bound = least_of_lanes(least);
  uint32_t points = 0;
  for (size_t first = 0; first < places; first += lanes) {
    points |= bits_of(hn::Le(hn::Load(doubles, keys + first), bound)) << first;
  }
  best.offer(points, keys, ids);
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
