// Vectors of 32-bit integers. Include it after <hwy/foreach_target.h>.
#if defined(KITH_CORE_WORD_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_CORE_WORD_LANES_INL
#undef KITH_CORE_WORD_LANES_INL
#else
#define KITH_CORE_WORD_LANES_INL
#endif

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

using Words = hn::ScalableTag<int32_t>;
using WordVec = hn::Vec<Words>;
inline constexpr Words words;
inline constexpr size_t word_lanes = hn::MaxLanes(words);

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
