// Arithmetic without rounding, for the cases that floating-point filters cannot decide.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

namespace kith::impl {

__extension__ using Int128 = __int128;

constexpr int sign_of(Int128 value) noexcept { return value > 0 ? 1 : value < 0 ? -1 : 0; }

/// A binary fraction of any length that a polynomial of degree 5 in valid coordinates can need. It
/// never allocates, and works only on the limbs in use, so its cost follows the input's spread.
class Exact {
 public:
  /// `value` is finite.
  Exact(double value) noexcept;
  Exact(const Exact& other) noexcept
      : sign_(other.sign_), size_(other.size_), exponent_(other.exponent_) {
    std::copy_n(other.limbs_, size_, limbs_);
  }
  Exact& operator=(const Exact&) = delete;

  friend int sign_of(const Exact& value) noexcept { return value.sign_; }
  friend Exact operator+(const Exact& a, const Exact& b) noexcept { return sum(a, b, b.sign_); }
  friend Exact operator-(const Exact& a, const Exact& b) noexcept { return sum(a, b, -b.sign_); }
  friend Exact operator*(const Exact& a, const Exact& b) noexcept;

  /// The quotient, rounded to the nearest double with ties to even; never -0. The numerator has
  /// degree 4 at most, and the denominator, which is not 0, degree 3.
  friend double rounded_quotient(const Exact& numerator, const Exact& denominator) noexcept;

 private:
  // A coordinate's bits lie between 2^-1074 and 2^500. Five such spans fill 123 limbs; the rest
  // allows for carries and for the unused ends of two factors' limbs.
  static constexpr int capacity = 132;

  Exact() noexcept {}
  static Exact sum(const Exact& a, const Exact& b, int b_sign) noexcept;
  static bool is_smaller_in_size(const Exact& a, const Exact& b) noexcept;
  int end() const noexcept { return exponent_ + size_; }
  uint64_t limb_at(int place) const noexcept {
    return place >= exponent_ && place < end() ? limbs_[place - exponent_] : 0;
  }
  double leading_limbs() const noexcept;
  void trim() noexcept;

  // The value is sign_ times the sum of limbs_[i] * 2^(64 * (exponent_ + i)). No end limb is 0.
  int sign_ = 0;
  int size_ = 0;
  int exponent_ = 0;
  uint64_t limbs_[capacity];
};

/// Writes the differences a[i] - b[i], all scaled by one power of two, as integers under 2^bits in
/// size. Returns false if that would round anything. Lattices nearly always fit.
template <size_t Count>
bool differences_as_integers(const std::array<double, Count>& a, const std::array<double, Count>& b,
                             int bits, std::array<int64_t, Count>& integers) noexcept {
  std::array<double, Count> heads;
  std::array<double, Count> tails;
  double largest = 0x1p-900;
  for (size_t i = 0; i < Count; ++i) {
    // Knuth's two-sum: the head and the tail add up to the true difference.
    heads[i] = a[i] - b[i];
    const double taken = a[i] - heads[i];
    tails[i] = (a[i] - (heads[i] + taken)) + (taken - b[i]);
    largest = std::max(largest, std::abs(heads[i]));
  }
  const auto power_of_two = [](int64_t power) {
    return std::bit_cast<double>((1023 + power) << 52);
  };
  const int64_t shift = bits + 1022 - (std::bit_cast<int64_t>(largest) >> 52);
  bool exact = true;
  const auto scaled = [&](double value) {
    const auto integer = static_cast<int64_t>(value * power_of_two(shift));
    exact &= static_cast<double>(integer) * power_of_two(-shift) == value;
    return integer;
  };
  for (size_t i = 0; i < Count; ++i) {
    integers[i] = scaled(heads[i]) + (tails[i] != 0 ? scaled(tails[i]) : 0);
  }
  return exact;
}

/// The same for the steps from `origin` to points in 3-D, and far quicker. It serves only if the
/// coordinates, other than zeros, are within a factor of about 2^(bits - 54) of one another: then
/// all are multiples of the last place of the least.
template <size_t Count>
[[gnu::always_inline]] inline bool steps_as_integers(const double* const* points,
                                                     const double* origin, int bits,
                                                     int64_t* steps) noexcept {
  const auto point = [&](size_t i) { return i < Count ? points[i] : origin; };
  uint64_t most = 0;
  uint64_t least = UINT64_MAX;
#pragma GCC unroll 15
  for (size_t i = 0; i < 3 * (Count + 1); ++i) {
    const uint64_t size = std::bit_cast<uint64_t>(point(i / 3)[i % 3]) << 1;
    most = std::max(most, size);
    least = std::min(least, size - 1);  // a zero wraps round
  }
  const auto exponent = static_cast<int64_t>(least >> 53);
  if (exponent < 64 || static_cast<int64_t>(most >> 53) - exponent > bits - 54) return false;
  const auto scale = std::bit_cast<double>((1023 + 1075 - exponent) << 52);
#pragma GCC unroll 12
  for (size_t i = 0; i < 3 * Count; ++i) {
    steps[i] = static_cast<int64_t>(points[i / 3][i % 3] * scale) -
               static_cast<int64_t>(origin[i % 3] * scale);
  }
  return true;
}

}  // namespace kith::impl
