#include "spatial/bvh/scan_search.hpp"

#include "core/argsort.hpp"
#include "core/scatter.hpp"
#include "spatial/bvh/scan_kernel.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the rounded points";
// A chunk of rounded points stays in the second-level cache while every query passes over it.
constexpr size_t words_a_chunk = size_t{1} << 17;
constexpr size_t queries_a_round = 4096;  // whose shortlists are measured together

// In an order that scatters them, since good neighbours that are met early spare the most work.
Array<LeafOfPoints> scattered_leaves(const Job& job, const BvhView& bvh) {
  auto leaves = job.array<LeafOfPoints>(0, what);
  for_each_leaf(bvh.root,
                [&](const double* leaf, size_t count) { leaves.push_back({leaf, count}); });
  auto scattered = job.array<LeafOfPoints>(leaves.size(), what);
  const size_t stride = scattering_stride(leaves.size());
  for (size_t i = 0; i < leaves.size(); ++i) scattered[i] = leaves[i * stride % leaves.size()];
  return scattered;
}

// Half of the sample is points and half is queries, so that the filter's ball suits both.
IntegerFilter filter_for(const Job& job, std::span<const LeafOfPoints> leaves,
                         const Rows<double>& queries) {
  constexpr size_t half = 16;
  const size_t dim = queries.dim;
  auto sample = job.array<double>(2 * half * dim, what);
  for (size_t i = 0; i < half; ++i) {
    const LeafOfPoints& leaf = leaves[i % leaves.size()];
    StoredPoint{leaf.columns, leaf.count}.copy_to(&sample[i * dim], dim);
    std::copy_n(queries[i * queries.count / half], dim, &sample[(half + i) * dim]);
  }
  return {job, {sample.data(), 2 * half, dim, dim}};
}

void offer_exact(Scan& scan, size_t query, StoredPoint point, double key) {
  if (key > scan.request.key_limit) return;
  scan.heaps[query].offer(key, id_of(point.first[scan.bvh.format.id_column * point.step]));
}

// Measures what is left on some queries' shortlists. A point's coordinates are spread over its
// whole leaf, so the points are taken leaf by leaf, and not query by query.
void measure_shortlists(Job& job, Scan& scan, size_t first_query, size_t queries) {
  auto starts = job.array<size_t>(queries + 1, what);
  auto lists = job.array<std::span<const Scan::List::Entry>>(queries, what);
  starts[0] = 0;
  for (size_t i = 0; i < queries; ++i) {
    lists[i] = scan.shortlists[first_query + i].take(scan.limits[first_query + i]);
    starts[i + 1] = starts[i] + lists[i].size();
  }
  auto pairs = job.array<QueryAndPoint>(starts.back(), what);
  auto keys = job.array<double>(pairs.size(), what);
  const auto for_entries = [&](const auto& visit) {
    job.for_ranges(queries, 1 + 4096 / scan.request.k, [&](size_t begin, size_t end) {
      for (size_t i = begin; i < end; ++i) {
        size_t place = starts[i];
        for (const auto& entry : lists[i]) visit(first_query + i, entry.point, place++);
      }
    });
  };
  for_entries([&](size_t query, StoredPoint point, size_t place) {
    pairs[place] = {scan.positions[query], point};
  });
  const Array<int32_t> order = argsort(job, pairs.size(), 1, [&](size_t place, size_t) {
    return uint64_t{reinterpret_cast<uintptr_t>(pairs[place].point.first)};
  });
  job.for_ranges(pairs.size(), 128, [&](size_t begin, size_t end) {
    for_exact_keys(
        scan.positions.dim, end - begin, [&](size_t i) { return pairs[order[begin + i]]; },
        [&](size_t i, double key) { keys[order[begin + i]] = key; });
  });
  for_entries([&](size_t query, StoredPoint point, size_t place) {
    offer_exact(scan, query, point, keys[place]);
  });
}

}  // namespace

void Scan::measure(size_t query, std::span<const List::Entry> entries) {
  for_exact_keys(
      positions.dim, entries.size(),
      [&](size_t i) { return QueryAndPoint{positions[query], entries[i].point}; },
      [&](size_t i, double key) { offer_exact(*this, query, entries[i].point, key); });
  const HeapTopK& heap = heaps[query];
  if (heap.has_worst()) limits[query] = std::min(limits[query], filter.limit_for(heap.worst_key()));
}

