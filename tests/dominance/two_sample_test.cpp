// The two-sample statistics against their definitions. scipy_check.py covers one dimension too.
#include <algorithm>
#include <bit>
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "dominance/oracle.hpp"

using namespace kith;
using namespace kith::test;
using boost::test_tools::tolerance;

namespace {

struct Statistics {
  double kolmogorov_smirnov = 0;
  double cramer_von_mises = 0;
};

// The gaps are integers, so equal statistics come out equal.
Statistics by_definition(const Cloud& first, const Cloud& second, const Order& weak) {
  const auto n = static_cast<double>(first.count());
  const auto m = static_cast<double>(second.count());
  double largest = 0;
  double squares = 0;
  for (const Cloud* sample : {&first, &second}) {
    for (size_t row = 0; row < sample->count(); ++row) {
      const double* point = (*sample)[row];
      const double gap = m * weak.rank(point, first) - n * weak.rank(point, second);
      largest = std::max(largest, std::abs(gap));
      squares += gap * gap;
    }
  }
  return {largest / (n * m), squares / (n * m * (n + m) * (n + m))};
}

// The rows whose bit is set, and the others.
std::pair<Cloud, Cloud> split(const Cloud& pool, unsigned bits) {
  std::pair<Cloud, Cloud> parts{{"", pool.dim, {}}, {"", pool.dim, {}}};
  for (size_t row = 0; row < pool.count(); ++row) {
    auto& coords = ((bits >> row & 1) != 0 ? parts.first : parts.second).coords;
    coords.insert(coords.end(), pool[row], pool[row + 1]);
  }
  return parts;
}

Points points_of(const Cloud& cloud) { return {cloud.coords, cloud.dim}; }

}  // namespace

BOOST_AUTO_TEST_CASE(statistics_in_1_to_12_dimensions) {
  for (size_t dim = 1; dim <= 12; ++dim) {
    const Order weak = all_orders(dim, dim)[KITH_DOMINANCE_WEAK];
    // On a line, ties make the Cramer-von Mises statistic take mean ranks.
    const Cloud first = dim == 1 ? uniform_cloud(300, 1, 1) : tied_cloud(300, weak.senses, 9, 1);
    const Cloud second = dim == 1 ? uniform_cloud(451, 1, 2) : tied_cloud(451, weak.senses, 9, 2);
    const Statistics expected = by_definition(first, second, weak);
    const Points one = points_of(first);
    const Points other = points_of(second);
    const double ks_p = kolmogorov_smirnov(one, other, weak.senses, 20, 5).p_value;
    const double cvm_p = cramer_von_mises(one, other, weak.senses, 20, 5).p_value;
    for (const auto& [name, options] : all_points_settings()) {
      BOOST_TEST_INFO_SCOPE(dim << "-D, " << name);
      const TwoSampleResult ks = kolmogorov_smirnov(one, other, weak.senses, 20, 5, options);
      const TwoSampleResult cvm = cramer_von_mises(one, other, weak.senses, 20, 5, options);
      BOOST_TEST(ks.statistic == expected.kolmogorov_smirnov);
      BOOST_TEST(cvm.statistic == expected.cramer_von_mises);
      BOOST_TEST(ks.p_value == ks_p);
      BOOST_TEST(cvm.p_value == cvm_p);
    }
  }
}

BOOST_AUTO_TEST_CASE(p_values_approach_the_share_of_all_splits) {
  const Order weak = all_orders(2, 1)[KITH_DOMINANCE_WEAK];
  for (const uint64_t seed : {1, 2, 3}) {
    const Cloud pool = tied_cloud(11, weak.senses, 4, seed);
    const auto [first, second] = split(pool, 0b1111);
    const Statistics observed = by_definition(first, second, weak);
    Statistics shares;
    constexpr double splits = 330;
    for (unsigned bits = 0; bits < 1U << 11; ++bits) {
      if (std::popcount(bits) != 4) continue;
      const auto [left, right] = split(pool, bits);
      const Statistics found = by_definition(left, right, weak);
      shares.kolmogorov_smirnov +=
          (found.kolmogorov_smirnov >= observed.kolmogorov_smirnov) / splits;
      shares.cramer_von_mises += (found.cramer_von_mises >= observed.cramer_von_mises) / splits;
    }
    const Points one = points_of(first);
    const Points other = points_of(second);
    // Four standard errors.
    BOOST_TEST(std::abs(kolmogorov_smirnov(one, other, weak.senses, 160'000, 1).p_value -
                        shares.kolmogorov_smirnov) < 0.005);
    BOOST_TEST(std::abs(cramer_von_mises(one, other, weak.senses, 160'000, 1).p_value -
                        shares.cramer_von_mises) < 0.005);
  }
}

BOOST_AUTO_TEST_CASE(the_extremes_of_a_p_value) {
  Cloud cloud = uniform_cloud(200, 3, 1);
  const Points near = points_of(cloud);
  for (double& value : cloud.coords) value += 2;
  const Points far = points_of(cloud);
  for (const auto test : {kolmogorov_smirnov, cramer_von_mises}) {
    BOOST_TEST(std::isnan(test(near, far, {}, 0, 1, nullptr).p_value));
    BOOST_TEST(test(near, far, {}, 99, 1, nullptr).p_value == 0.01);
    BOOST_TEST(test(near, near, {}, 99, 1, nullptr).statistic == 0);
    BOOST_TEST(test(near, near, {}, 99, 1, nullptr).p_value == 1);
  }
}

BOOST_AUTO_TEST_CASE(a_p_value_follows_the_seed_and_not_the_order_of_rows) {
  const int32_t larger[] = {1};
  Cloud cloud = tied_cloud(90, larger, 8, 1);
  const Points first = points_of(cloud);
  std::ranges::reverse(cloud.coords);
  const Points second = points_of(tied_cloud(70, larger, 8, 2));
  const double p_value = cramer_von_mises(first, second, {}, 9999, -7).p_value;
  BOOST_TEST(cramer_von_mises(points_of(cloud), second, {}, 9999, -7).p_value == p_value);
  BOOST_TEST(cramer_von_mises(first, second, {}, 9999, 8).p_value != p_value);
}

// The bindings' tests expect the same numbers.
BOOST_AUTO_TEST_CASE(a_seed_always_gives_the_same_splits) {
  const Points first(std::vector<double>{1, 2, 3, 5}, 1);
  const Points second(std::vector<double>{4, 6, 7, 8}, 1);
  BOOST_TEST(kolmogorov_smirnov(first, second, {}, 999, -7).p_value == 0.23);
  BOOST_TEST(cramer_von_mises(first, second, {}, 999, -7).p_value == 0.066);
}

BOOST_AUTO_TEST_CASE(sums_of_squares_past_64_bits) {
  constexpr size_t count = 100'000;
  const Points low(std::vector<double>(2 * count, 0), 2);
  const Points high(std::vector<double>(2 * count, 1), 2);
  BOOST_TEST(cramer_von_mises(low, high).statistic == count / 4.0, tolerance(1e-15));
}
