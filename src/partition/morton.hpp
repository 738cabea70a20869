// Morton keys: the bits of a point's cell numbers along up to four axes, interleaved.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "core/limits.hpp"

namespace kith::impl {

/// Moves bit i of `cell`, which has at most 64 / Dim bits, to bit i * Dim.
template <size_t Dim>
constexpr uint64_t spread_bits(uint64_t cell) noexcept {
  if constexpr (Dim > 1) {
    // Each step halves the groups of bits and moves the upper halves into place.
    constexpr auto masks = [] {
      std::array<uint64_t, 5> all{};
      for (size_t step = 0; step < all.size(); ++step) {
        const size_t group = size_t{1} << step;
        for (size_t bit = 0; bit < 64 / Dim; ++bit) {
          all[step] |= uint64_t{1} << (bit / group * group * Dim + bit % group);
        }
      }
      return all;
    }();
    for (int step = Dim < 4 ? 4 : 3; step >= 0; --step) {
      cell = (cell | cell << ((Dim - 1) << step)) & masks[step];
    }
  }
  return cell;
}

template <size_t Dim>
struct Bounds {
  Bounds() noexcept {
    lows.fill(infinity);
    highs.fill(-infinity);
  }
  void add(const double* low, const double* high) noexcept {
    for (size_t axis = 0; axis < Dim; ++axis) {
      lows[axis] = std::min(lows[axis], low[axis]);
      highs[axis] = std::max(highs[axis], high[axis]);
    }
  }

  std::array<double, Dim> lows;
  std::array<double, Dim> highs;
};

/// A grid of cubic cells over a box.
template <size_t Dim>
class MortonGrid {
 public:
  /// Keys get at most `key_bits` bits.
  MortonGrid(const Bounds<Dim>& bounds, size_t key_bits) noexcept : lows_(bounds.lows) {
    for (size_t axis = 0; axis < Dim; ++axis) {
      side_ = std::max(side_, bounds.highs[axis] - bounds.lows[axis]);
    }
    // The half keeps the box's far side inside the last cell.
    const double cells =
        std::ldexp(1.0, static_cast<int>(std::min<size_t>(key_bits / Dim, 32))) - 0.5;
    scale_ = side_ > 1e-290 ? cells / side_ : 0;
  }

  /// False if the box is a point, or too small to divide.
  bool separates() const noexcept { return scale_ != 0; }
  bool is_point() const noexcept { return side_ == 0; }

  /// `point` lies in the box.
  uint64_t key(const double* point) const noexcept {
    uint64_t key = 0;
    for (size_t axis = 0; axis < Dim; ++axis) {
      const auto cell = static_cast<int64_t>((point[axis] - lows_[axis]) * scale_);
      key = key << 1 | spread_bits<Dim>(static_cast<uint64_t>(cell));
    }
    return key;
  }

 private:
  std::array<double, Dim> lows_;
  double side_ = 0;
  double scale_;
};

}  // namespace kith::impl
