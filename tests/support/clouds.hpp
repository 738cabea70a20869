// Seeded point sets, each hard in its own way.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace kith::test {

struct Cloud {
  size_t count() const { return coords.size() / dim; }
  const double* operator[](size_t row) const { return coords.data() + row * dim; }

  std::string name;
  size_t dim;
  std::vector<double> coords;
};

/// In the unit cube.
Cloud uniform_cloud(size_t count, size_t dim, uint64_t seed);
/// Gaussian clusters with centres in the unit cube and sigma log-uniform from 1e-4 to 3e-2.
Cloud clustered_cloud(size_t count, size_t dim, uint64_t seed, size_t clusters = 5);
/// Small integers, so full of ties and repeats.
Cloud lattice_cloud(size_t count, size_t dim, uint64_t seed);
Cloud collinear_cloud(size_t count, size_t dim, uint64_t seed);
Cloud equal_cloud(size_t count, size_t dim, uint64_t seed);
/// Cauchy coordinates.
Cloud heavy_tailed_cloud(size_t count, size_t dim, uint64_t seed);
/// Each row has its own scale, from 1e-150 to 1e150.
Cloud wildly_scaled_cloud(size_t count, size_t dim, uint64_t seed);
/// One of each of the above.
std::vector<Cloud> all_clouds(size_t count, size_t dim, uint64_t seed);

/// Latitudes and longitudes, with many at or near the poles and the date line.
Cloud globe_cloud(size_t count, uint64_t seed);
/// The side x side integer grid; (x, y) is row side * x + y.
Cloud grid_cloud(size_t side);

}  // namespace kith::test
