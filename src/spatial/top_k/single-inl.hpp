// The top-k list of a search with one query, and the bound that it puts on the rest of the search.
//
// LaneTopK would leave all lanes but one idle, so here one list lies across the lanes.
#if defined(KITH_SPATIAL_TOP_K_SINGLE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_SPATIAL_TOP_K_SINGLE_INL
#undef KITH_SPATIAL_TOP_K_SINGLE_INL
#else
#define KITH_SPATIAL_TOP_K_SINGLE_INL
#endif

#include <algorithm>

#include "spatial/bvh/probe-inl.hpp"
#include "spatial/top_k/heap.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

/// One neighbour is kept in scalars, a few as a sorted list in vectors, and more in a heap.
class SingleTopK {
 public:
  HWY_INLINE SingleTopK(const BvhView& bvh, const NearestRequest& request, Found& found)
      : bound_(std::min(request.key_limit, largest_key)),
        reach_(bound_),
        bvh_(bvh),
        request_(request),
        found_(found),
        heap_(bvh, request.k, found) {}

  /// No point with a greater key is wanted, nor one with this key and an id above worst_id().
  HWY_INLINE double bound() const { return bound_; }
  HWY_INLINE int64_t worst_id() const { return worst_id_; }
  /// No box beyond this is opened: the bound, or less if the answer may be approximate.
  HWY_INLINE double reach() const { return reach_; }
  /// Whether only a leaf's least key can matter.
  HWY_INLINE bool wants_one() const { return request_.k == 1 && request_.filter == nullptr; }

  /// Called after a leaf's points were offered or ruled out.
  HWY_INLINE void count_reached(size_t points) {
    found_.points_reached += points;
    if (found_.points_reached > found_.most_reached) reach_ = -1;
  }

  /// Offers the points whose bits are set. Their keys are at most the bound.
  HWY_INLINE void offer(uint32_t points, const double* keys, const double* ids) {
    if (request_.filter != nullptr) points = allowed_among(points, ids);
    if (request_.k == 1) {
      for (; points != 0; points &= points - 1) {
        const size_t i = std::countr_zero(points);
        if (keys[i] == bound_ ? id_of(ids[i]) > worst_id_ : keys[i] > bound_) continue;
        found_.count = 1;
        tighten(keys[i], id_of(ids[i]));
      }
    } else if (points != 0) {
      offer_to_many(points, keys, ids);
    }
  }

  HWY_INLINE void finish() {
    if (request_.k == 1) {
      found_.keys[0] = bound_;
      found_.ids[0] = worst_id_;
    } else if (request_.k <= most_listed) {
      for (size_t i = 0; i < found_.count; ++i) {
        found_.keys[i] = listed_keys_[i];
        found_.ids[i] = id_of(listed_ids_[i]);
      }
    } else {
      found_.is_sorted = false;
    }
  }

 private:
  static constexpr size_t most_listed = 4 * lanes;

  HWY_INLINE void tighten(double key, int64_t id) {
    bound_ = key;
    worst_id_ = id;
    reach_ = request_.epsilon == 0 ? key : approximate_reach();
  }

  // What lies beyond is more than 1 / (1 + epsilon) as far as the worst. The margin covers the
  // roundings.
  HWY_NOINLINE double approximate_reach() const {
    const double shrink = (1 + 1e-12) / (1 + request_.epsilon);
    return std::min(bound_, bvh_.format.metric.scaled_key(bound_, shrink));
  }

  HWY_NOINLINE uint32_t allowed_among(uint32_t points, const double* ids) const {
    for (uint32_t rest = points; rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      points ^= (request_.filter->allows(id_of(ids[i])) ? 0U : 1U) << i;
    }
    return points;
  }

  HWY_NOINLINE void offer_to_many(uint32_t points, const double* keys, const double* ids) {
    const size_t k = request_.k;
    if (k <= lanes) return offer_to_list<1>(points, keys, ids);
    if (k <= 2 * lanes) return offer_to_list<2>(points, keys, ids);
    if (k <= 3 * lanes) return offer_to_list<3>(points, keys, ids);
    if (k <= most_listed) return offer_to_list<4>(points, keys, ids);
    for (; points != 0; points &= points - 1) {
      heap_.offer(keys[std::countr_zero(points)], id_of(ids[std::countr_zero(points)]));
    }
    if (heap_.has_worst()) tighten(found_.keys[0], found_.ids[0]);
  }

  // Each point goes in without a branch: the places that it comes before move one along.
  template <size_t Vectors>
  HWY_INLINE void offer_to_list(uint32_t points, const double* keys, const double* ids) {
    Vec kept_keys[Vectors];
    Vec kept_ids[Vectors];
    for (size_t v = 0; v < Vectors; ++v) {
      const bool is_empty = found_.count == 0;
      kept_keys[v] = is_empty ? splat(infinity) : hn::Load(doubles, listed_keys_ + v * lanes);
      kept_ids[v] = is_empty ? splat(0) : hn::Load(doubles, listed_ids_ + v * lanes);
    }
    found_.count = std::min<size_t>(request_.k, found_.count + std::popcount(points));
    const auto one_along = hn::IndicesFromVec(
        doubles, hn::And(hn::Iota(integers, lanes - 1), hn::Set(integers, lanes - 1)));
    const Mask is_first = hn::FirstN(doubles, 1);
    for (; points != 0; points &= points - 1) {
      const Vec key = splat(keys[std::countr_zero(points)]);
      const Vec id = splat(ids[std::countr_zero(points)]);
      Vec carried_key = key;
      Vec carried_id = id;
      for (size_t v = 0; v < Vectors; ++v) {
        const Mask id_is_lower = hn::RebindMask(
            doubles, hn::Lt(hn::BitCast(integers, id), hn::BitCast(integers, kept_ids[v])));
        const Mask moves =
            hn::Or(hn::Lt(key, kept_keys[v]), hn::And(hn::Eq(key, kept_keys[v]), id_is_lower));
        const Vec moved_keys = hn::TableLookupLanes(hn::Max(key, kept_keys[v]), one_along);
        const Vec moved_ids =
            hn::TableLookupLanes(hn::IfThenElse(moves, kept_ids[v], id), one_along);
        kept_keys[v] = hn::Min(kept_keys[v], hn::IfThenElse(is_first, carried_key, moved_keys));
        kept_ids[v] =
            hn::IfThenElse(moves, hn::IfThenElse(is_first, carried_id, moved_ids), kept_ids[v]);
        carried_key = moved_keys;
        carried_id = moved_ids;
      }
    }
    for (size_t v = 0; v < Vectors; ++v) {
      hn::Store(kept_keys[v], doubles, listed_keys_ + v * lanes);
      hn::Store(kept_ids[v], doubles, listed_ids_ + v * lanes);
    }
    const size_t last = request_.k - 1;
    if (found_.count > last) tighten(listed_keys_[last], id_of(listed_ids_[last]));
  }

  HWY_ALIGN double listed_keys_[most_listed];
  HWY_ALIGN double listed_ids_[most_listed];
  double bound_;
  double reach_;
  int64_t worst_id_ = INT64_MAX;
  const BvhView& bvh_;
  const NearestRequest& request_;
  Found& found_;
  HeapTopK heap_;
};

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
