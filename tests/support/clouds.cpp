#include "support/clouds.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/random.hpp"

namespace kith::test {
namespace {

// `start_row()` is called once a row, then `coordinate(axis)` for each of its axes.
template <class StartRow, class Coordinate>
Cloud generate(const char* kind, size_t count, size_t dim, StartRow start_row,
               Coordinate coordinate) {
  Cloud cloud{kind + (" " + std::to_string(count) + " x " + std::to_string(dim)), dim, {}};
  cloud.coords.reserve(count * dim);
  for (size_t row = 0; row < count; ++row) {
    start_row();
    for (size_t axis = 0; axis < dim; ++axis) cloud.coords.push_back(coordinate(axis));
  }
  return cloud;
}

template <class Coordinate>
Cloud generate(const char* kind, size_t count, size_t dim, Coordinate coordinate) {
  return generate(kind, count, dim, [] {}, std::move(coordinate));
}

}  // namespace

Cloud uniform_cloud(size_t count, size_t dim, uint64_t seed) {
  Random random(seed);
  return generate("uniform", count, dim, [&](size_t) { return random.uniform(); });
}

Cloud clustered_cloud(size_t count, size_t dim, uint64_t seed, size_t clusters) {
  Random random(seed);
  const Cloud centres = uniform_cloud(clusters, dim, random.bits());
  std::vector<double> sigmas(clusters);
  for (double& sigma : sigmas) sigma = std::exp(random.uniform(std::log(1e-4), std::log(3e-2)));
  size_t cluster = 0;
  return generate(
      "clustered", count, dim, [&] { cluster = random.below(clusters); },
      [&](size_t axis) { return centres[cluster][axis] + sigmas[cluster] * random.normal(); });
}

Cloud lattice_cloud(size_t count, size_t dim, uint64_t seed) {
  Random random(seed);
  const double side = std::pow(static_cast<double>(count), 1 / static_cast<double>(dim));
  const size_t values = std::max<size_t>(2, static_cast<size_t>(side));
  return generate("lattice", count, dim,
                  [&](size_t) { return static_cast<double>(random.below(values)); });
}

Cloud collinear_cloud(size_t count, size_t dim, uint64_t seed) {
  Random random(seed);
  double along = 0;
  return generate(
      "collinear", count, dim, [&] { along = static_cast<double>(random.below(4 * count)); },
      [&](size_t axis) { return along * static_cast<double>(axis % 3 + 1) / 8 - 3; });
}

Cloud equal_cloud(size_t count, size_t dim, uint64_t seed) {
  const Cloud point = uniform_cloud(1, dim, seed);
  return generate("equal", count, dim, [&](size_t axis) { return point[0][axis]; });
}

Cloud heavy_tailed_cloud(size_t count, size_t dim, uint64_t seed) {
  Random random(seed);
  return generate("heavy-tailed", count, dim,
                  [&](size_t) { return std::tan(std::numbers::pi * (random.uniform() - 0.5)); });
}

Cloud wildly_scaled_cloud(size_t count, size_t dim, uint64_t seed) {
  Random random(seed);
  double scale = 1;
  return generate(
      "wildly scaled", count, dim, [&] { scale = std::pow(10, random.uniform(-150, 150)); },
      [&](size_t) { return scale * random.uniform(-1, 1); });
}

std::vector<Cloud> all_clouds(size_t count, size_t dim, uint64_t seed) {
  return {uniform_cloud(count, dim, seed),      clustered_cloud(count, dim, seed),
          lattice_cloud(count, dim, seed),      collinear_cloud(count, dim, seed),
          equal_cloud(count, dim, seed),        heavy_tailed_cloud(count, dim, seed),
          wildly_scaled_cloud(count, dim, seed)};
}

Cloud globe_cloud(size_t count, uint64_t seed) {
  Random random(seed);
  return generate("globe", count, 2, [&](size_t axis) {
    const double edge = (axis == 0 ? 90 : 180) * (random.below(2) == 0 ? 1 : -1);
    switch (random.below(8)) {
      case 0:
        return edge;
      case 1:
        return edge * (1 - random.uniform() / 1000);
      case 2:
        return std::round(edge * random.uniform() / 30) * 30;
      default:
        return edge * random.uniform();
    }
  });
}

Cloud grid_cloud(size_t side) {
  size_t row = SIZE_MAX;
  return generate(
      "grid", side * side, 2, [&] { ++row; },
      [&](size_t axis) {
        const size_t value = axis == 0 ? row / side : row % side;
        return static_cast<double>(value);
      });
}

}  // namespace kith::test
