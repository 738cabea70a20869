// The answers of the spanning-tree family, from their definitions and a full table of keys.
#pragma once

#include <functional>
#include <vector>

#include "support/harness.hpp"
#include "support/oracle_metric.hpp"

namespace kith::test::spanning {

struct Edge {
  bool operator==(const Edge&) const = default;

  int32_t first;
  int32_t second;
  double distance;
};
using EdgeList = std::vector<Edge>;
EdgeList list_of(const Edges& edges);

/// A point set with every key worked out.
struct Case {
  Case(Cloud points_given, OracleMetric metric_given);
  int32_t count() const { return static_cast<int32_t>(cloud.count()); }
  double key(size_t a, size_t b) const { return keys[a * cloud.count() + b]; }
  double distance(size_t a, size_t b) const { return metric.distance_of(key(a, b)); }

  Cloud cloud;
  OracleMetric metric;
  std::string name;
  Points points;
  std::vector<double> keys;
};

/// Calls `body` for every kind of cloud in every metric, in several dimensions.
void for_each_case(size_t count, const std::function<void(const Case&)>& body);
/// One of all the methods that serve the set, instruction sets and thread counts, in a seeded
/// order.
const Setting& next_setting(const Case& set);

/// Kruskal's algorithm under mutual reachability, on the pairs that `allows`, or on all.
EdgeList kruskal(const Case& set, size_t min_samples = 1,
                 const std::function<bool(int32_t, int32_t)>& allows = nullptr);
/// The connected components, numbered by their lowest rows.
std::vector<int32_t> components(size_t count, const EdgeList& edges);
std::vector<double> linkage_of(size_t count, const EdgeList& tree);

Neighbours foreign_neighbours(const Case& set, const std::vector<int32_t>& labels);
/// The pairs of the first `split` rows with the others, which are numbered from 0 again.
EdgeList pairs_across(const Case& set, int32_t split, double radius);
/// Exact for 4 and 8 cones, and otherwise for directions that are not close to a boundary.
Neighbours cone_neighbours(const Case& set, size_t cones);
DensityClusters density_clusters(const Case& set, double radius, size_t min_samples);

struct Hierarchy {
  bool operator==(const Hierarchy&) const = default;

  std::vector<int32_t> labels, exit_nodes, parents, sizes, node_labels;
  std::vector<double> probabilities, exit_distances, births, stabilities;
};
Hierarchy hierarchy_of(const CondensedTree& tree);
Hierarchy density_hierarchy(const Case& set, size_t min_samples, size_t min_cluster_size);

}  // namespace kith::test::spanning
