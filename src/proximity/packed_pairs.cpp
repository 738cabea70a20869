#include "proximity/packed_pairs.hpp"

#include <algorithm>
#include <cmath>

namespace kith::impl {
namespace {

constexpr size_t pairs_a_task = size_t{1} << 14;

// Metric::distance of Metric::key, inlined for the commonest metrics.
template <size_t Dim>
double euclidean_distance(const double* a, const double* b) noexcept {
  double key = 0;
  for (size_t axis = 0; axis < Dim; ++axis) key += (a[axis] - b[axis]) * (a[axis] - b[axis]);
  return std::sqrt(key);
}

}  // namespace

Edges edges_of(Job& job, const PointSet& firsts, const PointSet& seconds,
               std::span<const uint64_t> pairs) {
  Edges edges = Edges::allocate(job, pairs.size(), "the edges");
  const Metric& metric = firsts.metric();
  const size_t dim = firsts.positions().dim;
  const auto fill = [&](const auto& distance) {
    job.for_ranges(pairs.size(), 1 + 3 * pairs_a_task / dim, 1, [&](size_t begin, size_t end) {
      constexpr size_t ahead = 32;
      const Rows<double> from = firsts.positions();
      const Rows<double> to = seconds.positions();
      for (size_t i = begin; i < end; ++i) {
        const double* later = to[second_of(pairs[std::min(i + ahead, end - 1)])];
        __builtin_prefetch(later);
        __builtin_prefetch(later + dim - 1);
        const int32_t first = edges.first[i] = first_of(pairs[i]);
        const int32_t second = edges.second[i] = second_of(pairs[i]);
        edges.distances[i] = distance(from[first], to[second]);
      }
    });
  };
  if (metric.is_euclidean() && dim == 2) {
    fill([](const double* a, const double* b) { return euclidean_distance<2>(a, b); });
  } else if (metric.is_euclidean() && dim == 3) {
    fill([](const double* a, const double* b) { return euclidean_distance<3>(a, b); });
  } else {
    fill([&](const double* a, const double* b) { return metric.distance(metric.key(a, b, dim)); });
  }
  return edges;
}

RowLists lists_of(Job& job, size_t count, std::span<const uint64_t> pairs) {
  RowLists lists{job.array<int64_t>(count + 1, "the lists"),
                 job.array<int32_t>(pairs.size(), "the lists"),
                 {}};
  job.for_ranges(count + 1, pairs_a_task, [&](size_t begin, size_t end) {
    auto next = std::ranges::lower_bound(pairs, uint64_t{begin} << 32);
    for (size_t row = begin; row < end; ++row) {
      while (next != pairs.end() && *next >> 32 < row) ++next;
      lists.offsets[row] = next - pairs.begin();
    }
  });
  job.for_ranges(pairs.size(), pairs_a_task, 1, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) lists.rows[i] = second_of(pairs[i]);
  });
  return lists;
}

}  // namespace kith::impl
