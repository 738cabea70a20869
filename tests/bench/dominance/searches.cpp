#include "bench/dominance/searches.hpp"

#include <kith/kith.hpp>

#include <cmath>
#include <optional>

#include "bench/support/measure.hpp"
#include "bench/support/suite.hpp"
#include "support/random.hpp"

namespace kith::bench {
namespace {

constexpr size_t million = 1'000'000;

struct Boxes {
  std::string name;
  std::vector<double> lows = {};
  std::vector<double> highs = {};
};

// Boxes in the unit cube. A side of 0 stands for one between two random places.
Boxes boxes_with(const std::string& name, const std::vector<double>& sides, size_t count) {
  test::Random random(7);
  Boxes boxes{name};
  for (size_t box = 0; box < count; ++box) {
    for (size_t axis = 0; axis < sides.size(); ++axis) {
      const double side = sides[(axis + box) % sides.size()];
      const double one = random.uniform(0, 1 - side);
      const double other = side != 0 ? one + side : random.uniform();
      boxes.lows.push_back(std::min(one, other));
      boxes.highs.push_back(std::max(one, other));
    }
  }
  return boxes;
}

Boxes orthants(size_t dim, size_t count) {
  return {"ranks", std::vector<double>(count * dim, -HUGE_VAL),
          test::uniform_cloud(count, dim, 7).coords};
}

// `count(first, boxes, counts)` answers some of the boxes.
template <class Count>
Contender in_calls_of(size_t batch, std::vector<int64_t>& counts, const Count& count) {
  return [=, &counts] {
    for (size_t first = 0; first < counts.size(); first += batch) {
      check(count(first, batch, &counts[first]));
    }
  };
}

}  // namespace

void compare_box_counts() {
  constexpr size_t count = 40'000;
  const Points points(test::uniform_cloud(million, 2, 1).coords, 2);
  const DominanceIndex ranges(points);
  const PointIndex cells(points);
  Options options;
  options.threads(threads);
  Table table("Counts among a million uniform 2-D points, ns each",
              {"batch", "point index, batch", "× point index, batch", "singly",
               "point index, singly", "× point index, singly"});
  for (const Boxes& boxes : {orthants(2, count), boxes_with("random corners", {0, 0}, count),
                             boxes_with("squares, side 0.5", {0.5, 0.5}, count),
                             boxes_with("squares, side 0.1", {0.1, 0.1}, count),
                             boxes_with("squares, side 0.01", {0.01, 0.01}, count),
                             boxes_with("squares, side 0.001", {0.001, 0.001}, count),
                             boxes_with("strips, 0.9 by 0.01", {0.9, 0.01}, count),
                             boxes_with("strips, 0.9 by 0.00001", {0.9, 1e-5}, count)}) {
    const auto by_ranges = [&](size_t first, size_t size, int64_t* counts) {
      const double* highs = &boxes.highs[2 * first];
      return boxes.name == "ranks"
                 ? kith_dominance_index_ranks(ranges, highs, 2 * size, KITH_DOMINANCE_WEAK, options,
                                              counts, size)
                 : kith_dominance_index_count_in_box(ranges, &boxes.lows[2 * first], 2 * size,
                                                     highs, 2 * size, options, counts, size);
    };
    const auto by_cells = [&](size_t first, size_t size, int64_t* counts) {
      return kith_index_count_in_box(cells, &boxes.lows[2 * first], 2 * size,
                                     &boxes.highs[2 * first], 2 * size, options, counts, size);
    };
    std::vector<std::vector<int64_t>> counts(4, std::vector<int64_t>(count));
    const auto times = median_times(
        {in_calls_of(count, counts[0], by_ranges), in_calls_of(count, counts[1], by_cells),
         in_calls_of(1, counts[2], by_ranges), in_calls_of(1, counts[3], by_cells)});
    for (const auto& found : counts) require_agreement(found == counts[0], boxes.name);
    constexpr double scale = 1e6 / count;
    table.add_row(boxes.name, {scale * times[0], scale * times[1], times[1] / times[0],
                               scale * times[2], scale * times[3], times[3] / times[2]});
  }
}

void compare_structures() {
  constexpr size_t count = 1000;
  Table table("The structures of a dominance index of a million uniform points",
              {"build, ms", "bytes a point", "rank, µs", "dominator, µs", "box count, µs"});
  for (const size_t dim : {2, 3, 4, 5}) {
    const Points points(test::uniform_cloud(million, dim, 1).coords, dim);
    const std::vector<double> queries = orthants(dim, count).highs;
    const Boxes boxes = boxes_with("", std::vector<double>(dim), count);
    std::vector<int64_t> answers[2][3];
    for (const bool is_range_tree : {true, false}) {
      Options options;
      options.threads(threads).method(is_range_tree ? KITH_METHOD_CUT_PLANES
                                                    : KITH_METHOD_CELLTREE);
      std::optional<DominanceIndex> index;
      const double build = median_times(
          {[&] { index.emplace(points, std::span<const int64_t>(), Senses(), options); }})[0];
      if (!index) continue;
      auto& found = answers[is_range_tree ? 0 : 1];
      const auto times = median_times(
          {[&] { found[0] = index->ranks(queries, KITH_DOMINANCE_WEAK, options); },
           [&] { found[1] = index->dominators(queries, KITH_DOMINANCE_PARETO, options); },
           [&] { found[2] = index->count_in_box(boxes.lows, boxes.highs, options); }});
      constexpr double scale = 1e3 / count;
      table.add_row(std::to_string(dim) + (is_range_tree ? "-D, range tree" : "-D, celltree"),
                    {build, static_cast<double>(index->memory_bytes()) / million, scale * times[0],
                     scale * times[1], scale * times[2]});
    }
    require_agreement(std::ranges::equal(answers[0], answers[1]), "the two structures");
  }
}

}  // namespace kith::bench
