// Boost.Geometry's packed R-tree as a region index, with a compile-time dimension.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bench/support/suite.hpp"

namespace kith::bench {

class RtreePeer {
 public:
  /// A cube of half-side `sizes[row]` around each of the 2-D or 3-D centres, or the ball inside it.
  static std::unique_ptr<RtreePeer> build(const Cloud& centres, const std::vector<double>& sizes,
                                          bool as_balls);
  virtual ~RtreePeer() = default;

  /// Appends the rows of the regions that hold `query`, in no order.
  virtual void holding(const double* query, std::vector<int64_t>& rows) const = 0;
  virtual size_t count_holding(const double* query) const = 0;
};

}  // namespace kith::bench
