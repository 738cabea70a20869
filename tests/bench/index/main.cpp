// Jobs: build, batch, single, dimensions, boxes, box, mixed, replaced, memory.
#include <kith/kith.hpp>

#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <numeric>

#include "bench/index/peers.hpp"
#include "bench/index/workloads.hpp"
#include "bench/support/measure.hpp"
#include "support/random.hpp"

using namespace kith;
using namespace kith::bench;

namespace {

constexpr size_t single_queries = 50'000;

PointIndex index_of(const Cloud& cloud, std::span<const int64_t> ids = {},
                    size_t its_threads = threads) {
  return PointIndex(Points::borrow(cloud.coords, cloud.dim, cloud.dim), ids,
                    Options().threads(its_threads));
}

std::span<const double> row_of(const Cloud& cloud, size_t row) { return {cloud[row], cloud.dim}; }
bool is_close(double a, double b) { return std::abs(a - b) <= 1e-9 * std::max(a, b); }

// Kith's side of a run of queries, as one batch or one a call.
struct NearestRun {
  void operator()() {
    if (is_batch) {
      index.nearest(queries.coords, k, Options().threads(threads), ids, distances);
      return;
    }
    for (size_t i = 0; i < queries.count(); ++i) {
      check(kith_index_nearest(index, queries[i], queries.dim, k, nullptr, &ids[i * k], k,
                               &distances[i * k], k));
    }
  }

