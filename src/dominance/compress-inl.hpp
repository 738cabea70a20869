// Moving chosen lanes to the front of a vector. Highway 1.0's Compress keeps its tables in local
// arrays, which GCC copies to the stack at every call. Include it after <hwy/foreach_target.h>.
#if defined(KITH_DOMINANCE_COMPRESS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_DOMINANCE_COMPRESS_INL
#undef KITH_DOMINANCE_COMPRESS_INL
#else
#define KITH_DOMINANCE_COMPRESS_INL
#endif

#include <hwy/highway.h>

#include <array>

HWY_BEFORE_NAMESPACE();
namespace kith::impl::dominance::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// For each set of lanes, their numbers.
template <class Index, size_t width>
alignas(64) inline constexpr auto chosen_lanes = [] {
  std::array<std::array<Index, width>, size_t{1} << width> table{};
  for (size_t bits = 0; bits < table.size(); ++bits) {
    for (size_t lane = 0, next = 0; lane < width; ++lane) {
      if ((bits >> lane & 1) != 0) table[bits][next++] = static_cast<Index>(lane);
    }
  }
  return table;
}();

/// The chosen lanes in order, then any others. Lanes are 32 or 64 bits wide.
template <class Tag>
HWY_INLINE hn::Vec<Tag> compress(Tag tag, hn::Vec<Tag> values, hn::Mask<Tag> chosen) {
  constexpr size_t width = hn::MaxLanes(Tag());
  if constexpr (width == 1 || width > 8) {
    return hn::Compress(values, chosen);  // needs no table
  } else {
    uint8_t bits[8];
    hn::StoreMaskBits(tag, chosen, bits);
    const auto& order = chosen_lanes<hwy::MakeSigned<hn::TFromD<Tag>>, width>[bits[0]];
    return hn::TableLookupLanes(values, hn::SetTableIndices(tag, order.data()));
  }
}

}  // namespace kith::impl::dominance::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
