// The limits of the contract, and the check that holds coordinates to them.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

#include "core/error.hpp"

namespace kith::impl {

inline constexpr size_t most_rows = INT32_MAX;
inline constexpr size_t most_axes = 4096;
inline constexpr double largest_coordinate = 1e150;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// False for NaN too.
inline bool is_valid_coordinate(double value) noexcept {
  return std::abs(value) <= largest_coordinate;
}

/// `array` is the argument's name.
inline void require_coordinate(double value, const char* array, size_t row, size_t column) {
  if (is_valid_coordinate(value)) return;
  if (std::isnan(value)) {
    fail(ErrorCode::invalid_argument, array, ": row ", row, ", column ", column, " is NaN");
  }
  fail(ErrorCode::invalid_argument, array, ": row ", row, ", column ", column, " is ", value,
       ", but a coordinate must be finite and at most 1e150 in size");
}

inline void require_radius(double radius, const char* name = "radius") {
  require(radius >= 0, name, " is ", radius, ", but must be 0 or more");
}

}  // namespace kith::impl
