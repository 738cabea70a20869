// The fused multiply-add in integers, against the processor's own.
#include <bit>
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "platform/arithmetic.hpp"
#include "support/random.hpp"

namespace kith::test {
namespace {

double by_the_processor(double a, double b, double c) {
  asm("vfmadd231sd %2, %1, %0" : "+x"(c) : "x"(a), "x"(b));
  return c;
}

boost::test_tools::assertion_result has_fma(boost::unit_test::test_unit_id /*test*/) {
  return __builtin_cpu_supports("fma") != 0;
}

BOOST_AUTO_TEST_CASE(a_fused_multiply_add_rounds_once, *boost::unit_test::precondition(has_fma)) {
  Random random(1);
  const auto between = [&](int low, int high) {
    return low + static_cast<int>(random.uniform() * (high - low + 1));
  };
  // Few digits make ties and zeros common.
  const auto near_power = [&](int power) {
    const int digits = between(0, 1) == 0 ? 53 : between(0, 53);
    const double whole = std::floor(std::ldexp(random.uniform(), digits));
    return std::ldexp(between(0, 1) == 0 ? whole : -whole, std::min(power, 1023) - digits);
  };
  size_t wrong = 0;
  for (int i = 0; i < 2'000'000; ++i) {
    const int power = i % 2 == 0 ? between(-1130, -960) : between(-1400, 1100);
    const int share = power / 2 + between(-400, 400);
    const double a = near_power(share);
    const double b = near_power(power - share);
    const int gap = i % 5 == 0 ? between(-2000, 2000) : between(-130, 130);
    const double c = i % 3 == 0 && std::isfinite(a * b) ? -(a * b) : near_power(power + gap);
    if (std::bit_cast<uint64_t>(platform::fused_multiply_add(a, b, c)) !=
        std::bit_cast<uint64_t>(by_the_processor(a, b, c))) {
      ++wrong;
    }
  }
  BOOST_TEST(wrong == 0U);
}

}  // namespace
}  // namespace kith::test
