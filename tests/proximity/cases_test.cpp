// Inputs of the kinds that have broken other libraries.
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "proximity/oracle.hpp"
#include "support/harness.hpp"

using namespace kith;
using namespace kith::test;

namespace {

using Numbers = std::vector<double>;
using RowList = std::vector<int32_t>;

}  // namespace

BOOST_AUTO_TEST_CASE(ties_go_to_the_lower_row_for_every_k) {
  Cloud cloud = grid_cloud(5);
  cloud.coords.insert(cloud.coords.end(), {1.5, 1.5});
  const RowList order{6, 7, 11, 12};
  for (const ptrdiff_t k : {1, 2, 3, 4}) {
    const RowList rows = all_nearest(Points(cloud.coords, 2), k).rows;
    BOOST_TEST(RowList(rows.end() - k, rows.end()) == RowList(order.begin(), order.begin() + k));
  }
}

BOOST_AUTO_TEST_CASE(a_twin_is_a_neighbour_but_the_row_itself_is_not) {
  BOOST_TEST(all_nearest(Points(Numbers{0, 0, 5}, 1), 1).rows == (RowList{1, 0, 0}));
  const Points points(Numbers{0, 0, -0.0, 0, 3, 4}, 2);
  for (const double radius : {0, 1}) {
    BOOST_TEST((edge_list(pairs_within(points, radius)) == EdgeList{{0, 1, 0}}));
  }
}

BOOST_AUTO_TEST_CASE(a_reported_distance_serves_as_a_radius) {
  std::vector<OracleMetric> metrics = all_metrics(2);
  metrics.push_back({2, {}, earth_radius});
  metrics.push_back({.is_cosine = true});
  for (const OracleMetric& metric : metrics) {
    for (uint64_t seed = 0; seed < 100; ++seed) {
      const Points points = metric.points(uniform_cloud(2, 2, seed));
      const double distance = all_nearest(points, 1).distances[0];
      BOOST_TEST(count_pairs_within(points, distance) == 1);
      BOOST_TEST(count_pairs_within(points, std::nextafter(distance, 0)) == 0);
    }
  }
  BOOST_TEST(count_pairs_within(Points(Numbers{0, 0, 0, 1, 1, 1}, 3), std::sqrt(3.0)) == 1);
}

BOOST_AUTO_TEST_CASE(an_outlier_does_not_blur_the_rest) {
  Cloud cloud = grid_cloud(5);
  for (double& value : cloud.coords) value /= 1024;
  cloud.coords.insert(cloud.coords.end(), {1e9, 1e9});
  for (const int32_t method : methods_serving(2)) {
    BOOST_TEST(
        pairs_within(Points(cloud.coords, 2), 1.25 / 1024, Options().method(method)).count() == 40);
  }
}

BOOST_AUTO_TEST_CASE(geometric_spacing_on_a_small_stack) {
  for (const size_t dim : {1, 2, 5}) {
    Cloud cloud{"halving", dim, {}};
    for (int i = 0; i < 400; ++i) cloud.coords.insert(cloud.coords.end(), dim, std::ldexp(1.0, -i));
    const Neighbours expected = ProximityOracle(cloud, {}).all_nearest(3);
    for (const int32_t method : methods_serving(dim)) {
      Neighbours found;
      on_small_stack(
          [&] { found = all_nearest(Points(cloud.coords, dim), 3, Options().method(method)); });
      BOOST_TEST((found == expected));
    }
  }
}

