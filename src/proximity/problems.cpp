#include "proximity/problems.hpp"

#include <algorithm>

#include "core/csr.hpp"
#include "core/sort.hpp"
#include "proximity/balls.hpp"
#include "proximity/closest_pairs.hpp"
#include "proximity/knn.hpp"
#include "proximity/packed_pairs.hpp"
#include "proximity/punting.hpp"
#include "proximity/scanned_knn.hpp"
#include "proximity/slab_recursion.hpp"
#include "spatial/method_choice.hpp"

namespace kith::impl {
namespace {

constexpr size_t rows_a_task = size_t{1} << 14;

// Runs `step()` as `share` of the work.
template <class Step>
auto staged(Job& job, double share, const Step& step) {
  const Stage stage(job, share);
  return step();
}

SearchStructure first_stage(Job& job, const PointSet& points, Need need) {
  const double share = points.positions().dim <= 4 ? 0.15 : 0.02;
  return staged(job, share, [&] { return structure_for(job, points, need); });
}

// For Bentley's recursion. Where that gives up, the tree is searched as any other is.
std::optional<SearchStructure> structure_for_slabs(Job& job, const PointSet& points,
                                                   double key_limit) {
  if (job.method() != Method::cut_planes || !slabs_serve(points)) return std::nullopt;
  return SearchStructure{Method::cut_planes,
                         staged(job, 0.15, [&] { return tree_for_slabs(job, points, key_limit); })};
}

// Each row's k nearest as (lower row, higher row), so that a mutual pair appears twice.
Array<uint64_t> nearest_pairs(Job& job, const PointSet& points, size_t k) {
  const size_t places = points.count() * k;
  job.budget()->require_room(saturating_product(places, 20), "the nearest-neighbour graph");
  const SearchStructure structure = first_stage(job, points, Need::nearest(k));
  auto rows = job.array<int32_t>(places, "the nearest-neighbour graph");
  {
    const Stage stage(job, 0.6);
    auto keys = job.array<double>(places, "the nearest-neighbour graph");
    find_knn(job, structure, points.metric(),
             {k, rows.data(), keys.data(), KnnTable::Form::keys_by_slot});
  }
  auto pairs = job.array<uint64_t>(places, "the nearest-neighbour graph");
  job.for_ranges(points.count(), 1 + rows_a_task / (k + 1), [&](size_t begin, size_t end) {
    for (size_t slot = begin; slot < end; ++slot) {
      const int32_t own = structure.tree.rows[slot];
      for (size_t place = slot * k; place < (slot + 1) * k; ++place) {
        pairs[place] = pack_pair(std::min(own, rows[place]), std::max(own, rows[place]));
      }
    }
  });
  return pairs;
}

}  // namespace

void all_nearest(Job& job, const PointSet& points, size_t k, std::span<int32_t> rows,
                 std::span<double> distances) {
  const KnnTable table{k, rows.data(), distances.data(), KnnTable::Form::distances_by_row};
  std::optional<SearchStructure> tree;
  if (scan_serves_knn(job, points, k)) {
    tree = staged(job, 0.02, [&] { return tree_that_beats_scan(job, points, k); });
    if (!tree && scan_for_knn(job, points, table)) return;
  }
  SearchStructure structure = tree ? std::move(*tree) : first_stage(job, points, Need::nearest(k));
  const Stage stage(job, 0.98);
  if (!structure.shells.of_node.empty()) {
    structure.shells.punted = nodes_to_punt(job, structure, points, k);
  }
  find_knn(job, structure, points.metric(), table);
  correct_punted(job, structure, points, table);
}

// The nearest neighbour sizes each point's ball, and everything in that ball ties with it.
RowLists all_nearest_ties(Job& job, const PointSet& points) {
  const size_t count = points.count();
  const Metric& metric = points.metric();
  const SearchStructure structure = first_stage(job, points, Need::nearest(1));
  auto keys = job.array<double>(count + tree_padding, "the nearest neighbours");
  std::fill(keys.end() - tree_padding, keys.end(), 0.0);
  staged(job, 0.35, [&] {
    auto rows = job.array<int32_t>(count, "the nearest neighbours");
    find_knn(job, structure, metric, {1, rows.data(), keys.data(), KnnTable::Form::keys_by_slot});
  });
  Array<uint64_t> pairs = staged(job, 0.35, [&] {
    return collect_pairs(job, structure, metric, Balls::by_slot(keys.data()), bytes_a_packed_edge);
  });
  sort_keys(job, pairs);
  const Stage stage(job, 0.15);
  RowLists lists = lists_of(job, count, pairs);
  lists.distances = job.array<double>(pairs.size(), "the lists");
  job.for_ranges(count, rows_a_task, [&](size_t begin, size_t end) {
    for (size_t slot = begin; slot < end; ++slot) {
      const int64_t* list = &lists.offsets[structure.tree.rows[slot]];
      std::fill(lists.distances.begin() + list[0], lists.distances.begin() + list[1],
                metric.distance(keys[slot]));
    }
  });
  return lists;
}

Edges nearest_graph(Job& job, const PointSet& points, size_t k, bool mutual) {
  const size_t others = std::max<size_t>(points.count(), 1) - 1;
  Array<uint64_t> pairs = nearest_pairs(job, points, std::min(k, others));
  sort_keys(job, pairs);
  size_t kept = 0;
  uint64_t previous = 0;  // no pair is (0, 0)
  for (size_t i = 0; i < pairs.size(); ++i) {
    if (i % rows_a_task == 0) job.check_cancelled();
    const bool is_repeat = pairs[i] == previous;
    pairs[kept] = previous = pairs[i];
    kept += is_repeat == mutual ? 1 : 0;
  }
  pairs.resize(kept);
  const Stage stage(job, 0.25);
  return edges_of(job, points, points, pairs);
}

Edges pairs_within(Job& job, const PointSet& points, double radius) {
  const Metric& metric = points.metric();
  const double limit = metric.key_limit(radius);
  Array<uint64_t> pairs = [&] {
    std::optional<SearchStructure> cut = structure_for_slabs(job, points, limit);
    const SearchStructure structure =
        cut ? std::move(*cut) : first_stage(job, points, Need::within(limit));
    const Stage stage(job, 0.6);
    if (cut) {
      if (auto sparse = sparse_pairs_by_slabs(job, points, structure.tree, limit))
        return std::move(*sparse);
    }
    return collect_pairs(job, structure, metric, Balls::of_one_size(limit), Edges::bytes_each);
  }();
  const Stage stage(job, 0.25);
  return sorted_edges_of(job, points, std::move(pairs));
}

uint64_t count_pairs_within(Job& job, const PointSet& points, double radius) {
  const Metric& metric = points.metric();
  const double limit = metric.key_limit(radius);
  const SearchStructure structure = first_stage(job, points, Need::count_within(limit));
  const Stage stage(job, 0.98);
  return count_pairs(job, structure, metric, Balls::of_one_size(limit));
}

Edges closest_pairs(Job& job, const PointSet& points, size_t count) {
  std::optional<SearchStructure> cut = structure_for_slabs(job, points, 0);
  const SearchStructure structure =
      cut ? std::move(*cut) : first_stage(job, points, Need::closest(count, points.count()));
  const Stage stage(job, 0.98);
  if (cut) {
    if (auto edges = closest_pairs_by_slabs(job, points, structure.tree, count))
      return std::move(*edges);
  }
  return find_closest_pairs(job, structure, points.metric(), count);
}

}  // namespace kith::impl
