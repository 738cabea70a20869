#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numeric>

#include "support/harness.hpp"
#include "support/random.hpp"
#include "support/solids.hpp"
#include "tessellation/shapes.hpp"

using namespace kith;
using namespace kith::test;

namespace {

double total_volume(const Polyhedra& cells) {
  return std::reduce(cells.volumes().begin(), cells.volumes().end());
}

Polyhedra checked_cells(const Cloud& cloud, const Box& box, size_t step = 1) {
  Polyhedra cells = voronoi_cells_3d(Points(cloud.coords, 3), lows_of(box), highs_of(box));
  BOOST_TEST(polyhedra_fault(cloud, box, cells, step) == "");
  const double volume =
      cloud.count() == 0 ? 0 : (box[3] - box[0]) * (box[4] - box[1]) * (box[5] - box[2]);
  const double total = total_volume(cells);
  BOOST_TEST((total == volume || std::abs(total - volume) <= 1e-11 * volume + 1e-300),
             cloud.name << " of " << cloud.count() << " fills " << total << " of " << volume);
  return cells;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cells_in_3d)

BOOST_AUTO_TEST_CASE(hard_sets_pass_the_exact_checker) {
  for (const size_t count : {0, 1, 2, 8, 64}) {
    for (const Cloud& cloud : hard_clouds(count, 3, count)) {
      checked_cells(cloud, box_round(cloud, count == 8 ? 0 : 0.5), count / 16 + 1);
      checked_cells(cloud, box_round(cloud, -0.25), count / 8 + 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(distant_sites_are_found_through_the_tree) {
  for (const Cloud& cloud : {uniform_cloud(6000, 3, 1), clustered_cloud(6000, 3, 2),
                             heavy_tailed_cloud(4000, 3, 3), turned(cubic_cloud(12), 30)}) {
    checked_cells(cloud, box_round(cloud, 100), 500);
  }
}

BOOST_AUTO_TEST_CASE(walls_may_pass_through_vertices_and_along_faces) {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    Cloud cloud{"small integers", 3, std::vector<double>(3 + 3 * random.below(14))};
    for (double& value : cloud.coords) value = static_cast<double>(random.below(4));
    Box box(6);
    for (size_t i = 0; i < 6; ++i)
      box[i] = (i < 3 ? -1 : box[i - 3] + 0.5) + static_cast<double>(random.below(7)) / 2;
    checked_cells(cloud, box);
  }
}

BOOST_AUTO_TEST_CASE(a_wall_may_miss_a_vertex_by_a_last_place) {
  const Cloud cloud = uniform_cloud(40, 3, 6);
  const std::vector<double> centres = delaunay_simplices(Points(cloud.coords, 3)).circumcentres();
  for (size_t i = 0; i < 36; ++i) {
    const double centre = centres[i / 3 * 7];
    Box box = {-1e6, -1e6, -1e6, 1e6, 1e6, 1e6};
    box[i / 3 * 7 % 3 + i / 18 * 3] =
        std::nextafter(centre, centre + static_cast<double>(i % 3) - 1);
    checked_cells(cloud, box, 4);
  }
}

BOOST_AUTO_TEST_CASE(crystals_with_decimal_spacings_pass_the_exact_checker) {
  for (const size_t atoms : {1, 2, 4}) {
    const Cloud cloud = moved(crystal_cloud(atoms == 1 ? 6 : 4, atoms), 4.05);
    checked_cells(cloud, {-1.0125, -1.0125, -1.0125, 15.1875, 16.2, 30}, 7);
  }
}

// Its neighbours are too many to rank by counting, or to link by a table, and share entries.
BOOST_AUTO_TEST_CASE(a_cell_may_border_sites_that_are_far_apart_in_order) {
  Cloud cloud = sphere_cloud(400, 7);
  for (const double value : sphere_cloud(9000, 8).coords) cloud.coords.push_back(3 * value);
  cloud.coords.insert(cloud.coords.begin(), 3, 0.0);
  BOOST_TEST(checked_cells(cloud, {-4, -4, -4, 4, 4, 4}, 10000).face_offsets()[1] == 400);
}

BOOST_AUTO_TEST_CASE(a_cubic_lattice_gives_cubes) {
  const Polyhedra cells = checked_cells(cubic_cloud(4), {-0.5, -0.5, -0.5, 3.5, 3.5, 3.5});
  BOOST_TEST(cells.vertex_count() == 64U * 8);
  BOOST_TEST(cells.face_count() == 64U * 6);
  BOOST_TEST(std::ranges::count(cells.volumes(), 1.0) == 64);
}

BOOST_AUTO_TEST_CASE(faces_are_the_walls_and_then_the_nearest_sites) {
  const Cloud cloud{"star", 3, {0, 0, 0, 1 + 2e-9, 0, 0, 0, 1, 0, -1 - 1e-9, 0, 0, 0, 0, -0.5}};
  const Polyhedra cells = checked_cells(cloud, {-2, -2, -2, 2, 2, 2});
  BOOST_TEST(std::ranges::equal(cells.neighbours().first(cells.face_offsets()[1]),
                                std::vector{-2, -6, 4, 2, 3, 1}));
}

BOOST_AUTO_TEST_CASE(a_cell_may_have_over_a_thousand_faces) {
  Random random(4);
  Cloud cloud{"shell", 3, {0, 0, 0}};
  while (cloud.count() <= 1100) {
    const double point[] = {random.normal(), random.normal(), random.normal()};
    for (const double value : point)
      cloud.coords.push_back(value / std::hypot(point[0], point[1], point[2]));
  }
  BOOST_TEST(checked_cells(cloud, {-2, -2, -2, 2, 2, 2}, 2000).face_offsets()[1] == 1100);
}

BOOST_AUTO_TEST_CASE(the_widest_spread_of_coordinates_is_exact) {
  Cloud cloud = moved(integer_sphere_cloud(1, 3), 1e150);
  for (size_t i = 0; i < cloud.coords.size(); ++i) {
    if (cloud.coords[i] == 0) cloud.coords[i] = static_cast<double>(i % 5) * 0x1p-1074;
  }
  on_small_stack([&] { checked_cells(cloud, {-1e150, -1e150, -1e150, 1e150, 1e150, 1e150}); });
}

BOOST_AUTO_TEST_CASE(every_setting_gives_the_same_bits) {
  for (const Cloud& cloud : {clustered_cloud(4000, 3, 5), moved(cubic_cloud(9), 0.1),
                             moved(crystal_cloud(6, 4), 4.05), torus_cloud(2000, 9)}) {
    const Points points(cloud.coords, 3);
    const Box box = box_round(cloud, 0.1);
    const Polyhedra expected = voronoi_cells_3d(points, lows_of(box), highs_of(box));
    for (const Setting& setting : all_settings(KITH_METHOD_CELLTREE)) {
      const Polyhedra cells =
          voronoi_cells_3d(points, lows_of(box), highs_of(box), setting.options);
      BOOST_TEST((std::ranges::equal(cells.vertices(), expected.vertices()) &&
                  std::ranges::equal(cells.neighbours(), expected.neighbours()) &&
                  std::ranges::equal(cells.corners(), expected.corners()) &&
                  std::ranges::equal(cells.areas(), expected.areas()) &&
                  std::ranges::equal(cells.centroids(), expected.centroids()) &&
                  std::ranges::equal(cells.volumes(), expected.volumes())),
                 cloud.name << " with " << setting.name);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
