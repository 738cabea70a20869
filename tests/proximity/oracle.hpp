// The proximity problems, answered from their definitions on a table of every pair's key.
#pragma once

#include <tuple>
#include <vector>

#include "support/oracle_metric.hpp"

namespace kith::test {

using EdgeList = std::vector<std::tuple<int32_t, int32_t, double>>;

EdgeList edge_list(const Edges& edges);
/// As (list, row, distance).
EdgeList edge_list(const RowLists& lists);

/// Every method but AUTO that serves this many axes.
std::vector<int32_t> methods_serving(size_t dim);

class ProximityOracle {
 public:
  ProximityOracle(const Cloud& cloud, const OracleMetric& metric);

  Neighbours all_nearest(size_t k) const;
  EdgeList all_nearest_ties() const;
  EdgeList nearest_graph(size_t k, bool mutual) const;
  EdgeList pairs_within(double radius) const;
  EdgeList closest_pairs(size_t count) const;

 private:
  struct Neighbour {
    double key;
    int32_t row;
    double distance;
  };
  std::vector<std::vector<Neighbour>> neighbours_;  // every other row, nearest first
};

}  // namespace kith::test
