// The BVH's invariants, through every way of building and changing one.
#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <numeric>
#include <set>

#include "index/index.hpp"
#include "regions/region_tree.hpp"
#include "support/clouds.hpp"
#include "support/random.hpp"

using namespace kith::impl;
using namespace kith::test;

namespace {

using Ids = std::multiset<int64_t>;

// Whether all that a branch records about each child is what the points below it imply.
bool is_sound(const RecordFormat& format, const Branch& branch, size_t level) {
  if (level > most_levels || branch.size > fan_out) return false;
  for (size_t place = 0; place < fan_out; ++place) {
    std::vector<double> lows(format.bounded_dim, infinity);
    std::vector<double> highs(format.bounded_dim, -infinity);
    int64_t lowest_id = INT64_MAX;
    int64_t highest_id = -1;
    size_t total = 0;
    const auto add = [&](const double* leaf, size_t count) {
      total += count;
      for (size_t i = 0; i < count; ++i) {
        lowest_id = std::min(lowest_id, id_of(format.ids(leaf, count)[i]));
        highest_id = std::max(highest_id, id_of(format.ids(leaf, count)[i]));
        for (size_t column = 0; column < format.bounded_dim; ++column) {
          lows[column] = std::min(lows[column], leaf[column * count + i]);
          highs[column] = std::max(highs[column], leaf[column * count + i]);
        }
      }
    };
    if (place < branch.size && branch.has_leaf(place)) {
      if (branch.counts[place] == 0 || branch.counts[place] > leaf_capacity) return false;
      add(branch.leaf(place), branch.counts[place]);
    } else if (place < branch.size) {
      if (!is_sound(format, branch.branch(place), level + 1)) return false;
      for_each_leaf(branch.branch(place), add);
    }
    bool agrees = branch.counts[place] == total && branch.lowest_ids[place] == lowest_id &&
                  branch.highest_ids[place] == highest_id;
    for (size_t column = 0; column < format.bounded_dim; ++column) {
      agrees = agrees && branch.lows(column)[place] == lows[column] &&
               branch.highs(column)[place] == highs[column];
    }
    if (!agrees) return false;
  }
  return true;
}

void check_bvh(const RecordFormat& format, const Branch& root, const Ids& expected) {
  BOOST_TEST_REQUIRE(is_sound(format, root, 1));
  Ids found;
  for_each_leaf(root, [&](const double* leaf, size_t count) {
    for (size_t i = 0; i < count; ++i) found.insert(id_of(format.ids(leaf, count)[i]));
  });
  BOOST_TEST_REQUIRE((found == expected));
}

// Whether each leaf holds its points, which lie within the ball, as the filter rounds them singly.
bool is_rounded(const RecordFormat& format, const Branch& root, const IntegerFilter& filter) {
  bool agrees = true;
  std::vector<double> position(format.position_dim);
  std::vector<int32_t> words(filter.words());
  for_each_leaf(root, [&](const double* leaf, size_t count) {
    const int32_t* stored = format.rounded(leaf, count);
    for (size_t i = 0; i < count; ++i) {
      StoredPoint{leaf + i, count}.copy_to(position.data(), position.size());
      int32_t square = 0;
      filter.round(InstructionSet::portable, position.data(), 1, 1, words.data(), 1, &square);
      agrees = agrees && stored[i] == square;
      for (size_t word = 0; word < words.size(); ++word) {
        agrees = agrees && stored[(1 + word) * count + i] == words[word];
      }
    }
  });
  return agrees;
}

Rows<double> rows_of(const Cloud& cloud, size_t first, size_t count) {
  return {cloud[first], count, cloud.dim, cloud.dim};
}

Ids first_ids(size_t count) {
  Ids ids;
  for (size_t id = 0; id < count; ++id) ids.insert(static_cast<int64_t>(id));
  return ids;
}

}  // namespace

BOOST_AUTO_TEST_CASE(an_index_stays_sound_as_it_changes) {
  constexpr size_t built = 600;
  for (const Cloud& cloud : all_clouds(3 * built, 3, 1)) {
    BOOST_TEST_INFO_SCOPE(cloud.name);
    Job job({});
    const Rows<double> first = rows_of(cloud, 0, built);
    index::Index index(Metric(), cloud.dim, [&](const RecordFormat& format) {
      return index::PackedTree::build(job, format, {first, first});
    });
    Ids ids = first_ids(built);
    Random random(2);
    for (size_t row = built; row < cloud.count(); ++row) {
      using enum index::Change::Kind;
      const auto kind = std::array{insert, insert, remove, move}[random.below(4)];
      const auto old = std::next(ids.begin(), static_cast<ptrdiff_t>(random.below(ids.size())));
      const int64_t id = kind == insert ? static_cast<int64_t>(row) : *old;
      index.apply(job, {kind, {&id, 1}, rows_of(cloud, row, kind == remove ? 0 : 1)});
      if (kind == insert) ids.insert(id);
      if (kind == remove) ids.erase(old);
      if (row % 50 == 0) check_bvh(index.format(), *index.read()->root, ids);
    }
  }
}

// The insertions crowd into one corner, so that leaves split and subtrees are rebuilt.
BOOST_AUTO_TEST_CASE(leaves_stay_rounded_as_an_index_changes) {
  constexpr size_t built = 1500;
  Cloud cloud = uniform_cloud(built + 600, 25, 1);
  for (double& value : std::span(cloud.coords).subspan(built * cloud.dim)) value /= 8;
  Job job({});
  const Rows<double> first = rows_of(cloud, 0, built);
  index::Index index(Metric(), cloud.dim, [&](const RecordFormat& format) {
    return index::PackedTree::build(job, format, {first, first});
  });
  for (size_t row = built; row < cloud.count(); ++row) {
    const auto id = static_cast<int64_t>(row);
    const int64_t old = id - static_cast<int64_t>(built);
    index.apply(job, {index::Change::Kind::insert, {&id, 1}, rows_of(cloud, row, 1)});
    index.apply(job, {index::Change::Kind::remove, {&old, 1}, {}});
    if (row % 20 != 0) continue;
    const auto state = index.read();
    const IntegerFilter* filter = state->generation->packed.filter();
    BOOST_TEST_REQUIRE(filter != nullptr);
    BOOST_TEST_REQUIRE(is_rounded(index.format(), *state->root, *filter));
  }
}

BOOST_AUTO_TEST_CASE(region_trees_are_sound) {
  for (const size_t count : {1, 33, 2000}) {
    for (const Cloud& cloud : all_clouds(count, 2, 3)) {
      BOOST_TEST_INFO_SCOPE(cloud.name);
      Job job({});
      const Rows<double> rows = rows_of(cloud, 0, cloud.count());
      std::vector<double> limits(rows.count);
      std::iota(limits.begin(), limits.end(), 0);
      const auto balls = regions::build_from_balls(job, PointSet::view(rows, {}, {}), limits, {});
      check_bvh(balls.format, *balls.bvh.root, first_ids(rows.count));
      const auto boxes = regions::build_from_boxes(job, rows, rows, {});
      check_bvh(boxes.format, *boxes.bvh.root, first_ids(rows.count));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_checker_notices_a_loose_box) {
  const Cloud cloud = uniform_cloud(100, 2, 4);
  const Rows<double> rows = rows_of(cloud, 0, cloud.count());
  Job job({});
  auto boxes = regions::build_from_boxes(job, rows, rows, {});
  const_cast<Branch*>(boxes.bvh.root)->lows(0)[0] -= 1;
  BOOST_TEST(!is_sound(boxes.format, *boxes.bvh.root, 1));
}
