#include <algorithm>
#include <boost/test/unit_test.hpp>

#include "support/harness.hpp"
#include "support/solids.hpp"
#include "tessellation/shapes.hpp"

using namespace kith;
using namespace kith::test;

namespace {

// The queries are a site, points between two sites, and one that is often outside.
Simplices checked_simplices(const Cloud& cloud) {
  std::vector<double> queries;
  for (size_t i = 0; i < 3 * cloud.dim && cloud.count() != 0; ++i) {
    const size_t axis = i % cloud.dim;
    queries.push_back(cloud[cloud.count() / 2][axis] / 2 +
                      cloud[cloud.count() / (2 + i / cloud.dim)][axis] / 2);
  }
  queries.resize(queries.size() + cloud.dim, -0.25);
  Simplices mesh = delaunay_simplices(Points(cloud.coords, cloud.dim));
  BOOST_TEST(simplices_fault(cloud, mesh, queries) == "");
  return mesh;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(simplices)

BOOST_AUTO_TEST_CASE(a_tetrahedron_and_its_centre_give_four) {
  const Simplices mesh =
      checked_simplices({"centred", 3, {0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0, 4, 1, 1, 1}});
  BOOST_TEST(
      std::ranges::equal(mesh.rows(), std::vector{0, 1, 2, 4, 0, 1, 4, 3, 0, 2, 3, 4, 1, 2, 4, 3}));
  BOOST_TEST(mesh.hull_count() == 4U);
}

BOOST_AUTO_TEST_CASE(hard_sets_in_3d_pass_the_exact_checker) {
  for (const size_t count : {0, 1, 4, 8, 64}) {
    for (const Cloud& cloud : hard_clouds(count, 3, count)) checked_simplices(cloud);
  }
  for (const size_t atoms : {1, 2, 4}) checked_simplices(moved(crystal_cloud(3, atoms), 4.05));
}

BOOST_AUTO_TEST_CASE(more_axes_pass_the_exact_checker) {
  for (const size_t dim : {4, 5, 6}) {
    for (const Cloud& cloud : all_clouds(dim + 3, dim, dim)) checked_simplices(cloud);
    Cloud lattice = lattice_cloud(120 / dim, dim, dim);
    checked_simplices(lattice);
    for (double& value : lattice.coords) value = value * 0.1 + 0.7;
    checked_simplices(lattice);
    checked_simplices(uniform_cloud(120 / dim, dim, dim));
  }
}

BOOST_AUTO_TEST_CASE(the_plane_gives_the_planar_triangulation) {
  for (const Cloud& cloud : hard_clouds(400, 2, 7)) {
    const Points points(cloud.coords, 2);
    const Simplices mesh = delaunay_simplices(points);
    const Triangulation planar = delaunay(points);
    BOOST_TEST((std::ranges::equal(mesh.rows(), planar.triangles()) &&
                std::ranges::equal(mesh.neighbours(), planar.neighbours()) &&
                mesh.locate(cloud.coords) == planar.locate(cloud.coords)),
               cloud.name);
  }
  checked_simplices(uniform_cloud(50, 2, 1));
}

BOOST_AUTO_TEST_CASE(any_number_of_threads_gives_the_same_simplices) {
  for (const Cloud& cloud :
       {clustered_cloud(12000, 3, 1), shuffled(moved(cubic_cloud(18), 0.1), 2),
        sphere_cloud(4000, 3), torus_cloud(5000, 6), uniform_cloud(20000, 3, 7),
        uniform_cloud(9000, 2, 4), uniform_cloud(2500, 4, 5)}) {
    const Points points(cloud.coords, cloud.dim);
    const Simplices expected = delaunay_simplices(points, Options().threads(1));
    for (const size_t threads : {2, 7}) {
      const Simplices mesh = delaunay_simplices(points, Options().threads(threads));
      BOOST_TEST((std::ranges::equal(mesh.rows(), expected.rows()) &&
                  std::ranges::equal(mesh.neighbours(), expected.neighbours())),
                 cloud.name << " on " << threads);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_widest_spread_of_coordinates_fits_a_small_stack) {
  for (const size_t dim : {3, 6}) {
    Cloud cloud{"cross", dim, std::vector<double>(dim * (dim + 3))};
    for (size_t i = 0; i < cloud.coords.size(); ++i) {
      const size_t row = i / dim;
      cloud.coords[i] = row % dim != i % dim ? static_cast<double>(i % 5) * 0x1p-1074
                        : row < dim          ? 1e150
                                             : -1e150;
    }
    on_small_stack([&] { checked_simplices(cloud); });
  }
}

BOOST_AUTO_TEST_CASE(what_cannot_be_done_is_refused_by_name) {
  for (const size_t dim : {1, 7}) {
    BOOST_TEST(throws([&] { delaunay_simplices(Points(uniform_cloud(20, dim, 1).coords, dim)); },
                      KITH_ERROR_UNSUPPORTED, "2 to 6 axes"));
  }
  // Every two points of the moment curve are joined.
  std::vector<double> curve;
  for (int i = 0; i < 2000; ++i) curve.insert(curve.end(), {1.0 * i, 1.0 * i * i, 1.0 * i * i * i});
  BOOST_TEST(
      throws([&] { delaunay_simplices(Points(curve, 3), Options().memory_limit(2'000'000)); },
             KITH_ERROR_MEMORY_LIMIT, "the Delaunay simplices"));
}

BOOST_AUTO_TEST_SUITE_END()
