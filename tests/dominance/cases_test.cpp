// Inputs whose answers are known without an oracle.
#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numeric>

#include "dominance/oracle.hpp"
#include "support/random.hpp"

using namespace kith;
using namespace kith::test;
using Counts = std::vector<int32_t>;
using Numbers = std::vector<double>;
using Integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                              boost::multiprecision::et_off>;

namespace {

// The weak rule's sum for the last of some rising points, which is the sum of all the weights.
double total_of(const Numbers& weights) {
  Numbers coords(weights.size());
  std::iota(coords.begin(), coords.end(), 0);
  return weighted_ranks(Points(coords, 1), weights, KITH_DOMINANCE_WEAK).back();
}

// Exact, in units of the least subnormal.
Integer units_of(double value) {
  int exponent = 0;
  const auto significand = static_cast<int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  const Integer one = 1;
  return significand * (one << (exponent + 1074)) / (one << 53);
}

}  // namespace

BOOST_AUTO_TEST_CASE(the_three_rules) {
  const Points points(Numbers{1, 1, 1, 1, 1, 2, 2, 3}, 2);
  BOOST_TEST(ranks(points, KITH_DOMINANCE_STRICT) == Counts({0, 0, 0, 3}));
  BOOST_TEST(ranks(points, KITH_DOMINANCE_PARETO) == Counts({0, 0, 2, 3}));
  BOOST_TEST(ranks(points, KITH_DOMINANCE_WEAK) == Counts({2, 2, 3, 4}));
  BOOST_TEST(fronts(points, KITH_DOMINANCE_STRICT) == Counts({1, 1, 1, 0}));
  BOOST_TEST(fronts(points, KITH_DOMINANCE_PARETO) == Counts({2, 2, 1, 0}));
  BOOST_TEST(fronts(points, KITH_DOMINANCE_PARETO, Counts{-1, 1}) == Counts({1, 1, 0, 0}));
}

BOOST_AUTO_TEST_CASE(ecdf_in_three_dimensions) {
  const Points points(Numbers{1, 1, 1, 2, 3, 2, 3, 2, 3, 4, 4, 4}, 3);
  BOOST_TEST(ranks(points, KITH_DOMINANCE_WEAK) == Counts({1, 2, 2, 4}));
}

BOOST_AUTO_TEST_CASE(repeated_objectives) {
  Numbers coords;
  Counts expected;
  for (int copy = 0; copy < 100; ++copy) {
    coords.insert(coords.end(), {1, 2, 3, 4, 5, 5, 4, 3, 2, 1, 6, 6, 6, 6, 6});
    expected.insert(expected.end(), {1, 1, 0});
  }
  BOOST_TEST(fronts(Points(coords, 5)) == expected);
}

BOOST_AUTO_TEST_CASE(a_long_front) {
  Numbers coords;
  for (double step = 0; coords.size() < 22'000; ++step) coords.insert(coords.end(), {step, -step});
  coords.insert(coords.end(), {5000, -5001});
  std::vector<uint8_t> expected(11'000, 1);
  expected.push_back(0);
  BOOST_TEST((maxima(Points(coords, 2)) == expected));
}

BOOST_AUTO_TEST_CASE(a_chain_of_a_million_fronts_on_a_small_stack) {
  Counts expected(1'000'000);
  std::iota(expected.begin(), expected.end(), 0);
  for (const size_t dim : {2, 5}) {
    Numbers coords;
    for (const int32_t front : expected) coords.insert(coords.end(), dim, -front);
    Counts found;
    on_small_stack([&] { found = fronts(Points(coords, dim)); });
    BOOST_TEST((found == expected));
  }
}

BOOST_AUTO_TEST_CASE(a_million_equal_rows) {
  constexpr int32_t count = 1'000'000;
  const Points points(Numbers(size_t{3} * count, 7), 3);
  BOOST_TEST(std::ranges::count(ranks(points, KITH_DOMINANCE_WEAK), count) == count);
  BOOST_TEST(std::ranges::count(maxima(points), 1) == count);
}

BOOST_AUTO_TEST_CASE(coordinates_are_compared_as_given) {
  const Numbers coords{10, 179, 20, -179, 30, 180};
  const Counts expected{0, 0, 2};
  BOOST_TEST(ranks(Points(coords, 2, Metric::great_circle(1))) == expected);
  BOOST_TEST(ranks(Points(coords, 2, Metric::periodic(2, Numbers{7, 7}))) == expected);
  const std::vector<float> strided{10, 179, 99, 20, -179, 99, 30, 180};
  BOOST_TEST(ranks(Points::borrow(strided, 2, 3)) == expected);
  const Numbers wide(strided.begin(), strided.end());
  BOOST_TEST(ranks(Points::borrow(wide, 2, 3)) == expected);
}

BOOST_AUTO_TEST_CASE(sums_are_rounded_once) {
  BOOST_TEST(total_of({1e150, 5e-324, -1e150}) == 5e-324);
  BOOST_TEST(total_of({0x1p53, 1}) == 0x1p53);
  BOOST_TEST(total_of({0x1p53, 1, 1e-300}) == 0x1p53 + 2);
  BOOST_TEST(total_of({-0x1p53, -3}) == -0x1p53 - 4);
  BOOST_TEST(total_of(Numbers(10, 0.1)) == 1);
  BOOST_TEST(!std::signbit(total_of({-0.0, -0.0})));
  BOOST_TEST(!std::signbit(total_of({-3, 3})));
}

BOOST_AUTO_TEST_CASE(sums_are_the_nearest_doubles) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const size_t spread = 1 + random.below(trial % 2 == 0 ? 70 : 1500);
    const int lowest = static_cast<int>(random.below(1560 - spread)) - 1070;
    Numbers weights(1 + random.below(40));
    Integer exact = 0;
    for (double& weight : weights) {
      weight = std::ldexp(random.uniform(-1, 1), lowest + static_cast<int>(random.below(spread)));
      exact += units_of(weight);
    }
    const double sum = total_of(weights);
    for (const double way : {-1e300, 1e300}) {
      BOOST_TEST((abs(units_of(sum) - exact) <= abs(units_of(std::nextafter(sum, way)) - exact)));
    }
  }
}
