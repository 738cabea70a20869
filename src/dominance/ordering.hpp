// A stable sort by keys of several 64-bit words, on top of the vector sort of single words.
#pragma once

#include <bit>
#include <cstdint>
#include <span>

#include "core/job.hpp"
#include "metric/point_set.hpp"

namespace kith::impl::dominance {

/// An integer that orders as `value` does, with -0 equal to 0.
inline uint64_t key_of(double value) noexcept {
  constexpr uint64_t middle = uint64_t{1} << 63;
  const auto bits = std::bit_cast<uint64_t>(value);
  const uint64_t negative = 0 - (bits >> 63);
  return middle + (((bits & ~middle) ^ negative) - negative);
}

/// `read(word, items, keys)` stores that word of each item's key.
using KeyReader = FunctionRef<void(size_t, std::span<const int32_t>, uint64_t*)>;

struct Ordering {
  static constexpr uint16_t differs = UINT16_MAX;

  /// Whether the item in this place has the same key as the one before it.
  bool repeats(size_t place) const noexcept { return shared_words[place] != differs; }

  Array<int32_t> items;
  Array<uint16_t> shared_words;  // how many are known to match the place before, or `differs`
};

/// The items 0 to count - 1 by ascending key, word 0 first. A later word is read only for items
/// that tie on the earlier ones.
Ordering sort_items(Job& job, size_t count, size_t words, KeyReader read);

/// The rows by their coordinate on one axis.
Array<int32_t> sort_rows(Job& job, const Rows<double>& points, size_t axis);

}  // namespace kith::impl::dominance
