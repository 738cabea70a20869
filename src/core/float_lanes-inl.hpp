// Vectors of 32-bit lanes, twice as many as lanes-inl.hpp has. Include it after
// <hwy/foreach_target.h>, and only for an instruction set that has vectors.
#if defined(KITH_CORE_FLOAT_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_CORE_FLOAT_LANES_INL
#undef KITH_CORE_FLOAT_LANES_INL
#else
#define KITH_CORE_FLOAT_LANES_INL
#endif

#include "core/word_lanes-inl.hpp"

// Tested here and not around an include, since the guard above must see every target.
#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

using Floats = hn::ScalableTag<float>;
using FloatVec = hn::Vec<Floats>;
using FloatMask = hn::Mask<Floats>;
inline constexpr Floats floats;
inline constexpr size_t float_lanes = hn::MaxLanes(floats);
static_assert(float_lanes == 2 * lanes);

HWY_INLINE FloatVec splat_float(float value) { return hn::Set(floats, value); }
HWY_INLINE WordVec splat_word(size_t value) { return hn::Set(words, static_cast<int32_t>(value)); }
HWY_INLINE bool any_word(hn::Mask<Words> mask) { return !hn::AllFalse(words, mask); }
HWY_INLINE bool any_float(FloatMask mask) { return !hn::AllFalse(floats, mask); }

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
