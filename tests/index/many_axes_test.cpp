// Queries in many axes, which go through the integer filter, on inputs that sit on its margin.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <sstream>

#include "index/model.hpp"
#include "support/harness.hpp"
#include "support/heap/heap_watch.hpp"
#include "support/oracle_metric.hpp"
#include "support/random.hpp"

namespace kith::test {
namespace {

constexpr size_t count = 700;
constexpr size_t query_count = 14;

// Among the even ids if `evens_only`.
IdNeighbours by_sorting(const Cloud& cloud, const OracleMetric& metric, size_t k, double radius,
                        bool evens_only) {
  IdNeighbours nearest;
  for (size_t query = count; query < cloud.count(); ++query) {
    std::vector<std::pair<double, int64_t>> all;
    for (size_t id = 0; id < count; id += evens_only ? 2 : 1) {
      all.emplace_back(metric.key(cloud[query], cloud[id], cloud.dim), id);
    }
    std::ranges::sort(all);
    for (const auto& [key, id] : std::span(all).first(k)) {
      const bool is_within = metric.distance_of(key) <= radius;
      nearest.ids.push_back(is_within ? id : -1);
      nearest.distances.push_back(is_within ? metric.distance_of(key) : HUGE_VAL);
    }
  }
  return nearest;
}

// One at a time, and each also with its last neighbour's distance as the limit.
void check_singly(const PointIndex& index, std::span<const double> queries, size_t k,
                  const IdNeighbours& expected, const kith_options* options) {
  const size_t dim = index.dim();
  for (size_t row = 0; row < query_count; ++row) {
    for (const double radius : {HUGE_VAL, expected.distances[row * k + k - 1]}) {
      const IdNeighbours found =
          index.nearest_where(queries.subspan(row * dim, dim), k, {radius}, options);
      BOOST_TEST(std::ranges::equal(found.ids, std::span(expected.ids).subspan(row * k, k)));
      BOOST_TEST(
          std::ranges::equal(found.distances, std::span(expected.distances).subspan(row * k, k)));
    }
  }
}

// The last rows are the queries. Brute force always takes the scan for a batch.
void check_batch(const Cloud& cloud, size_t k, const OracleMetric& metric = {}) {
  const auto numbers = std::span(cloud.coords);
  const PointIndex index(Points(numbers.first(count * cloud.dim), cloud.dim, metric.handle()));
  const auto queries = numbers.subspan(count * cloud.dim);
  std::vector<int64_t> odd_ids;
  for (size_t id = 1; id < count; id += 2) odd_ids.push_back(static_cast<int64_t>(id));
  const IdFilter filter = IdFilter::except(odd_ids);
  const IdNeighbours expected = by_sorting(cloud, metric, k, HUGE_VAL, false);
  const double radius = expected.distances[k - 1];
  const IdNeighbours expected_where = by_sorting(cloud, metric, k, radius, true);
  BOOST_TEST((index.nearest(queries, k) == expected), cloud.name);
  check_singly(index, queries, k, expected, nullptr);
  for (const Setting& setting : all_settings(KITH_METHOD_BRUTE_FORCE)) {
    BOOST_TEST_INFO_SCOPE(cloud.name << ", " << setting.name);
    BOOST_TEST((index.nearest(queries, k, setting.options) == expected));
    check_singly(index, queries, k, expected, setting.options);
    IdNeighbours found = expected;
    check(kith_index_nearest_where(index, queries.data(), queries.size(), k, radius, filter, 0,
                                   setting.options, found.ids.data(), found.ids.size(),
                                   found.distances.data(), found.distances.size()));
    BOOST_TEST((found == expected_where));
  }
}

BOOST_AUTO_TEST_CASE(batches_in_many_axes_match_a_sort) {
  for (const size_t dim : {8, 17, 70}) {
    for (const Cloud& cloud : all_clouds(count + query_count, dim, dim))
      check_batch(cloud, 1 + dim % 10);
  }
  check_batch(uniform_cloud(count + query_count, 1001, 1), 5);
  for (const Cloud& cloud : direction_clouds(count + query_count, 25, 1)) {
    check_batch(cloud, 5, {.is_cosine = true});
  }
}

// The points' distances from the queries differ by less than any rounding of the filter.
BOOST_AUTO_TEST_CASE(points_on_a_sphere_about_the_queries_are_told_apart) {
  constexpr size_t dim = 33;
  for (const double scale : {1e-145, 1.0, 1e145}) {
    Random random(1);
    Cloud cloud{"sphere", dim, {}};
    for (size_t row = 0; row < count + query_count; ++row) {
      std::vector<double> point(dim);
      for (double& value : point) value = random.normal();
      const std::vector<double> origin(dim);
      const double length = OracleMetric().distance(point.data(), origin.data(), dim);
      const double radius = row < count ? 1 : 1e-6;
      for (const double value : point)
        cloud.coords.push_back(scale * (3 + radius * value / length));
    }
    check_batch(cloud, 10);
  }
}

// Every axis rounds a point the same way, so the error lies along the line to its neighbours and
// can be as large as the filter allows.
BOOST_AUTO_TEST_CASE(points_on_the_diagonal_have_the_worst_rounding) {
  for (const size_t dim : {24, 101}) {
    Cloud cloud{"diagonal", dim, {}};
    for (const double place : uniform_cloud(count + query_count, 1, dim).coords) {
      cloud.coords.insert(cloud.coords.end(), dim, place);
    }
    for (const size_t k : {1, 2, 3, 7}) check_batch(cloud, k);
  }
}

// The leaves' own filter suits none of these queries.
BOOST_AUTO_TEST_CASE(queries_from_elsewhere_are_answered) {
  for (const double scale : {30.0, 1e100}) {
    Cloud cloud = uniform_cloud(count + query_count, 24, 3);
    for (double& value : std::span(cloud.coords).subspan(count * cloud.dim)) value *= scale;
    check_batch(cloud, 3);
  }
}

void check_nearest(Trial& trial) {
  for (const Setting& setting : all_settings(KITH_METHOD_BRUTE_FORCE)) {
    trial.check_nearest(1, {1, 4}, setting.options);
    trial.check_nearest(9, {2}, setting.options);
  }
  trial.check_queries(1);
}

// From no points, and so through trees with no filter, and with one that its points have outgrown.
BOOST_AUTO_TEST_CASE(rounded_leaves_follow_changes_and_loading) {
  for (const Cloud& cloud : all_clouds(800, 27, 4)) {
    Trial trial({}, cloud, 0, IdStyle::sparse, 5);
    for (size_t step = 1; step <= 400; ++step) {
      trial.insert(1);
      if (step % 5 == 0) trial.move(1), trial.remove(1);
      if (step % 100 == 0) check_nearest(trial);
    }
    trial.save_and_load();
    check_nearest(trial);
    std::stringstream stream;
    write_index(stream, trial.index);
    trial.index = read_index(stream);
    check_nearest(trial);
    trial.check_contents();
  }
}

BOOST_AUTO_TEST_CASE(a_query_in_many_axes_allocates_nothing) {
  const Cloud cloud = uniform_cloud(count, 40, 6);
  const PointIndex index(Points(cloud.coords, cloud.dim));
  int64_t ids[3];
  double distances[3];
  const size_t before = allocations();
  index.nearest(std::span(cloud[5], cloud.dim), 3, nullptr, ids, distances);
  const size_t after = allocations();
  BOOST_TEST(after == before);
  BOOST_TEST(ids[0] == 5);
}

BOOST_AUTO_TEST_CASE(building_and_scanning_may_fail_at_each_allocation) {
  const Cloud cloud = uniform_cloud(count + query_count, 24, 8);
  const Points points(std::span(cloud.coords).first(count * cloud.dim), cloud.dim);
  const auto queries = std::span(cloud.coords).subspan(count * cloud.dim);
  const IdNeighbours expected = by_sorting(cloud, {}, 3, HUGE_VAL, false);
  IdNeighbours found{Ids(expected.ids.size()), Coords(expected.ids.size())};
  Options options;
  options.threads(1);
  for (size_t skipped = 0;; ++skipped) {
    kith_index* index = nullptr;
    before_allocation(skipped, [](void*) { throw std::bad_alloc(); });
    kith_error* error = kith_index_build(points, nullptr, 0, options, &index);
    if (error == nullptr) {
      error =
          kith_index_nearest(index, queries.data(), queries.size(), 3, options, found.ids.data(),
                             found.ids.size(), found.distances.data(), found.distances.size());
    }
    before_allocation(0, nullptr);
    kith_index_free(index);
    if (error == nullptr) break;
    BOOST_REQUIRE(is_error(error, KITH_ERROR_OUT_OF_MEMORY, "memory"));
  }
  BOOST_TEST((found == expected));
}

BOOST_AUTO_TEST_CASE(an_index_in_many_axes_takes_little_more_than_its_coordinates) {
  for (const size_t dim : {24, 200}) {
    const Cloud cloud = uniform_cloud(600, dim, 7);
    const Points points(cloud.coords, dim);
    const size_t before = heap_bytes();
    const PointIndex index(points, {}, Options().threads(1));
    const size_t bytes = heap_bytes() - before;
    BOOST_TEST(bytes > 10 * cloud.coords.size());
    BOOST_TEST(static_cast<double>(bytes) < 1.6 * 8 * static_cast<double>(cloud.coords.size()));
  }
}

// These lie outside the ball that the filter draws from its sample.
BOOST_AUTO_TEST_CASE(far_points_and_far_queries_are_found) {
  Cloud cloud = uniform_cloud(count + query_count, 26, 2);
  for (const size_t row : {size_t{3}, size_t{4}, size_t{5}, count + 1, count + 2}) {
    for (size_t axis = 0; axis < cloud.dim; ++axis)
      cloud.coords[row * cloud.dim + axis] += row % 2 == 0 ? 1e12 : -40;
  }
  check_batch(cloud, 4);
}

}  // namespace
}  // namespace kith::test
