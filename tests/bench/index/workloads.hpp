// The queries that the index's benchmark asks.
#pragma once

#include "bench/support/suite.hpp"

namespace kith::bench {

Cloud shuffled(const Cloud& cloud);

/// Up to `most` queries in random order that are spread as the points are, but are not among them:
/// each is a point, moved at random by up to the distance of its fourth neighbour.
Cloud queries_near(const Cloud& cloud, size_t most = SIZE_MAX);

struct Boxes {
  Cloud lows;
  Cloud highs;
};

/// Cubes around `count` such queries, each just large enough to hold `hits` points.
Boxes boxes_near(const Cloud& cloud, size_t count, size_t hits);

}  // namespace kith::bench
