#include "bench/index/workloads.hpp"

#include <kith/kith.hpp>

#include <algorithm>

#include "support/random.hpp"

namespace kith::bench {

Cloud shuffled(const Cloud& cloud) {
  Cloud mixed = cloud;
  test::Random random(1);
  for (size_t row = 1; row < mixed.count(); ++row) {
    double* point = &mixed.coords[row * mixed.dim];
    std::swap_ranges(point, point + mixed.dim, &mixed.coords[random.below(row + 1) * mixed.dim]);
  }
  return mixed;
}

Cloud queries_near(const Cloud& cloud, size_t most) {
  Cloud queries = shuffled(cloud);
  queries.coords.resize(std::min(most, cloud.count()) * cloud.dim);
  const IdNeighbours near = PointIndex(Points(cloud.coords, cloud.dim)).nearest(queries.coords, 5);
  test::Random random(2);
  for (size_t i = 0; i < queries.coords.size(); ++i) {
    const double reach = near.distances[i / cloud.dim * 5 + 4] / std::sqrt(cloud.dim);
    queries.coords[i] += random.uniform(-reach, reach);
  }
  return queries;
}

Boxes boxes_near(const Cloud& cloud, size_t count, size_t hits) {
  const Cloud centres = queries_near(cloud, count);
  const IdNeighbours near = PointIndex(Points(cloud.coords, cloud.dim, Metric::minkowski(HUGE_VAL)))
                                .nearest(centres.coords, hits);
  Boxes boxes{centres, centres};
  for (size_t i = 0; i < centres.coords.size(); ++i) {
    const double reach = near.distances[i / cloud.dim * hits + hits - 1];
    boxes.lows.coords[i] -= reach;
    boxes.highs.coords[i] += reach;
  }
  return boxes;
}

}  // namespace kith::bench
