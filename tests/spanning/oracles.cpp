#include "spanning/oracles.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <tuple>

#include "support/random.hpp"

namespace kith::test::spanning {
namespace {

// |a - b| exactly, as its rounded value and the rest.
std::pair<double, double> exact_gap(double a, double b) {
  const double high = std::max(a, b);
  const double low = -std::min(a, b);
  const double sum = high + low;
  return {sum, std::abs(high) >= std::abs(low) ? low - (sum - high) : high - (sum - low)};
}

size_t octant_of(const double* from, const double* to) {
  const auto across = exact_gap(from[0], to[0]);
  const auto up = exact_gap(from[1], to[1]);
  if (to[0] > from[0] && to[1] >= from[1]) return up < across ? 0 : 1;
  if (to[0] <= from[0] && to[1] > from[1]) return across < up ? 2 : 3;
  if (to[0] < from[0] && to[1] <= from[1]) return up < across ? 4 : 5;
  if (to[1] < from[1]) return across < up ? 6 : 7;
  return 0;
}

size_t cone_of(const double* from, const double* to, size_t cones) {
  if (8 % cones == 0) return octant_of(from, to) * cones / 8;
  const double turns = std::atan2(to[1] - from[1], to[0] - from[0]) / (2 * std::numbers::pi);
  return static_cast<size_t>((turns < 0 ? turns + 1 : turns) * static_cast<double>(cones));
}

// The nearest other row for each of `places` places a row. `place_of` gives `places` for none.
Neighbours nearest_by_place(const Case& set, size_t places,
                            const std::function<size_t(int32_t, int32_t)>& place_of) {
  Neighbours nearest{std::vector<int32_t>(set.count() * places, -1),
                     std::vector<double>(set.count() * places, HUGE_VAL)};
  for (int32_t row = 0; row < set.count(); ++row) {
    for (int32_t other = 0; other < set.count(); ++other) {
      const size_t place = other == row ? places : place_of(row, other);
      if (place == places) continue;
      int32_t& best = nearest.rows[row * places + place];
      if (best != -1 && set.key(row, best) <= set.key(row, other)) continue;
      best = other;
      nearest.distances[row * places + place] = set.distance(row, other);
    }
  }
  return nearest;
}

std::vector<int32_t> numbered_in_order(std::vector<int32_t> labels) {
  std::vector<int32_t> numbers(labels.size(), -1);
  int32_t next = 0;
  for (int32_t& label : labels) {
    if (label == -1) continue;
    if (numbers[label] == -1) numbers[label] = next++;
    label = numbers[label];
  }
  return labels;
}

// Gives b's group a's name, if it has another.
bool merge(std::vector<int32_t>& groups, int32_t a, int32_t b) {
  if (groups[a] == groups[b]) return false;
  std::ranges::replace(groups, +groups[b], +groups[a]);
  return true;
}

std::vector<int32_t> singletons(size_t count) {
  std::vector<int32_t> groups(count);
  std::iota(groups.begin(), groups.end(), 0);
  return groups;
}

}  // namespace

EdgeList list_of(const Edges& edges) {
  EdgeList list;
  for (size_t i = 0; i < edges.count(); ++i) {
    list.push_back({edges.first()[i], edges.second()[i], edges.distances()[i]});
  }
  return list;
}

Case::Case(Cloud points_given, OracleMetric metric_given)
    : cloud(std::move(points_given)),
      metric(std::move(metric_given)),
      name(cloud.name + ", " + std::to_string(cloud.dim) + "-D, " + metric.name()),
      points(metric.points(cloud)),
      keys(cloud.count() * cloud.count()) {
  for (size_t a = 0, size = cloud.count(); a < size; ++a) {
    for (size_t b = 0; b < a; ++b) {
      keys[a * size + b] = keys[b * size + a] = metric.key(cloud[a], cloud[b], cloud.dim);
    }
  }
}

void for_each_case(size_t count, const std::function<void(const Case&)>& body) {
  uint64_t seed = count;
  for (const size_t dim : {1, 2, 3, 6}) {
    for (const OracleMetric& metric : all_metrics(dim)) {
      for (const Cloud& cloud : all_clouds(count, dim, ++seed)) body(Case(cloud, metric));
    }
  }
  body(Case(globe_cloud(count, seed), {2, {}, earth_radius}));
}

const Setting& next_setting(const Case& set) {
  static const std::vector<Setting> settings = [] {
    std::vector<Setting> all;
    for (const int32_t method : {KITH_METHOD_AUTO, KITH_METHOD_BRUTE_FORCE, KITH_METHOD_CELLTREE,
                                 KITH_METHOD_CUT_PLANES, KITH_METHOD_CELLS, KITH_METHOD_SPHERES}) {
      for (Setting& setting : all_settings(method)) all.push_back(std::move(setting));
    }
    return all;
  }();
  // A plain cycle could fall into step with the loops over clouds and metrics.
  static Random random(1);
  const size_t methods = set.cloud.dim <= 6 ? 6 : 4;
  return settings[random.below(settings.size() / 6 * methods)];
}

EdgeList kruskal(const Case& set, size_t min_samples,
                 const std::function<bool(int32_t, int32_t)>& allows) {
  const size_t count = set.cloud.count();
  std::vector<double> cores(count, HUGE_VAL);
  for (size_t row = 0; row < count && min_samples <= count; ++row) {
    std::vector<double> keys(&set.keys[row * count], &set.keys[row * count] + count);
    std::nth_element(keys.data(), &keys[min_samples - 1], keys.data() + count);
    cores[row] = keys[min_samples - 1];
  }
  std::vector<std::tuple<double, int32_t, int32_t>> pairs;
  for (int32_t a = 0; a < set.count(); ++a) {
    for (int32_t b = a + 1; b < set.count(); ++b) {
      if (allows && !allows(a, b)) continue;
      pairs.emplace_back(std::max({set.key(a, b), cores[a], cores[b]}), a, b);
    }
  }
  std::ranges::sort(pairs);
  std::vector<int32_t> groups = singletons(count);
  EdgeList tree;
  for (const auto& [key, a, b] : pairs) {
    if (merge(groups, a, b)) tree.push_back({a, b, set.metric.distance_of(key)});
  }
  return tree;
}

std::vector<int32_t> components(size_t count, const EdgeList& edges) {
  std::vector<int32_t> groups = singletons(count);
  for (const Edge& edge : edges) merge(groups, edge.first, edge.second);
  return numbered_in_order(groups);
}

std::vector<double> linkage_of(size_t count, const EdgeList& tree) {
  std::vector<int32_t> groups = singletons(count);
  std::vector<double> linkage;
  auto next = static_cast<int32_t>(count);
  for (const Edge& edge : tree) {
    const int32_t low = std::min(groups[edge.first], groups[edge.second]);
    const int32_t high = std::max(groups[edge.first], groups[edge.second]);
    std::ranges::replace(groups, low, next);
    std::ranges::replace(groups, high, next);
    const auto size = static_cast<double>(std::ranges::count(groups, next++));
    linkage.insert(linkage.end(), {1.0 * low, 1.0 * high, edge.distance, size});
  }
  return linkage;
}

Neighbours foreign_neighbours(const Case& set, const std::vector<int32_t>& labels) {
  return nearest_by_place(set, 1, [&](int32_t a, int32_t b) { return labels[a] == labels[b]; });
}

EdgeList pairs_across(const Case& set, int32_t split, double radius) {
  EdgeList pairs;
  for (int32_t a = 0; a < split; ++a) {
    for (int32_t b = split; b < set.count(); ++b) {
      if (set.distance(a, b) <= radius) pairs.push_back({a, b - split, set.distance(a, b)});
    }
  }
  return pairs;
}

Neighbours cone_neighbours(const Case& set, size_t cones) {
  return nearest_by_place(
      set, cones, [&](int32_t a, int32_t b) { return cone_of(set.cloud[a], set.cloud[b], cones); });
}

DensityClusters density_clusters(const Case& set, double radius, size_t min_samples) {
  DensityClusters clusters{singletons(set.count()), {}};
  for (int32_t row = 0; row < set.count(); ++row) {
    size_t within = 0;
    for (int32_t other = 0; other < set.count(); ++other) {
      within += set.distance(row, other) <= radius ? 1 : 0;
    }
    clusters.is_core.push_back(within >= min_samples ? 1 : 0);
  }
  const auto reaches_core = [&](int32_t row, int32_t other) {
    return clusters.is_core[other] != 0 && set.distance(row, other) <= radius;
  };
  for (int32_t a = 0; a < set.count(); ++a) {
    for (int32_t b = 0; b < a; ++b) {
      if (clusters.is_core[a] != 0 && reaches_core(a, b)) merge(clusters.labels, a, b);
    }
  }
  const Neighbours cores =
      nearest_by_place(set, 1, [&](int32_t a, int32_t b) { return !reaches_core(a, b); });
  for (int32_t row = 0; row < set.count(); ++row) {
    if (clusters.is_core[row] != 0) continue;
    clusters.labels[row] = cores.rows[row] == -1 ? -1 : clusters.labels[cores.rows[row]];
  }
  clusters.labels = numbered_in_order(clusters.labels);
  return clusters;
}

}  // namespace kith::test::spanning
