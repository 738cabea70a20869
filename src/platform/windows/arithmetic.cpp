// MinGW's fma rounds several times, so this one adds in integers. Bits that the smaller term loses
// set its last bit, which lies far below the result's and so decides only ties.
#include "platform/arithmetic.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

namespace kith::platform {
namespace {

__extension__ using Wide = __int128;

// digits * 2^power
struct Term {
  Wide digits;
  int power;
};

// With 53 bits of digits.
Term term_of(double value) {
  int power = 0;
  const auto digits = static_cast<int64_t>(std::frexp(value, &power) * 0x1p53);
  return {digits, power - 53};
}

Wide low_bits(Wide digits, int count) { return digits & ((Wide{1} << count) - 1); }

double nearest_to(Term term) {
  constexpr int least_power = -1074;
  const Wide size = term.digits < 0 ? -term.digits : term.digits;
  const auto high = static_cast<int>(std::bit_width(static_cast<uint64_t>(size >> 64)));
  const int length =
      high != 0 ? 64 + high : static_cast<int>(std::bit_width(static_cast<uint64_t>(size)));
  const int dropped = std::max({0, length - 53, least_power - term.power});
  auto kept = static_cast<int64_t>(size >> dropped);
  if (2 * low_bits(size, dropped) + (kept & 1) > Wide{1} << dropped) ++kept;
  const double rounded = std::ldexp(static_cast<double>(kept), term.power + dropped);
  return term.digits < 0 ? -rounded : rounded;
}

}  // namespace

double fused_multiply_add(double a, double b, double c) noexcept {
  if (a == 0 || b == 0) return a * b + c;
  if (c == 0) return a * b;
  const Term first = term_of(a);
  const Term second = term_of(b);
  const Term third = term_of(c);
  // Each fills 125 or 126 bits.
  Term large{first.digits * second.digits << 20, first.power + second.power - 20};
  Term small{third.digits << 73, third.power - 73};
  if (large.power < small.power) std::swap(large, small);
  const int shift = std::min(large.power - small.power, 126);
  const Wide aligned = small.digits >> shift | (low_bits(small.digits, shift) != 0 ? 1 : 0);
  return nearest_to({large.digits + aligned, large.power});
}

}  // namespace kith::platform
