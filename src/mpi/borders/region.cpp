#include "mpi/borders/region.hpp"

#include <algorithm>
#include <cfloat>

#include "mpi/borders/atlas_search.hpp"
#include "spatial/splitters/celltree.hpp"

namespace kith::impl::mpi {
namespace {

bool are_at_one_place(const double* a, size_t a_step, const double* b, size_t b_step,
                      size_t dim) noexcept {
  for (size_t axis = 0; axis < dim; ++axis) {
    if (a[axis * a_step] != b[axis * b_step]) return false;
  }
  return true;
}

}  // namespace

Region::Region(Team& team, const Share& share, Need need, bool keeps_points)
    : team_(team),
      metric_(share.points.metric()),
      dim_(share.points.positions().dim),
      part_(shuffle(team, share, share.points.positions(), {nullptr, share.points.count()})),
      points_(PointSet::view(part_.points(), metric_, job().budget())),
      structure_([&] {
        const Stage stage(job(), 0.2);
        return structure_for(job(), points_, need);
      }()),
      atlas_(team, tree(), dim_) {
  if (keeps_points) return;
  points_ = PointSet::view({nullptr, 0, points_.coords().dim, 0}, metric_, job().budget());
  part_.keep_only_rows(job());
}

Query Region::position_at(size_t slot) const noexcept {
  const auto end_of = [&](uint32_t leaf) { return size_t{tree().nodes[leaf].end}; };
  const Node& leaf = tree().nodes[*std::ranges::upper_bound(tree().leaves, slot, {}, end_of)];
  return {tree().points(leaf).coords + (slot - leaf.begin), leaf.count(), no_ball, 0};
}

bool Region::are_equal(size_t slot, size_t other_slot) const noexcept {
  const Query a = position_at(slot);
  const Query b = position_at(other_slot);
  return are_at_one_place(a.position, a.step, b.position, b.step, dim_);
}

Array<uint8_t> Region::find_repeats() const {
  auto repeats = job().array<uint8_t>(count(), "the repeated points");
  job().for_ranges(tree().leaves.size(), leaves_a_pass, [&](size_t begin, size_t end) {
    const Node& earlier = tree().nodes[tree().leaves[std::max<size_t>(begin, 1) - 1]];
    const double* before = tree().points(earlier).coords + earlier.count() - 1;
    size_t step = earlier.count();
    for (size_t number = begin; number < end; ++number) {
      const Node& leaf = tree().nodes[tree().leaves[number]];
      const double* position = tree().points(leaf).coords;
      for (size_t slot = leaf.begin; slot < leaf.end; ++slot) {
        const bool is_repeat = are_at_one_place(before, step, position, leaf.count(), dim_);
        repeats[slot] = is_repeat && slot != 0 ? 1 : 0;
        before = position++;
        step = leaf.count();
      }
    }
  });
  return repeats;
}

Array<double> Region::clearances() const {
  auto keys = job().array<double>(count(), "the distances to the borders");
  const Array<double> open = atlas_.open(Toward::all_others);
  const AtlasTask task{job(), metric_, tree(), atlas_.tree(), open.data()};
  for_each_leaf(job(), tree(), 0, [&](uint32_t number, const Node& leaf) {
    LeafBalls balls;
    std::ranges::fill(balls.limits, DBL_MAX);
    find_clearances(task, number, balls);
    std::copy_n(balls.limits, leaf.count(), &keys[leaf.begin]);
  });
  return keys;
}

void Region::send(const OwnBalls& balls, FunctionRef<void(const VisitingBalls&)> answer) const {
  const AtlasTask task{job(), metric_, tree(), atlas_.tree(), balls.atlas_labels.data()};
  const bool has_labels =
      std::ranges::any_of(balls.atlas_labels, [](double label) { return std::isfinite(label); });
  const auto limit_of = [&](size_t slot) { return std::min(balls.limit_of(slot), DBL_MAX); };
  const auto route = [&](size_t batch, Address address) {
    const Node& leaf = tree().nodes[balls.leaves[batch]];
    LeafBalls around;
    for (size_t place = 0; place < leaf.count(); ++place) {
      around.limits[place] = limit_of(leaf.begin + place);
      if (has_labels) around.labels[place] = static_cast<double>(balls.tag_of(leaf.begin + place));
    }
    find_crossings(task, balls.leaves[batch], around, address);
  };
  const auto query = [&](size_t slot) {
    const Query centre = position_at(slot);
    return Query{centre.position, centre.step, limit_of(slot), balls.tag_of(slot)};
  };
  visit(team_, {balls.leaves.size(), dim_, balls.answer_bytes, route, query},
        [&](const Visitors& visitors) {
          const Stage stage(job(), 0);
          const Tree queries =
              visitors.count() != 0 ? build_celltree(job(), visitors.positions()) : Tree();
          answer({visitors, queries});
        });
}

}  // namespace kith::impl::mpi
