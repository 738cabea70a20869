// Selection by Hoare's FIND (1961), with the median of three as its pivot. Each C++ library's
// nth_element leaves the two sides in an order of its own, and a saved index would show that order.
// It takes linear time on average. After too many poor pivots it sorts, so O(n log n) at worst.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace kith::impl {

/// Puts the `count` rows of least key first. No two keys may be equal.
template <class KeyOf>
void select_least(std::span<int32_t> rows, size_t count, const KeyOf& key_of) {
  if (count >= rows.size()) return;
  const auto is_less = [&](int32_t a, int32_t b) { return key_of(a) < key_of(b); };
  size_t begin = 0;
  size_t end = rows.size();
  for (auto rounds = 2 * std::bit_width(end); rounds != 0 && end - begin > 3; --rounds) {
    size_t low = begin + 1;
    size_t high = begin + (end - begin) / 2;
    if (is_less(rows[high], rows[low])) std::swap(low, high);
    if (is_less(rows[end - 1], rows[high]))
      high = is_less(rows[end - 1], rows[low]) ? low : end - 1;
    std::swap(rows[begin], rows[high]);

    // The least and the greatest of the three stop the scans.
    const auto pivot = key_of(rows[begin]);
    for (low = begin + 1, high = end - 1;; ++low, --high) {
      while (key_of(rows[low]) < pivot) ++low;
      while (pivot < key_of(rows[high])) --high;
      if (low >= high) break;
      std::swap(rows[low], rows[high]);
    }
    (low <= count ? begin : end) = low;
  }
  std::ranges::sort(rows.subspan(begin, end - begin), is_less);
}

}  // namespace kith::impl
