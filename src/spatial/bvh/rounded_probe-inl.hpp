// One query against a leaf's rounded points, which take a quarter of the bytes of its doubles.
// integer_filter.hpp proves that no point within the limit is ruled out.
#if defined(KITH_SPATIAL_BVH_ROUNDED_PROBE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_SPATIAL_BVH_ROUNDED_PROBE_INL
#undef KITH_SPATIAL_BVH_ROUNDED_PROBE_INL
#else
#define KITH_SPATIAL_BVH_ROUNDED_PROBE_INL
#endif

#include "spatial/bvh/probe-inl.hpp"
#include "spatial/integer_filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

class RoundedProbe {
 public:
  /// The tree has a filter, and `room` holds that many words.
  HWY_INLINE RoundedProbe(const BvhView& bvh, const double* position, int32_t* room)
      : format_(bvh.format), filter_(*bvh.filter), query_(room) {
    filter_.round(bvh.instruction_set, position, 1, 1, room, 1, &square_);
  }

  /// A bit for each of a leaf's points that may be within `key_limit`.
  HWY_NOINLINE uint32_t passing(const double* leaf, size_t count, double key_limit) {
    const uint32_t all = first_bits(count);
    if (leaves_to_skip_ != 0) {
      --leaves_to_skip_;
      return all;
    }
    const int32_t limit = filter_.limit_for(key_limit);
    if (!IntegerFilter::is_telling(limit)) return all;
    const uint32_t passed = all & within(limit, format_.rounded(leaf, count), count);
    // In a cluster that is too tight for 16 bits, more and more leaves do without the filter.
    pause_ = passed == all ? std::min<size_t>(2 * pause_ + 1, 31) : 0;
    leaves_to_skip_ = pause_ / 2;
    return passed;
  }

 private:
  HWY_INLINE uint32_t within(int32_t limit, const int32_t* squares, size_t count) const {
    uint32_t passed = 0;
    for (size_t first = 0; first < count; first += 2 * word_lanes) {
      WordVec products[1][2] = {{hn::Zero(words), hn::Zero(words)}};
      add_dot_products(products, query_, 1, squares + count + first, count, filter_.words());
      for (size_t half = 0; half < 2; ++half) {
        const size_t from = first + half * word_lanes;
        const WordVec halves = hn::Add(hn::ShiftRight<1>(hn::LoadU(words, squares + from)),
                                       hn::Set(words, square_ >> 1));
        passed |= lanes_above(hn::Set(words, limit + 1), hn::Sub(halves, products[0][half]))
                  << from;
      }
    }
    return passed;
  }

  const RecordFormat& format_;
  const IntegerFilter& filter_;
  const int32_t* query_;
  int32_t square_ = 0;
  size_t pause_ = 0;
  size_t leaves_to_skip_ = 0;
};

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
