// CGAL and Voro++, each kept to a file of its own.
#pragma once

#include <cstddef>
#include <vector>

#include "support/clouds.hpp"

namespace kith::bench {

/// Triangulates with exact predicates and range insertion, and returns the number of triangles.
/// CGAL's planar triangulation has no threads.
size_t cgal_delaunay(const test::Cloud& cloud);

struct VoroCells {
  std::vector<double> volumes;  // by row
  size_t faces = 0;
};

/// Builds each cell on the benchmark's threads, and reads its volume, vertices, faces and
/// neighbours into buffers that the next cell reuses.
VoroCells voro_cells(const test::Cloud& cloud, const std::vector<double>& box);

}  // namespace kith::bench
