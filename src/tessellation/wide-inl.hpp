// Integers of a few digits in each lane of a vector, as wide.hpp has them for one number. Include
// it after <hwy/foreach_target.h>. It is empty for vectors of under four lanes.
#if defined(KITH_TESSELLATION_WIDE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_TESSELLATION_WIDE_INL
#undef KITH_TESSELLATION_WIDE_INL
#else
#define KITH_TESSELLATION_WIDE_INL
#endif

#include "core/lanes-inl.hpp"

#if HWY_MAX_BYTES >= 32
HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

/// Digits in base 2^29, the least first. As a factor, each is the signed low half of its lane, and
/// at most 2^29 in size. So a place can total 16 products, and a carry, before it is carried
/// itself.
template <size_t Size>
struct LaneWide {
  static constexpr int digit_bits = 29;

  HWY_INLINE static LaneWide zero() {
    LaneWide number;
    for (IntegerVec& digit : number.digits) digit = hn::Zero(integers);
    return number;
  }

  template <int Sign = 1, size_t A, size_t B>
    requires(A + B == Size)
  HWY_INLINE LaneWide& add(const LaneWide<A>& a, const LaneWide<B>& b) {
    const hn::Repartition<int32_t, Integers> halves;
#pragma GCC unroll 24
    for (size_t i = 0; i < A * B; ++i) {
      const IntegerVec term =
          hn::MulEven(hn::BitCast(halves, a.digits[i / B]), hn::BitCast(halves, b.digits[i % B]));
      IntegerVec& sum = digits[i / B + i % B];
      sum = Sign > 0 ? sum + term : sum - term;
    }
    return *this;
  }

  /// After this, only the last digit can be negative.
  HWY_INLINE LaneWide& carry() {
#pragma GCC unroll 10
    for (size_t i = 0; i + 1 < Size; ++i) {
      digits[i + 1] = digits[i + 1] + hn::ShiftRight<digit_bits>(digits[i]);
      digits[i] = hn::And(digits[i], splat_id((int64_t{1} << digit_bits) - 1));
    }
    return *this;
  }

  /// A bit for each lane, after `carry`.
  HWY_INLINE unsigned negatives() const {
    return bits_of(hn::RebindMask(doubles, hn::Lt(digits[Size - 1], hn::Zero(integers))));
  }
  HWY_INLINE unsigned zeros() const {
    IntegerVec all = digits[0];
    for (size_t i = 1; i < Size; ++i) all = hn::Or(all, digits[i]);
    return bits_of(hn::RebindMask(doubles, hn::Eq(all, hn::Zero(integers))));
  }

  IntegerVec digits[Size];
};

/// Turns doubles up to `largest` in size into integers up to 2^56, all in one unit. Adding 3 * 2^51
/// units rounds a number to whole units, and leaves their count in the low bits of the sum.
class LaneUnit {
 public:
  HWY_INLINE explicit LaneUnit(Vec largest)
      : low_(hn::And(largest, hn::BitCast(doubles, splat_id(int64_t{2047} << 52))) * splat(0.1875)),
        high_(low_ * splat(0x1p29)),
        fits_(hn::Gt(largest, splat(0x1p-900))) {}

  /// The difference of two doubles. Taking it from the larger of them is exact (Dekker, 1971), and
  /// so shows whether it was rounded.
  HWY_INLINE LaneWide<2> difference(Vec end, Vec origin) {
    const Vec step = end - origin;
    const Vec high = step + high_;
    const Vec rest = step - (high - high_);
    const Vec low = rest + low_;
    const Mask is_exact = hn::And(hn::Eq(end - step, origin), hn::Eq(origin + step, end));
    fits_ = hn::And(hn::And(fits_, is_exact), hn::Eq(low - low_, rest));
    return {{hn::BitCast(integers, low), hn::BitCast(integers, high)}};
  }

  /// The lanes in which nothing has been rounded.
  HWY_INLINE Mask fits() const { return fits_; }

 private:
  Vec low_;
  Vec high_;
  Mask fits_;
};

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
