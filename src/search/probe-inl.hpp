// One query against a vector of a branch's boxes or of a leaf's points.
//
// The bounds repeat Metric::key's steps on a box's nearest and farthest corners, as Space does for
// one box and a vector of queries, so they hold with no allowance for rounding.
#if defined(KITH_SEARCH_PROBE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_SEARCH_PROBE_INL
#undef KITH_SEARCH_PROBE_INL
#else
#define KITH_SEARCH_PROBE_INL
#endif

#include "metric/space-inl.hpp"
#include "search/kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::search::HWY_NAMESPACE {

using namespace kith::impl::HWY_NAMESPACE;

using Integers = hn::RebindToSigned<Doubles>;
using IntegerVec = hn::Vec<Integers>;
inline constexpr Integers integers;
/// The vectors that hold one value for each of a branch's children.
inline constexpr size_t branch_vectors = fan_out / lanes;
/// Above every real key and below the infinite key of an unused place.
inline constexpr double largest_key = std::numeric_limits<double>::max();

HWY_INLINE IntegerVec splat_id(int64_t value) { return hn::Set(integers, value); }

/// A bit for each of a leaf's points.
HWY_INLINE uint32_t first_bits(size_t count) {
  return static_cast<uint32_t>((uint64_t{1} << count) - 1);
}

/// How many of a leaf's places to scan. With wide vectors and few axes, scanning past the last
/// point costs less than mispredicting where it is.
template <size_t Dim>
HWY_INLINE size_t places_to_scan(size_t count) {
  return Dim != 0 && lanes >= 4 ? leaf_capacity : count;
}

template <class Space>
class Probe;

template <Norm Kind, size_t Dim, bool MayWrap>
class Probe<Space<Kind, Dim, MayWrap>> {
 public:
  HWY_INLINE Probe(const Space<Kind, Dim, MayWrap>& space, const double* position)
      : query_(OnePoint{position, 1}),
        space_(space),
        periods_(MayWrap && space.metric().is_periodic() ? space.metric().periods().data()
                                                         : nullptr) {}

  /// At most the key to any point of the children from `first`; infinite for an unused place.
  HWY_INLINE Vec near_keys(const Branch& branch, size_t first) const {
    Vec keys = space_.rough_key(query_, NearestCorners{*this, branch, first});
    if (MayWrap && periods_ != nullptr) {
      const Sides sides = sides_of(branch, first, 0);
      keys = hn::IfThenElse(hn::Le(sides.low, sides.high), keys, splat(infinity));
    }
    if constexpr (Kind != Norm::lp) return keys;
    return exact_where_equal(keys, branch, first);
  }

  /// At least the key to any point of the children from `first`.
  HWY_INLINE Vec far_keys(const Branch& branch, size_t first) const {
    Vec keys = hn::Zero(doubles);
    for (size_t axis = 0; axis < space_.dim(); ++axis) {
      const Sides sides = sides_of(branch, first, axis);
      Vec gap = hn::Max(hn::Sub(sides.value, sides.low), hn::Sub(sides.high, sides.value));
      if (MayWrap && periods_ != nullptr) {
        const Vec period = splat(periods_[axis]);
        const Vec around = hn::Sub(period, hn::Abs(hn::Sub(sides.value, sides.nearest())));
        gap = hn::Min(hn::Min(gap, around), hn::Mul(period, splat(0.5)));
      }
      keys = Kind == Norm::linf ? hn::Max(keys, gap)
                                : hn::Add(keys, Kind == Norm::l2 ? hn::Mul(gap, gap) : gap);
    }
    if constexpr (Kind != Norm::lp) return keys;
    // No Lp distance exceeds L1; the margin is far wider than 4,096 roundings.
    return exact_where_equal(hn::Mul(keys, splat(1 + 1e-11)), branch, first);
  }

  /// The keys to a leaf's points from `first`, exact where they are at most `limit`. Lanes past the
  /// last point hold anything.
  HWY_INLINE Vec keys(const double* leaf, size_t count, size_t first, Vec limit) const {
    const LanePoints points{leaf + first, count};
    if constexpr (Kind != Norm::lp) return space_.rough_key(query_, points);
    return space_.key(query_, points,
                      hn::IfThenElse(hn::FirstN(doubles, count - first), limit, splat(-1)));
  }

 private:
  struct Sides {
    HWY_INLINE Vec nearest() const { return hn::Min(hn::Max(value, low), high); }

    Vec value;
    Vec low;
    Vec high;
  };

  HWY_INLINE Sides sides_of(const Branch& branch, size_t first, size_t axis) const {
    return {query_[axis], hn::Load(doubles, branch.lows(axis) + first),
            hn::Load(doubles, branch.highs(axis) + first)};
  }

  // On an axis that wraps, a box's far side may be nearer the other way round.
  struct NearestCorners {
    HWY_INLINE Vec operator[](size_t axis) const {
      const Sides sides = probe.sides_of(branch, first, axis);
      const Vec near = sides.nearest();
      if (!MayWrap || probe.periods_ == nullptr) return near;
      const Vec from_low = hn::Sub(sides.value, sides.low);
      const Vec from_high = hn::Sub(sides.high, sides.value);
      const Vec far = hn::IfThenElse(hn::Gt(from_low, from_high), sides.low, sides.high);
      const Vec around = hn::Sub(splat(probe.periods_[axis]), hn::Max(from_low, from_high));
      return hn::IfThenElse(hn::Lt(around, hn::Abs(hn::Sub(sides.value, near))), far, near);
    }

    const Probe& probe;
    const Branch& branch;
    size_t first;
  };

  // General Lp has loose bounds, which would never settle a subtree of equal points.
  HWY_INLINE Vec exact_where_equal(Vec keys, const Branch& branch, size_t first) const {
    Mask is_point = hn::FirstN(doubles, lanes);
    for (size_t axis = 0; axis < space_.dim(); ++axis) {
      const Sides sides = sides_of(branch, first, axis);
      is_point = hn::And(is_point, hn::Eq(sides.low, sides.high));
    }
    if (!any(is_point)) return keys;
    const Vec exact = space_.key(query_, LanePoints{branch.lows(0) + first, 2 * fan_out},
                                 hn::IfThenElse(is_point, splat(infinity), splat(-1)));
    return hn::IfThenElse(is_point, exact, keys);
  }

  HeldPoints<OnePoint, Dim> query_;
  Space<Kind, Dim, MayWrap> space_;
  const double* periods_;
};

}  // namespace kith::impl::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
