// Rules out most pairs of two leaves by their rounded dot products. See integer_filter.hpp.
#if defined(KITH_SPATIAL_INTEGER_FILTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_SPATIAL_INTEGER_FILTER_INL
#undef KITH_SPATIAL_INTEGER_FILTER_INL
#else
#define KITH_SPATIAL_INTEGER_FILTER_INL
#endif

#include "core/word_lanes-inl.hpp"
#include "spatial/integer_filter.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

/// Each lane holds two 16-bit numbers.
HWY_INLINE WordVec dot_products(WordVec a, WordVec b) {
#if HWY_TARGET == HWY_SCALAR
  const int32_t lows = static_cast<int16_t>(a.raw) * static_cast<int16_t>(b.raw);
  return hn::Set(words, lows + (a.raw >> 16) * (b.raw >> 16));
#else
  const hn::Repartition<int16_t, Words> halves;
  WordVec rest = hn::Zero(words);
  const WordVec some = hn::ReorderWidenMulAccumulate(words, hn::BitCast(halves, a),
                                                     hn::BitCast(halves, b), rest, rest);
  return hn::RearrangeToOddPlusEven(some, rest);
#endif
}

/// Whether one instruction can both multiply and add, as with AVX-512's VNNI.
HWY_INLINE bool can_fuse() {
#if HWY_TARGET == HWY_AVX3
  return __builtin_cpu_supports("avx512vnni") != 0;
#else
  return false;
#endif
}

template <bool Fused>
HWY_INLINE WordVec plus_dot_products(WordVec sums, WordVec a, WordVec b) {
#if HWY_TARGET == HWY_AVX3
  if constexpr (Fused) {
    // The intrinsic would need a target of its own, and so one more copy of every kernel.
    asm("vpdpwssd %2, %1, %0" : "+v"(sums.raw) : "v"(a.raw), "v"(b.raw));
    return sums;
  }
#endif
  sums = hn::Add(sums, dot_products(a, b));
#if HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_AVX2
  asm("" : "+v"(sums.raw));  // or GCC makes all of a tile's products first, and spills the sums
#endif
  return sums;
}

/// Adds to `sums[i]` the dot products of point i of `few` with two vectors of points of `many`. The
/// words of one point lie a step apart. `Fused` needs `can_fuse()`.
template <bool Fused = false, size_t Count>
HWY_INLINE void add_dot_products(WordVec (&sums)[Count][2], const int32_t* few, size_t few_step,
                                 const int32_t* many, size_t many_step, size_t word_count) {
  for (size_t word = 0; word < word_count; ++word, few += few_step, many += many_step) {
    const WordVec low = hn::LoadU(words, many);
    const WordVec high = hn::LoadU(words, many + word_lanes);
    HWY_UNROLL(12)
    for (size_t i = 0; i < Count; ++i) {
      const WordVec point = hn::Set(words, few[i]);
      sums[i][0] = plus_dot_products<Fused>(sums[i][0], low, point);
      sums[i][1] = plus_dot_products<Fused>(sums[i][1], high, point);
    }
  }
}

/// Bit i is lane i.
HWY_INLINE uint32_t lanes_above(WordVec sums, WordVec thresholds) {
  uint8_t bytes[8] = {};
  hn::StoreMaskBits(words, hn::Gt(sums, thresholds), bytes);
  return bytes[0] | uint32_t{bytes[1]} << 8;
}

/// Holds one leaf's points as queries.
class FilteredLeaf {
 public:
  FilteredLeaf(const RoundedLeaves& leaves, size_t leaf_number)
      : leaves_(leaves), own_(leaf_number) {
    std::fill_n(thresholds_, leaf_capacity, INT32_MAX);
  }

  /// Sets the key limits of the queries from `offset` on, one a lane.
  HWY_INLINE void set_limit(size_t offset, Vec limit) {
    HWY_ALIGN double roots[lanes];
    hn::Store(hn::Sqrt(hn::Add(hn::ZeroIfNegative(limit), splat(IntegerFilter::underflow))),
              doubles, roots);
    const int32_t* squares = &leaves_.squares[own_ * leaf_capacity + offset];
    int32_t thresholds[lanes];
    for (size_t lane = 0; lane < lanes; ++lane)
      thresholds[lane] = filter().threshold_of_root(squares[lane], roots[lane]);
    std::copy_n(thresholds, lanes, thresholds_ + offset);
  }

  /// Filters a leaf, and returns whether any of its points may be within any query's limit.
  HWY_NOINLINE bool passes_any(size_t leaf_number) {
    const size_t word_count = filter().words();
    const size_t size = word_count * leaf_capacity;
    const int32_t* queries = &leaves_.words[own_ * size];
    const int32_t* others = &leaves_.words[leaf_number * size];
    const int32_t* squares = &leaves_.squares[leaf_number * leaf_capacity];
    uint32_t passed = 0;
    for (size_t first = 0; first < leaf_capacity; first += 4) {
      uint32_t hits = 0;
      for (size_t query = 0; query < leaf_capacity; query += 2 * word_lanes) {
        // Two vectors of queries by four points: enough sums to keep the multipliers busy.
        WordVec sums[4][2];
        for (size_t i = 0; i < 4; ++i) {
          sums[i][0] = sums[i][1] = hn::Set(words, -(squares[first + i] / 2));
        }
        add_dot_products(sums, others + first, leaf_capacity, queries + query, leaf_capacity,
                         word_count);
        for (size_t half = 0; half < 2; ++half) {
          const WordVec best =
              hn::Max(hn::Max(sums[0][half], sums[1][half]), hn::Max(sums[2][half], sums[3][half]));
          const size_t lane = query + half * word_lanes;
          hits |= lanes_above(best, hn::LoadU(words, thresholds_ + lane)) << lane;
        }
      }
      hits_[first / 4] = hits;
      passed |= hits;
    }
    return passed != 0;
  }

  /// Which blocks of four points of that leaf passed, for the group at `offset`.
  HWY_INLINE unsigned blocks_for(size_t offset) const {
    const uint32_t group = ((1U << lanes) - 1) << offset;
    unsigned blocks = 0;
    for (size_t block = 0; block < leaf_capacity / 4; ++block) {
      blocks |= ((hits_[block] & group) != 0 ? 1U : 0U) << block;
    }
    return blocks;
  }

 private:
  // NOLINTNEXTLINE(bugprone-unchecked-optional-access): only leaves that have one are filtered
  const IntegerFilter& filter() const { return *leaves_.filter; }

  const RoundedLeaves& leaves_;
  size_t own_;
  int32_t thresholds_[leaf_capacity];
  uint32_t hits_[leaf_capacity / 4] = {};  // for each block, a bit a query
};

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
