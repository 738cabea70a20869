// Non-dominated sorting by pagmo, which minimises and has one thread.
#pragma once

#include <cstdint>
#include <vector>

#include "bench/support/suite.hpp"

namespace kith::bench {

/// Holds the points in pagmo's own layout, so that converting them is not timed.
class PagmoPeer {
 public:
  explicit PagmoPeer(const Cloud& cloud);

  /// Quadratic in time and memory.
  std::vector<int32_t> fronts() const;
  /// Only for the plane.
  std::vector<uint8_t> minima() const;

 private:
  std::vector<std::vector<double>> points_;
};

}  // namespace kith::bench
