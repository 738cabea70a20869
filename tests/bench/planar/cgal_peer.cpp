#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include "bench/planar/peers.hpp"

namespace kith::bench {

size_t cgal_delaunay(const test::Cloud& cloud) {
  using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
  std::vector<Kernel::Point_2> points;
  points.reserve(cloud.count());
  for (size_t row = 0; row < cloud.count(); ++row)
    points.emplace_back(cloud[row][0], cloud[row][1]);
  CGAL::Delaunay_triangulation_2<Kernel> mesh;
  mesh.insert(points.begin(), points.end());
  return mesh.number_of_faces();
}

}  // namespace kith::bench
