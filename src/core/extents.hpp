// The checks on the radii and box sides that every kind of index takes.
#pragma once

#include <cmath>
#include <span>

#include "core/error.hpp"

namespace kith::impl {

inline void require_radii(std::span<const double> radii) {
  for (size_t row = 0; row < radii.size(); ++row) {
    require(radii[row] >= 0, "radii: row ", row, " is ", radii[row], ", but must be 0 or more");
  }
}

/// Refuses NaN, and a low above its high unless `wraps(column)`. Both are rows of `dim` sides.
template <class Wraps>
void require_box_sides(std::span<const double> lows, const double* highs, size_t dim,
                       const Wraps& wraps) {
  for (size_t i = 0; i < lows.size(); ++i) {
    if (lows[i] <= highs[i]) continue;
    const size_t row = i / dim;
    const size_t column = i % dim;
    require(!std::isnan(lows[i]), "lows: row ", row, ", column ", column, " is NaN");
    require(!std::isnan(highs[i]), "highs: row ", row, ", column ", column, " is NaN");
    require(wraps(column), "lows: row ", row, ", column ", column, " is ", lows[i],
            ", which is above its high, ", highs[i]);
  }
}

inline void require_box_sides(std::span<const double> lows, const double* highs, size_t dim) {
  require_box_sides(lows, highs, dim, [](size_t) { return false; });
}

}  // namespace kith::impl
