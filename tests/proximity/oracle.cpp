#include "proximity/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace kith::test {

EdgeList edge_list(const Edges& edges) {
  EdgeList list;
  for (size_t i = 0; i < edges.count(); ++i) {
    list.emplace_back(edges.first()[i], edges.second()[i], edges.distances()[i]);
  }
  return list;
}

EdgeList edge_list(const RowLists& lists) {
  EdgeList list;
  for (size_t row = 0; row < lists.count(); ++row) {
    for (int64_t i = lists.offsets()[row]; i < lists.offsets()[row + 1]; ++i) {
      list.emplace_back(row, lists.rows()[i], lists.distances()[i]);
    }
  }
  return list;
}

std::vector<int32_t> methods_serving(size_t dim) {
  std::vector<int32_t> methods{KITH_METHOD_BRUTE_FORCE, KITH_METHOD_CELLTREE,
                               KITH_METHOD_CUT_PLANES};
  if (dim <= 6) methods.push_back(KITH_METHOD_CELLS);
  if (dim <= 8) methods.push_back(KITH_METHOD_SPHERES);
  return methods;
}

ProximityOracle::ProximityOracle(const Cloud& cloud, const OracleMetric& metric)
    : neighbours_(cloud.count()) {
  for (size_t row = 0; row < cloud.count(); ++row) {
    for (size_t other = 0; other < cloud.count(); ++other) {
      if (other == row) continue;
      const double key = metric.key(cloud[row], cloud[other], cloud.dim);
      neighbours_[row].push_back({key, static_cast<int32_t>(other), metric.distance_of(key)});
    }
    std::ranges::sort(neighbours_[row], {}, [](const Neighbour& neighbour) {
      return std::pair(neighbour.key, neighbour.row);
    });
  }
}

Neighbours ProximityOracle::all_nearest(size_t k) const {
  Neighbours nearest;
  for (const auto& list : neighbours_) {
    for (size_t place = 0; place < k; ++place) {
      nearest.rows.push_back(place < list.size() ? list[place].row : -1);
      nearest.distances.push_back(place < list.size() ? list[place].distance : HUGE_VAL);
    }
  }
  return nearest;
}

EdgeList ProximityOracle::all_nearest_ties() const {
  EdgeList ties;
  for (size_t row = 0; row < neighbours_.size(); ++row) {
    for (const Neighbour& other : neighbours_[row]) {
      if (other.key == neighbours_[row][0].key) ties.emplace_back(row, other.row, other.distance);
    }
  }
  return ties;
}

EdgeList ProximityOracle::nearest_graph(size_t k, bool mutual) const {
  std::map<EdgeList::value_type, int> directions;
  for (int32_t row = 0; row < std::ssize(neighbours_); ++row) {
    for (size_t place = 0; place < std::min(k, neighbours_[row].size()); ++place) {
      const Neighbour& other = neighbours_[row][place];
      ++directions[{std::min(row, other.row), std::max(row, other.row), other.distance}];
    }
  }
  EdgeList edges;
  for (const auto& [edge, count] : directions) {
    if (count == 2 || !mutual) edges.push_back(edge);
  }
  return edges;
}

EdgeList ProximityOracle::pairs_within(double radius) const {
  EdgeList edges;
  for (int32_t row = 0; row < std::ssize(neighbours_); ++row) {
    for (const Neighbour& other : neighbours_[row]) {
      if (row < other.row && other.distance <= radius) {
        edges.emplace_back(row, other.row, other.distance);
      }
    }
  }
  std::ranges::sort(edges);
  return edges;
}

EdgeList ProximityOracle::closest_pairs(size_t count) const {
  std::vector<std::pair<double, EdgeList::value_type>> keyed;
  for (int32_t row = 0; row < std::ssize(neighbours_); ++row) {
    for (const Neighbour& other : neighbours_[row]) {
      if (row < other.row) keyed.push_back({other.key, {row, other.row, other.distance}});
    }
  }
  count = std::min(count, keyed.size());
  std::ranges::partial_sort(keyed, keyed.begin() + static_cast<ptrdiff_t>(count));
  EdgeList edges;
  for (size_t i = 0; i < count; ++i) edges.push_back(keyed[i].second);
  return edges;
}

}  // namespace kith::test
