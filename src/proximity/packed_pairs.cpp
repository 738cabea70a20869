#include "proximity/packed_pairs.hpp"

#include <algorithm>
#include <cstring>

#include "core/fixed_dim.hpp"
#include "core/scatter.hpp"
#include "core/sort.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the edges";
constexpr size_t fewest_sorted_in_edges = size_t{1} << 16;

size_t pairs_a_task(size_t dim) { return 1 + 3 * (size_t{1} << 14) / dim; }

// Fills the edges from `begin` to `end`. Each pair may lie where its edge's distance goes.
void unpack(const PointSet& firsts, const PointSet& seconds, const uint64_t* pairs, size_t begin,
            size_t end, Edges& edges) {
  constexpr size_t step = 512;
  constexpr size_t ahead = 48;
  const Metric& metric = firsts.metric();
  const Rows<double> from = firsts.positions();
  const Rows<double> to = seconds.positions();
  int32_t* first = edges.first.data();
  int32_t* second = edges.second.data();
  for (size_t i = begin; i < end; ++i) {
    first[i] = first_of(pairs[i]);
    second[i] = second_of(pairs[i]);
  }
  with_fixed_dim(from.dim, [&](auto axes) {
    double keys[step];
    for (size_t start = begin; start < end; start += step) {
      const size_t count = std::min(step, end - start);
      for (size_t i = start; i < start + count; ++i) {
        const double* later = to[second[std::min(i + ahead, end - 1)]];
        __builtin_prefetch(later);
        __builtin_prefetch(later + axes - 1);
        keys[i - start] = metric.key(from[first[i]], to[second[i]], axes);
      }
      metric.to_distances({keys, count});
      std::memcpy(&edges.distances[start], keys, count * sizeof(double));
    }
  });
}

}  // namespace

Edges edges_of(Job& job, const PointSet& firsts, const PointSet& seconds,
               std::span<const uint64_t> pairs) {
  Edges edges = Edges::allocate(job, pairs.size(), what);
  job.for_ranges(
      pairs.size(), pairs_a_task(firsts.positions().dim), 1,
      [&](size_t begin, size_t end) { unpack(firsts, seconds, pairs.data(), begin, end, edges); });
  return edges;
}

Edges sorted_edges_of(Job& job, const PointSet& points, Array<uint64_t> pairs) {
  const size_t count = pairs.size();
  if (count < fewest_sorted_in_edges) {
    sort_keys(pairs);
    return edges_of(job, points, points, pairs);
  }
  Edges edges{{}, {}, array_for_scatter<double>(job, count, what)};
  const std::span dealt(reinterpret_cast<uint64_t*>(edges.distances.data()), count);
  const Array<size_t> starts = deal_keys(job, pairs, dealt);
  release(pairs);
  edges.first = array_for_scatter<int32_t>(job, count, what);
  edges.second = array_for_scatter<int32_t>(job, count, what);
  job.for_ranges(starts.size() - 1, 1, 1, [&](size_t bucket, size_t) {
    const size_t start = starts[bucket];
    const std::span some = dealt.subspan(start, starts[bucket + 1] - start);
    sort_bucket(job, some, count);
    job.for_ranges(some.size(), pairs_a_task(points.positions().dim),
                   [&](size_t begin, size_t end) {
                     unpack(points, points, dealt.data(), start + begin, start + end, edges);
                   });
  });
  return edges;
}

}  // namespace kith::impl
