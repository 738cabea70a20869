// The ways in for points and metrics, and what each refuses.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>

#include "support/clouds.hpp"
#include "support/harness.hpp"

using namespace kith;
using namespace kith::test;

namespace {

using Numbers = std::vector<double>;

auto refused(const std::function<void()>& call, const std::string& words) {
  return throws(call, KITH_ERROR_INVALID_ARGUMENT, words);
}

// Rows of 3 spread to a stride of 5, with NaN between them and nothing after the last.
template <class Number>
std::vector<Number> spread_out(const std::vector<Number>& coords) {
  std::vector<Number> spread(coords.size() / 3 * 5 - 2, NAN);
  for (size_t i = 0; i < coords.size(); ++i) spread[i / 3 * 5 + i % 3] = coords[i];
  return spread;
}

}  // namespace

BOOST_AUTO_TEST_CASE(every_way_in_gives_one_answer) {
  const Cloud cloud = clustered_cloud(2000, 3, 1);
  const std::vector<float> narrow(cloud.coords.begin(), cloud.coords.end());
  const Numbers wide(narrow.begin(), narrow.end());
  for (const Metric& metric : {Metric::minkowski(2), Metric::periodic(1, Numbers{0.5, 1, 0.25})}) {
    const Neighbours expected = all_nearest(Points(wide, 3, metric), 4);
    BOOST_TEST((all_nearest(Points(narrow, 3, metric), 4) == expected));
    BOOST_TEST((all_nearest(Points::borrow(wide, 3, 3, metric), 4) == expected));
    BOOST_TEST((all_nearest(Points::borrow(spread_out(wide), 3, 5, metric), 4) == expected));
    BOOST_TEST((all_nearest(Points::borrow(spread_out(narrow), 3, 5, metric), 4) == expected));
  }
  const Points borrowed = Points::borrow(narrow, 2, 3);
  BOOST_TEST(borrowed.count() == 2000);
  BOOST_TEST(borrowed.dim() == 2);
}

BOOST_AUTO_TEST_CASE(a_copy_does_not_follow_the_callers_array) {
  Numbers coords{0, 10, 11};
  const Points points(coords, 1, Metric::minkowski(1));
  std::ranges::fill(coords, NAN);
  BOOST_TEST(all_nearest(points, 1).distances == (Numbers{10, 1, 1}));
}

BOOST_AUTO_TEST_CASE(a_bad_coordinate_is_named) {
  for (const double bad : {std::nan(""), HUGE_VAL, -HUGE_VAL, -1.0000001e150}) {
    Numbers coords = grid_cloud(70).coords;
    coords[2 * 4321 + 1] = bad;
    BOOST_TEST(refused([&] { (void)Points(coords, 2); }, "row 4321, column 1"));
    BOOST_TEST(refused([&] { Points::borrow(coords, 2, 2); }, "row 4321, column 1"));
  }
  const std::vector<float> narrow{0, 0, NAN, 0};
  BOOST_TEST(refused([&] { (void)Points(narrow, 2); }, "row 1, column 0 is NaN"));
  BOOST_TEST(refused([&] { Points::borrow(narrow, 1, 2); }, "row 1, column 0 is NaN"));
  BOOST_TEST(Points(Numbers{1e150, -1e150}, 1).count() == 2);
  BOOST_TEST(refused([] { (void)Points(Numbers{0, 0, 91, 0}, 2, Metric::great_circle(1)); },
                     "row 1, column 0 is 91, but a latitude"));
}

BOOST_AUTO_TEST_CASE(a_bad_shape_is_named) {
  const Numbers coords(6);
  BOOST_TEST(refused([&] { (void)Points(coords, 0); }, "dim is 0"));
  BOOST_TEST(refused([&] { (void)Points(coords, 4097); }, "dim is 4097"));
  BOOST_TEST(refused([&] { (void)Points(coords, 4); }, "not a multiple of dim"));
  BOOST_TEST(refused([&] { Points::borrow(coords, 3, 2); }, "stride is 2"));
  BOOST_TEST(refused([&] { Points::borrow(coords, 3, 4); }, "ends inside a row"));
  BOOST_TEST(refused([&] { (void)Points(coords, 3, Metric::great_circle(1)); }, "needs 2"));
  BOOST_TEST(refused([&] { (void)Points(coords, 3, Metric::periodic(2, Numbers{1, 1})); },
                     "has 2 periods"));
  kith_points* points = nullptr;
  BOOST_TEST(is_error(kith_points_from_f64(nullptr, 2, 2, nullptr, &points),
                      KITH_ERROR_INVALID_ARGUMENT, "coords is NULL"));
  BOOST_TEST(is_error(kith_points_from_f64(coords.data(), size_t{1} << 31, 1, nullptr, &points),
                      KITH_ERROR_INVALID_ARGUMENT, "the limit is 2147483647"));
  BOOST_TEST(is_error(kith_points_from_f64(coords.data(), 6, 2, nullptr, nullptr),
                      KITH_ERROR_INVALID_ARGUMENT, "out is NULL"));
  BOOST_TEST(points == nullptr);
}

BOOST_AUTO_TEST_CASE(a_bad_metric_is_named) {
  BOOST_TEST(refused([] { Metric::minkowski(0.5); }, "p is 0.5"));
  BOOST_TEST(refused([] { Metric::minkowski(NAN); }, "p is nan"));
  BOOST_TEST(refused([] { Metric::periodic(2, {}); }, "0 periods"));
  BOOST_TEST(refused([] { Metric::periodic(2, Numbers{1, 0}); }, "axis 1"));
  BOOST_TEST(refused([] { Metric::great_circle(-1); }, "sphere_radius"));
}
