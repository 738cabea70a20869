// The contract's distances, written from their definitions and sharing no code with the library.
#pragma once

#include <kith/kith.hpp>

#include <string>
#include <vector>

#include "support/clouds.hpp"

namespace kith::test {

struct OracleMetric {
  std::string name() const;
  /// The same metric, from the library.
  Metric handle() const;
  Points points(const Cloud& cloud) const { return {cloud.coords, cloud.dim, handle()}; }

  /// What the contract sorts by.
  double key(const double* a, const double* b, size_t dim) const;
  double distance_of(double key) const;
  double distance(const double* a, const double* b, size_t dim) const {
    return distance_of(key(a, b, dim));
  }

  double p = 2;
  std::vector<double> periods{};  // empty unless periodic
  double sphere_radius = 0;       // 0 unless great-circle
};

inline constexpr double earth_radius = 6371008.8;

/// L2, L1, L-infinity and two other powers, then periodic ones. Great-circle needs globe_cloud.
std::vector<OracleMetric> all_metrics(size_t dim);

}  // namespace kith::test
