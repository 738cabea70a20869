// Moving chosen lanes to the front of a vector. Include it after <hwy/foreach_target.h>. Highway
// 1.0.3 has Compress, but GCC copies its table to the stack on every use.
#if defined(KITH_CORE_COMPRESS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_CORE_COMPRESS_INL
#undef KITH_CORE_COMPRESS_INL
#else
#define KITH_CORE_COMPRESS_INL
#endif

#include <hwy/highway.h>

#include <array>

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// For each set of eight lanes, their numbers, four bits each.
inline constexpr auto lanes_of_set = [] {
  std::array<uint32_t, 256> table{};
  for (size_t set = 0; set < table.size(); ++set) {
    for (uint32_t lane = 8; lane-- != 0;) {
      if ((set >> lane & 1) != 0) table[set] = table[set] << 4 | lane;
    }
  }
  return table;
}();

/// The lanes whose bits are in `set`, in order, then any others. There are up to eight lanes, 32 or
/// 64 bits wide.
template <class Tag>
HWY_INLINE hn::Vec<Tag> compress_set(Tag tag, hn::Vec<Tag> values, unsigned set) {
  const hn::RebindToUnsigned<Tag> words;
  const auto from =
      hn::Shr(hn::Set(words, lanes_of_set[set]), hn::ShiftLeft<2>(hn::Iota(words, 0)));
  const auto order = hn::And(from, hn::Set(words, hn::MaxLanes(tag) - 1));
  return hn::TableLookupLanes(values, hn::IndicesFromVec(tag, order));
}

/// The same for a mask, of any number of lanes.
template <class Tag>
HWY_INLINE hn::Vec<Tag> compress(Tag tag, hn::Vec<Tag> values, hn::Mask<Tag> chosen) {
  if constexpr (hn::MaxLanes(Tag()) == 1 || hn::MaxLanes(Tag()) > 8) {
    return hn::Compress(values, chosen);  // needs no table
  } else {
    uint8_t bits[8];
    hn::StoreMaskBits(tag, chosen, bits);
    return compress_set(tag, values, bits[0]);
  }
}

/// Writes a whole vector at `out`, starting with the lanes in `set`, and returns how many those
/// are.
template <class Lane>
HWY_INLINE size_t store_compressed(hn::Vec<hn::ScalableTag<Lane>> values, unsigned set, Lane* out) {
  const hn::ScalableTag<Lane> tag;
  hn::StoreU(compress_set(tag, values, set), tag, out);
  return static_cast<size_t>(__builtin_popcount(set));
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
