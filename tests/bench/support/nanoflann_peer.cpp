#include "bench/support/nanoflann_peer.hpp"

#include <cmath>
#include <list>
#include <mutex>

namespace kith::bench {
namespace {

// Calls `body(tree, row_at)`, where `row_at(i)` is the i-th row to query.
template <class Body>
void with_tree(const Cloud& cloud, QueryOrder order, const Body& body) {
  const auto build = [&]<int Dim>(std::integral_constant<int, Dim>) {
    const NanoflannCloud<Dim> adaptor{cloud.coords.data(), cloud.count()};
    const NanoflannTree<Dim> tree(Dim, adaptor, nanoflann_parameters);
    body(tree, [&](size_t i) { return order == QueryOrder::leaf ? size_t{tree.vAcc[i]} : i; });
  };
  if (cloud.dim == 2) return build(std::integral_constant<int, 2>());
  if (cloud.dim == 3) return build(std::integral_constant<int, 3>());
  if (cloud.dim == 8) return build(std::integral_constant<int, 8>());
  if (cloud.dim == 16) return build(std::integral_constant<int, 16>());
  throw std::runtime_error("nanoflann is not compiled for the dimension of " + cloud.name);
}

struct Pair {
  uint32_t first;
  uint32_t second;
  double square;
};

// Writes pairs straight into the output, with no list of matches between.
struct PairCollector {
  bool addPoint(double square, uint32_t row) {
    if (row > query) pairs.push_back({query, row, square});
    return true;
  }
  double worstDist() const { return limit; }
  bool full() const { return true; }

  std::vector<Pair>& pairs;
  double limit;
  uint32_t query;
};

}  // namespace

void nanoflann_all_nearest(const Cloud& cloud, size_t k, QueryOrder order, std::span<uint32_t> rows,
                           std::span<double> squares) {
  with_tree(cloud, order, [&](const auto& tree, const auto& row_at) {
    parallel_ranges(cloud.count(), [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        const size_t row = row_at(i);
        tree.knnSearch(cloud[row], k + 1, &rows[row * (k + 1)], &squares[row * (k + 1)]);
      }
    });
  });
}

size_t nanoflann_pairs_within(const Cloud& cloud, double radius, QueryOrder order) {
  std::list<std::vector<Pair>> parts;
  std::mutex parts_lock;
  with_tree(cloud, order, [&](const auto& tree, const auto& row_at) {
    parallel_ranges(cloud.count(), [&](size_t begin, size_t end) {
      std::vector<Pair> pairs;
      for (size_t i = begin; i < end; ++i) {
        const auto row = static_cast<uint32_t>(row_at(i));
        PairCollector collector{pairs, std::nextafter(radius * radius, HUGE_VAL), row};
        tree.findNeighbors(collector, cloud[row], nanoflann::SearchParams());
      }
      const std::lock_guard lock(parts_lock);
      parts.push_back(std::move(pairs));
    });
  });
  size_t count = 0;
  for (const std::vector<Pair>& part : parts) count += part.size();
  return count;
}

}  // namespace kith::bench