bool scan_would_win(Job& job, const BvhView& bvh, const NearestRequest& request,
                    const Rows<double>& positions) {
  constexpr size_t trials = 2;
  if (!bvh.format.metric.has_squared_keys() || positions.dim < 8 || positions.count < 8 ||
      request.k > bvh.count / 64) {
    return false;
  }
  // In units of reaching every point once through the tree, a scan costs 3 and 1/32 for each query.
  const auto queries = static_cast<double>(positions.count);
  const auto most_reached =
      static_cast<size_t>((3 / queries + 1.0 / 32) * static_cast<double>(trials * bvh.count));
  auto ids = job.array<int64_t>(trials * request.k, what);
  auto keys = job.array<double>(trials * request.k, what);
  std::atomic<size_t> reached = 0;
  job.for_ranges(trials, 1, [&](size_t trial, size_t) {
    Found found{&ids[trial * request.k], &keys[trial * request.k]};
    found.most_reached = most_reached;
    find_nearest(bvh, request, positions[(2 * trial + 1) * positions.count / (2 * trials)], found);
    reached += found.points_reached;
  });
  return reached > most_reached;
}

void scan_for_nearest(Job& job, const BvhView& bvh, const NearestRequest& request,
                      const Rows<double>& positions, std::span<Found> found) {
  const Array<LeafOfPoints> leaves = scattered_leaves(job, bvh);
  // The leaves' own filter fails queries that lie far from the points, and points that have
  // drifted.
  const IntegerFilter fresh = filter_for(job, leaves, positions);
  const IntegerFilter& filter =
      bvh.filter != nullptr && bvh.filter->can_replace(fresh) ? *bvh.filter : fresh;
  const size_t words = filter.words();
  const size_t blocks = (positions.count + queries_a_block - 1) / queries_a_block;
  const size_t places = blocks * queries_a_block;
  const size_t most_panels = std::max<size_t>(4, words_a_chunk / (words * panel_size));
  Scan scan{bvh,
            request,
            positions,
            filter,
            job.array<int32_t>(places * words, what),
            job.array<int32_t>(places, what),
            job.array<int32_t>(places, what),
            job.array<Scan::List>(positions.count, what),
            Array<HeapTopK>(BudgetAllocator<HeapTopK>(job.budget(), what))};
  std::ranges::fill(scan.query_words, 0);
  std::ranges::fill(scan.query_squares, 0);
  std::ranges::fill(scan.limits, INT32_MIN);
  // In few axes, measuring a point that was just rounded is as cheap as letting it wait.
  size_t room = positions.dim >= 64 || &filter == bvh.filter ? Scan::List::room_for(request.k) : 0;
  // Measuring an entry in the end takes less than three times its own bytes.
  if (!job.budget()->fits(4 * positions.count * room * sizeof(Scan::List::Entry))) room = 0;
  auto entries = job.array<Scan::List::Entry>(positions.count * room, what);
  scan.heaps.reserve(found.size());
  for (Found& own : found) scan.heaps.emplace_back(bvh, request.k, own);
  job.for_ranges(positions.count, 16 * queries_a_block, [&](size_t begin, size_t end) {
    for (size_t query = begin; query < end; ++query) {
      const size_t place = query % queries_a_block;
      filter.round(bvh.instruction_set, positions[query], 1, 1,
                   &scan.query_words[(query - place) * words + place], queries_a_block,
                   &scan.query_squares[query]);
      scan.limits[query] = filter.limit_for(request.key_limit);
      scan.shortlists[query] = {filter, request.k, scan.query_squares[query],
                                std::span(entries).subspan(query * room, room)};
    }
  });

  // The threads first fill a chunk's panels together, and then share out the queries.
  Chunk chunk{job.array<int32_t>(most_panels * Chunk::panel_words(filter), what),
              job.array<Panel>(most_panels, what)};
  const ScanKernels kernels = scan_kernels(bvh.instruction_set);
  for (size_t leaf = 0, skipped = 0; leaf < leaves.size();) {
    size_t points = 0;
    for (chunk.size = 0; chunk.size < most_panels && leaf < leaves.size(); ++chunk.size) {
      Panel& panel = chunk.panels[chunk.size];
      panel.skipped = skipped;
      for (panel.count = 0; panel.count < panel_size && leaf < leaves.size(); ++panel.count) {
        panel.points[panel.count] = {leaves[leaf].columns + skipped, leaves[leaf].count};
        if (++skipped < leaves[leaf].count) continue;
        skipped = 0;
        ++leaf;
      }
      points += panel.count;
    }
    job.for_ranges(chunk.size, 1 + 128 / words,
                   [&](size_t begin, size_t end) { kernels.fill(scan, chunk, begin, end); });
    job.for_ranges(blocks, 1, static_cast<double>(points) / static_cast<double>(bvh.count),
                   [&](size_t block, size_t) { kernels.multiply(scan, chunk, block); });
  }
  for (size_t first = 0; room != 0 && first < positions.count; first += queries_a_round) {
    measure_shortlists(job, scan, first, std::min(queries_a_round, positions.count - first));
  }
  for (Found& own : found) own.is_sorted = false;
}

}  // namespace kith::impl
