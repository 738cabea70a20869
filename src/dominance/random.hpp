// Seeded numbers that are the same everywhere: SplitMix64 (Steele, Lea and Flood 2014).
#pragma once

#include <cstdint>

namespace kith::impl::dominance {

__extension__ using Wide = unsigned __int128;

class Random {
 public:
  /// One of a seed's unrelated streams.
  Random(uint64_t seed, uint64_t stream) noexcept : state_(mix(mix(seed + step) + stream)) {}

  /// In [0, bound). No value is favoured by more than bound / 2^64.
  uint64_t below(uint64_t bound) noexcept {
    state_ += step;
    return static_cast<uint64_t>(Wide{mix(state_)} * bound >> 64);
  }

 private:
  static constexpr uint64_t step = 0x9E3779B97F4A7C15;

  static constexpr uint64_t mix(uint64_t bits) noexcept {
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
  }

  uint64_t state_;
};

}  // namespace kith::impl::dominance
