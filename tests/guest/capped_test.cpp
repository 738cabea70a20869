// Jobs that cannot fit, with default options, in a process whose memory and time are capped.
// Passing either cap kills it or gives another error. CMakeLists.txt sets the caps.
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <numeric>

#include "support/clouds.hpp"
#include "support/harness.hpp"

namespace kith::test {
namespace {

constexpr size_t million = 1'000'000;

void is_refused(const char* name, const std::function<void()>& call) {
  BOOST_TEST_INFO_SCOPE(name);
  BOOST_TEST(throws(call, KITH_ERROR_MEMORY_LIMIT, name));
}

BOOST_AUTO_TEST_SUITE(capped, *boost::unit_test::disabled())

BOOST_AUTO_TEST_CASE(pairs_of_a_million_points) {
  const Points equal(equal_cloud(million, 3, 1).coords, 3);
  const Points spread(uniform_cloud(million, 3, 1).coords, 3);
  is_refused("the pairs", [&] { pairs_within(equal, 0); });
  is_refused("the pairs", [&] { pairs_within(spread, HUGE_VAL); });
  is_refused("the pairs", [&] { pairs_within(spread, 0.1); });
  is_refused("the pairs", [&] { pairs_between(equal, equal, 0); });
  is_refused("the pairs", [&] { pairs_between(spread, spread, 0.1); });
  is_refused("the closest pairs", [&] { closest_pairs(equal, million * million); });
  is_refused("the pairs", [&] { all_nearest_ties(equal); });
  BOOST_TEST(count_pairs_within(equal, 0) == 499'999'500'000);
}

BOOST_AUTO_TEST_CASE(a_huge_k) {
  const Points points(uniform_cloud(million, 3, 1).coords, 3);
  is_refused("the nearest-neighbour graph", [&] { nearest_graph(points, million / 2); });
  is_refused("the nearest neighbours", [&] { RegionIndex::from_nearest(points, million / 2); });
}

BOOST_AUTO_TEST_CASE(a_million_lists_of_a_million_ids) {
  const std::vector<double> coords = uniform_cloud(million, 2, 1).coords;
  const std::vector<double> lows(2 * million, -1);
  const std::vector<double> highs(2 * million, 2);
  const Points points(coords, 2);
  const char* lists = "the lists of ids";
  is_refused(lists, [&] { PointIndex(points).within(coords, HUGE_VAL); });
  is_refused(lists, [&] { PointIndex(points).within(coords, 0.3); });
  is_refused(lists, [&] { PointIndex(points).in_box(lows, highs); });
  is_refused(lists, [&] { DominanceIndex(points).in_box(lows, highs); });
  is_refused(lists, [&] { RegionIndex::from_boxes(lows, highs, 2).holding(coords); });
}

BOOST_AUTO_TEST_CASE(a_range_tree_in_twelve_dimensions) {
  const Points points(uniform_cloud(million, 12, 1).coords, 12);
  is_refused("the range tree",
             [&] { DominanceIndex(points, {}, {}, Options().method(KITH_METHOD_CUT_PLANES)); });
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace kith::test
