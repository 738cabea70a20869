// Packing the chosen 64-bit lanes of a vector. Highway 1.0.3 has Compress, but GCC copies its table
// to the stack on every use.
#if defined(KITH_METRIC_COMPRESS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_METRIC_COMPRESS_INL
#undef KITH_METRIC_COMPRESS_INL
#else
#define KITH_METRIC_COMPRESS_INL
#endif

#include <array>

#include "metric/space-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

/// For each set of lanes, their numbers, four bits each.
inline constexpr auto lanes_of_set = [] {
  std::array<uint32_t, 1U << lanes> table{};
  for (size_t set = 0; set < table.size(); ++set) {
    for (uint32_t lane = lanes; lane-- != 0;) {
      if ((set >> lane & 1) != 0) table[set] = table[set] << 4 | lane;
    }
  }
  return table;
}();

/// Writes a whole vector at `out`, starting with the lanes whose bits are in `set`, and returns how
/// many those are.
template <class Integer>
HWY_INLINE size_t store_compressed(hn::Vec<hn::Rebind<Integer, Doubles>> values, unsigned set,
                                   Integer* out) {
  const hn::Rebind<Integer, Doubles> tag;
  const auto from = hn::Shr(hn::Set(tag, lanes_of_set[set]), hn::ShiftLeft<2>(hn::Iota(tag, 0)));
  const auto order = hn::IndicesFromVec(tag, hn::And(from, hn::Set(tag, lanes - 1)));
  hn::StoreU(hn::TableLookupLanes(values, order), tag, out);
  return static_cast<size_t>(__builtin_popcount(set));
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
