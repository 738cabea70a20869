#include "bench/dominance/pagmo_peer.hpp"

#include <pagmo/utils/multi_objective.hpp>

namespace kith::bench {

PagmoPeer::PagmoPeer(const Cloud& cloud) {
  for (size_t row = 0; row < cloud.count(); ++row) points_.emplace_back(cloud[row], cloud[row + 1]);
}

std::vector<int32_t> PagmoPeer::fronts() const {
  const auto numbers = std::get<3>(pagmo::fast_non_dominated_sorting(points_));
  return {numbers.begin(), numbers.end()};
}

std::vector<uint8_t> PagmoPeer::minima() const {
  std::vector<uint8_t> is_minimal(points_.size());
  for (const size_t row : pagmo::non_dominated_front_2d(points_)) is_minimal[row] = 1;
  return is_minimal;
}

}  // namespace kith::bench