  const PointIndex& index;
  const Cloud& queries;
  size_t k;
  bool is_batch;
  std::vector<int64_t> ids = std::vector<int64_t>(queries.count() * k);
  std::vector<double> distances = std::vector<double>(ids.size());
};

void compare_builds(const Suite& suite) {
  Table table("Building and loading, ms", {"Kith", "Kith, one thread", "nanoflann", "load",
                                           "× nanoflann", "× nanoflann, one thread", "× load"});
  const std::string path =
      std::filesystem::temp_directory_path() / ("kith-bench-" + std::to_string(getpid()));
  suite.for_sets(seven_sets, [&](const Cloud& cloud) {
    index_of(cloud).save(path);
    const auto times = median_times({[&] { index_of(cloud); }, [&] { index_of(cloud, {}, 1); },
                                     [&] { nanoflann_tree(cloud); },
                                     [&] { PointIndex::load(path, Options().threads(threads)); }});
    std::filesystem::remove(path);
    table.add_row(cloud.name, {times[0], times[1], times[2], times[3], times[2] / times[0],
                               times[2] / times[1], times[0] / times[3]});
  });
}

void compare_nearest(const Suite& suite, const std::vector<std::string>& sets, bool is_batch,
                     size_t most_queries) {
  Table table(is_batch ? "A batch of queries in random order, ns a query"
                       : "One query a call, one thread, ns",
              {"Kith, k = 1", "nanoflann", "× k = 1", "Kith, k = 10", "nanoflann", "× k = 10"});
  suite.for_sets(sets, [&](const Cloud& cloud) {
    const Cloud queries = queries_near(cloud, most_queries);
    const PointIndex index = index_of(cloud);
    const NearestPeer peer = nanoflann_tree(cloud);
    const double to_ns = 1e6 / static_cast<double>(queries.count());
    std::vector<double> row;
    for (const size_t k : {1, 10}) {
      NearestRun kith{index, queries, k, is_batch};
      std::vector<uint32_t> rows(kith.ids.size());
      std::vector<double> squares(rows.size());
      const auto ask_peer = [&](size_t begin, size_t end) {
        peer(queries, begin, end, k, rows.data(), squares.data());
      };
      const auto times = median_times({std::ref(kith), [&] {
                                         is_batch ? parallel_ranges(queries.count(), ask_peer)
                                                  : ask_peer(0, queries.count());
                                       }});
      const auto agree = [](double far, double square) { return is_close(far * far, square); };
      require_agreement(std::ranges::equal(kith.distances, squares, agree), cloud.name);
      row.insert(row.end(), {times[0] * to_ns, times[1] * to_ns, times[1] / times[0]});
    }
    table.add_row(cloud.name, row);
  });
}

// Every box's ids and counts from Kith, then the same from each R-tree, which leaves ids unsorted.
std::vector<Contender> box_contenders(const PointIndex& index, const std::vector<BoxPeer>& peers,
                                      const Boxes& boxes, bool is_batch) {
  const size_t count = boxes.lows.count();
  const auto on_all = [=](const auto& ask) -> Contender {
    const auto on_some = [ask](size_t begin, size_t end) {
      std::vector<int64_t> ids;
      ids.reserve(2048);
      for (size_t i = begin; i < end; ++i) ask(i, ids);
    };
    return [=] { is_batch ? parallel_ranges(count, on_some) : on_some(0, count); };
  };
  std::vector<Contender> all;
  if (is_batch) {
    all = {[&] { index.in_box(boxes.lows.coords, boxes.highs.coords, Options().threads(threads)); },
           [&] {
             index.count_in_box(boxes.lows.coords, boxes.highs.coords, Options().threads(threads));
           }};
  } else {
    all = {on_all([&](size_t i, auto&) {
             index.in_box(row_of(boxes.lows, i), row_of(boxes.highs, i));
           }),
           on_all([&, dim = index.dim()](size_t i, auto&) {
             int64_t hits = 0;
             check(kith_index_count_in_box(index, boxes.lows[i], dim, boxes.highs[i], dim, nullptr,
                                           &hits, 1));
           })};
  }
  for (const BoxPeer& peer : peers) {
    all.push_back(
        on_all([&](size_t i, auto& ids) { peer.report(boxes.lows[i], boxes.highs[i], ids); }));
    all.push_back(on_all([&](size_t i, auto&) { peer.count(boxes.lows[i], boxes.highs[i]); }));
  }
  return all;
}

void compare_boxes(const Suite& suite, bool is_batch) {
  Table table(is_batch ? "A batch of boxes with about 1,000 points in each, ns a box"
                       : "One box a call, with about 1,000 points in it, one thread, ns",
              {"Kith, report", "R-tree", "× report", "Kith, count", "R-tree", "× count"});
  suite.for_sets(seven_sets, [&](const Cloud& cloud) {
    constexpr size_t count = 4000;
    const Boxes boxes = boxes_near(cloud, count, 1000);
    const PointIndex index = index_of(cloud);
    const std::vector<BoxPeer> peers = packed_rtrees(cloud);
    std::vector<double> times = median_times(box_contenders(index, peers, boxes, is_batch));
    for (double& time : times) time *= 1e6 / count;
    const IdLists lists = index.in_box(boxes.lows.coords, boxes.highs.coords);
    const std::vector<int64_t> hits = index.count_in_box(boxes.lows.coords, boxes.highs.coords);
    std::vector<int64_t> ids;
    for (size_t i = 0; i < count; i += 16) {
      peers[0].report(boxes.lows[i], boxes.highs[i], ids);
      std::ranges::sort(ids);
      require_agreement(std::ranges::equal(lists.ids(i), ids) && hits[i] == ssize(ids), cloud.name);
    }
    const double reports = std::min(times[2], times[4]);
    const double counts = std::min(times[3], times[5]);
    table.add_row(cloud.name,
                  {times[0], reports, reports / times[0], times[1], counts, counts / times[1]});
  });
}

double take_steps(PointIndex& index, const Churn& churn, size_t begin, size_t end) {
  const size_t dim = churn.cloud.dim;
  Options options;
  options.threads(1);
  double sum = 0;
  for (size_t step = begin; step < end; ++step) {
    const auto added = static_cast<int64_t>(churn.inserted(step));
    const auto removed = static_cast<int64_t>(churn.removed(step));
    check(kith_index_insert(index, churn.point(added), dim, &added, 1, options));
    check(kith_index_remove(index, &removed, 1, options));
    const size_t k = Churn::k(step);
    int64_t ids[10];
    double distances[10];
    check(kith_index_nearest(index, churn.query(step), dim, k, nullptr, ids, k, distances, k));
    sum += distances[k - 1];
  }
  return sum;
}

void compare_churn(const Suite& suite) {
  Table table("An insertion, a removal and a query, one thread, ns",
              {"Kith", "nanoflann, dynamic", "R-tree", "× the better"});
  suite.for_sets(seven_sets, [&](const Cloud& given) {
    const Cloud cloud = shuffled(given);
    const Cloud queries = queries_near(cloud, single_queries);
    const Churn churn{cloud, queries};
    PointIndex index(Points(std::span(cloud[0], cloud[churn.half()]), cloud.dim));
    std::vector<ChurnPeer> sides{
        [&](size_t begin, size_t end) { return take_steps(index, churn, begin, end); },
        nanoflann_churn(churn)};
    for (const ChurnPeer& peer : rtree_churns(churn)) sides.push_back(peer);
    // Each round is long enough to pay for one of Kith's full rebuilds.
    const size_t steps = churn.half() / 2 + 1;
    std::vector<double> sums(sides.size());
    std::vector<size_t> taken(sides.size());
    std::vector<Contender> contenders(sides.size());
    for (size_t i = 0; i < sides.size(); ++i) {
      contenders[i] = [&, i] {
        sums[i] += sides[i](taken[i], taken[i] + steps);
        taken[i] += steps;
      };
    }
    std::vector<double> times = median_times(contenders);
    for (double& time : times) time *= 1e6 / static_cast<double>(steps);
    for (const double sum : sums) require_agreement(is_close(sum, sums[0]), cloud.name);
    const double rtree = std::min(times[2], times[3]);
    table.add_row(cloud.name, {times[0], times[1], rtree, std::min(times[1], rtree) / times[0]});
  });
}

// This many changes end just before a full rebuild, when the tree is at its worst.
void compare_replaced(const Suite& suite) {
  Table table("One query a call after every point was replaced singly, ns",
              {"k = 1", "fresh", "× fresh, k = 1", "k = 10", "fresh", "× fresh, k = 10"});
  suite.for_sets(seven_sets, [&](const Cloud& given) {
    const Cloud before = shuffled(given);
    const Cloud after = queries_near(before);
    PointIndex changed = index_of(before);
    std::vector<int64_t> ids(before.count());
    std::iota(ids.begin(), ids.end(), ssize(ids));
    for (int64_t row = 0; row < ssize(ids); ++row) {
      changed.remove(row);
      changed.insert(row_of(after, row), ids[row]);
    }
    const PointIndex fresh = index_of(after, ids);
    const Cloud queries = queries_near(after, single_queries);
    const double to_ns = 1e6 / static_cast<double>(queries.count());
    std::vector<double> row;
    for (const size_t k : {1, 10}) {
      NearestRun on_changed{changed, queries, k, false};
      NearestRun on_fresh{fresh, queries, k, false};
      const auto times = median_times({std::ref(on_changed), std::ref(on_fresh)});
      require_agreement(on_changed.ids == on_fresh.ids, given.name);
      row.insert(row.end(), {times[0] * to_ns, times[1] * to_ns, times[0] / times[1]});
    }
    table.add_row(given.name, row);
  });
}

double resident_bytes() {
  trim_memory();
  malloc_trim(0);
  double mapped_pages = 0;
  double pages = 0;
  if (!(std::ifstream("/proc/self/statm") >> mapped_pages >> pages)) {
    throw std::runtime_error("the kernel does not report resident memory");
  }
  return pages * static_cast<double>(sysconf(_SC_PAGESIZE));
}

void measure_memory(const Suite& suite) {
  Table table("Resident bytes a point", {"rows as ids", "random ids", "after 95% have moved"});
  suite.for_sets({"uniform-3d", "clustered-3d", "lidar", "ribosome"}, [&](const Cloud& cloud) {
    const Cloud places = queries_near(cloud, cloud.count() / 20 * 19);
    test::Random random(1);
    std::vector<int64_t> ids(cloud.count());
    for (int64_t& id : ids) id = static_cast<int64_t>(random.bits() >> 1);
    const double base = resident_bytes();
    const auto used = [&] {
      return (resident_bytes() - base) / static_cast<double>(cloud.count());
    };
    PointIndex index = index_of(cloud);
    std::vector<double> row{used()};
    index = index_of(cloud, ids);
    row.push_back(used());
    for (size_t i = 0; i < places.count(); ++i) index.move(row_of(places, i), ids[i]);
    row.push_back(used());
    table.add_row(cloud.name, row);
  });
}

}  // namespace

int main(int argc, char** argv) {
  return run_suite(argc, argv, [](const Suite& suite) {
    if (suite.wants("build")) compare_builds(suite);
    if (suite.wants("batch")) compare_nearest(suite, seven_sets, true, SIZE_MAX);
    if (suite.wants("single")) compare_nearest(suite, seven_sets, false, single_queries);
    if (suite.wants("dimensions")) compare_nearest(suite, {"uniform-8d", "letters"}, true, 20'000);
    if (suite.wants("boxes")) compare_boxes(suite, true);
    if (suite.wants("box")) compare_boxes(suite, false);
    if (suite.wants("mixed")) compare_churn(suite);
    if (suite.wants("replaced")) compare_replaced(suite);
    if (suite.wants("memory")) measure_memory(suite);
  });
}