// Quadratic work on these would take minutes.
BOOST_AUTO_TEST_CASE(a_great_many_repeats_on_a_small_stack) {
  constexpr int64_t count = 300'000;
  constexpr int64_t copies = count / 3;
  for (const auto& [dim, p] : {std::pair{1, 2.0}, {3, 1.0}, {5, 2.0}, {2, 3.0}}) {
    Numbers coords;
    for (int64_t row = 0; row < count; ++row) {
      coords.insert(coords.end(), dim, static_cast<double>(row % 3));
    }
    const Points points(coords, dim, Metric::minkowski(p));
    for (const int32_t method : methods_serving(dim)) {
      if (method == KITH_METHOD_BRUTE_FORCE || (dim > 3 && method > KITH_METHOD_CELLTREE)) continue;
      BOOST_TEST_INFO_SCOPE("dim " << dim << ", method " << method);
      Options options;
      options.method(method);
      on_small_stack([&] {
        const RowList rows = all_nearest(points, 2, options).rows;
        BOOST_TEST(RowList(rows.end() - 4, rows.end()) == (RowList{1, 4, 2, 5}));
        BOOST_TEST(
            (edge_list(closest_pairs(points, 2, options)) == EdgeList{{0, 3, 0}, {0, 6, 0}}));
        BOOST_TEST(count_pairs_within(points, 0, options) == count * (copies - 1) / 2);
      });
    }
    const double step = std::pow(dim, 1 / p);
    BOOST_TEST(count_pairs_within(points, step * 1.001) -
                   count_pairs_within(points, step * 0.999) ==
               2 * copies * copies);
    BOOST_TEST((closest_triple(points, KITH_TRIPLE_PERIMETER) == Triple{{0, 3, 6}, 0}));
    BOOST_TEST(farthest_pair(points).second()[0] == 2);
  }
}

// The pairs crowd into one bucket of the sort, which then has to be dealt again.
BOOST_AUTO_TEST_CASE(many_pairs_among_a_few_of_many_rows) {
  constexpr int32_t crowd = 700;
  constexpr int32_t count = 1'500'000;
  Numbers coords(count);
  for (int32_t row = 0; row < count; ++row) coords[row] = row < crowd ? row / 1024.0 : 2.0 * row;
  coords.back() -= 1;
  EdgeList expected;
  for (int32_t a = 0; a < crowd; ++a) {
    for (int32_t b = a + 1; b < crowd; ++b) expected.emplace_back(a, b, (b - a) / 1024.0);
  }
  expected.emplace_back(count - 2, count - 1, 1);
  const Points points(coords, 1);
  for (const size_t threads : {1, 7}) {
    BOOST_TEST((edge_list(pairs_within(points, 1, Options().threads(threads))) == expected));
  }
}

BOOST_AUTO_TEST_CASE(places_beyond_the_neighbours_are_padded) {
  const Points points(Numbers{0, 1, 3}, 1);
  const Neighbours nearest = all_nearest(points, 5);
  BOOST_TEST(RowList(nearest.rows.begin(), nearest.rows.begin() + 5) ==
             (RowList{1, 2, -1, -1, -1}));
  BOOST_TEST(nearest.distances[1] == 3);
  BOOST_TEST(nearest.distances[2] == HUGE_VAL);
  BOOST_TEST(all_nearest(points, 0).rows.empty());
  BOOST_TEST(closest_pairs(points, SIZE_MAX).count() == 3);
  BOOST_TEST(nearest_graph(points, SIZE_MAX).count() == 3);
}

BOOST_AUTO_TEST_CASE(the_date_line_and_the_poles) {
  const Metric earth = Metric::great_circle(earth_radius);
  const auto distance = [&](const Numbers& places) {
    return all_nearest(Points(places, 2, earth), 1).distances[0];
  };
  BOOST_TEST(std::round(distance({0, 179.9, 0, -179.9})) == 22'239);
  BOOST_TEST(distance({90, 0, 90, 120}) == 0);
  BOOST_TEST(distance({10, 180, 10, -540}) == 0);
  BOOST_TEST(std::round(distance({0, 0, 0, 180})) == 20'015'114);
}

BOOST_AUTO_TEST_CASE(a_periodic_edge) {
  const Metric ring = Metric::periodic(2, Numbers{1});
  const auto distance = [&](const Numbers& places) {
    return all_nearest(Points(places, 1, ring), 1).distances[0];
  };
  BOOST_TEST(std::abs(distance({0.01, 0.99}) - 0.02) < 1e-15);
  BOOST_TEST(distance({-0.01, 0.99}) < 1e-15);
  BOOST_TEST(distance({1.0, 0}) == 0);
}
