#include "index/path_copy.hpp"

#include <numeric>

#include "core/error.hpp"
#include "core/select.hpp"
#include "spatial/bvh/assemble.hpp"
#include "spatial/splitters/axis_cuts.hpp"

namespace kith::impl::index {
namespace {

[[gnu::always_inline]] inline void prefetch_child(const RecordFormat& format, const Branch& branch,
                                                  size_t place) noexcept {
  const size_t bytes = branch.has_leaf(place) ? branch.counts[place] * format.width * sizeof(double)
                                              : format.branch_bytes;
  prefetch_bytes(static_cast<const char*>(branch.children[place]) - sizeof(Block), bytes + 64);
}

// How far a point lies outside each child's box, summed over the axes.
std::array<double, fan_out> gaps_to(const Branch& branch, const double* position, size_t dim) {
  std::array<double, fan_out> gaps{};
  for (size_t axis = 0; axis < dim; ++axis) {
    const double value = position[axis];
    const double* lows = branch.lows(axis);
    const double* highs = branch.highs(axis);
#pragma GCC unroll 1
    for (size_t place = 0; place < fan_out; ++place) {
      const double raised = value < lows[place] ? lows[place] : value;
      gaps[place] += std::abs((highs[place] < raised ? highs[place] : raised) - value);
    }
  }
  return gaps;
}

// Of the places whose bits are set, the one whose range of ids lies nearest.
size_t nearest_by_id(const Branch& branch, unsigned places, int64_t id) noexcept {
  size_t best = 0;
  int64_t least = INT64_MAX;
  for (; places != 0; places &= places - 1) {
    const size_t place = std::countr_zero(places);
    const int64_t gap = std::max(branch.lowest_ids[place] - id, id - branch.highest_ids[place]);
    if (gap <= least) best = place, least = gap;
  }
  return best;
}

unsigned places_with(const std::array<double, fan_out>& gaps, double gap) noexcept {
  unsigned places = 0;
  for (size_t place = 0; place < fan_out; ++place) places |= (gaps[place] == gap ? 1U : 0) << place;
  return places;
}

// The child whose box grows least. Ids break ties, which keeps equal points in order of id.
size_t choose_child(const RecordFormat& format, const Branch& branch,
                    const double* record) noexcept {
  const auto gaps = gaps_to(branch, record, format.position_dim);
  double least = gaps[0];
  for (const double gap : gaps) least = gap < least ? gap : least;
  const unsigned places = places_with(gaps, least);
  return (places & (places - 1)) == 0
             ? std::countr_zero(places)
             : nearest_by_id(branch, places, id_of(record[format.id_column]));
}

void widen(const RecordFormat& format, Branch& branch, size_t place,
           const double* record) noexcept {
  for (size_t column = 0; column < format.bounded_dim; ++column) {
    branch.lows(column)[place] = std::min(branch.lows(column)[place], record[column]);
    branch.highs(column)[place] = std::max(branch.highs(column)[place], record[column]);
  }
  const int64_t id = id_of(record[format.id_column]);
  branch.lowest_ids[place] = std::min(branch.lowest_ids[place], id);
  branch.highest_ids[place] = std::max(branch.highest_ids[place], id);
  ++branch.counts[place];
}

// Whether a child's box or range of ids could shrink without this point.
bool is_on_border(const RecordFormat& format, const Branch& branch, size_t place,
                  const double* record) noexcept {
  const int64_t id = id_of(record[format.id_column]);
  bool touches = id == branch.lowest_ids[place] || id == branch.highest_ids[place];
  for (size_t column = 0; column < format.bounded_dim; ++column) {
    touches |= record[column] == branch.lows(column)[place];
    touches |= record[column] == branch.highs(column)[place];
  }
  return touches;
}

// Writes the place taken at each level and then the point's place in its leaf. Returns how many
// levels that is, or 0 if the point is not under this branch.
size_t find_path(const RecordFormat& format, const Branch& branch, const double* record,
                 uint8_t* path) {
  const int64_t id = id_of(record[format.id_column]);
  unsigned places = places_with(gaps_to(branch, record, format.position_dim), 0);
  for (; places != 0; places &= places - 1) {
    const size_t place = std::countr_zero(places);
    if (id < branch.lowest_ids[place] || id > branch.highest_ids[place]) continue;
    path[0] = static_cast<uint8_t>(place);
    prefetch_child(format, branch, place);
    if (!branch.has_leaf(place)) {
      const size_t levels = find_path(format, branch.branch(place), record, path + 1);
      if (levels != 0) return levels + 1;
      continue;
    }
    const double* ids = format.ids(branch.leaf(place), branch.counts[place]);
    for (path[1] = 0; path[1] < branch.counts[place]; ++path[1]) {
      if (id_of(ids[path[1]]) == id) return 1;
    }
  }
  return 0;
}

// Writes the place to take at each level on the way to a leaf that `cell` lists, and returns
// whether that is under this branch.
bool find_leaf(const RecordFormat& format, const Branch& branch, const CellGrid::Box& cell,
               const double* leaf, uint8_t* path) {
  unsigned places = branch.used_bits();
  for (size_t axis = 0; axis < cell.dim; ++axis) {
    unsigned meeting = 0;
    for (size_t place = 0; place < fan_out; ++place) {
      const unsigned starts_before = branch.lows(axis)[place] <= cell.highs[axis] ? 1 : 0;
      const unsigned ends_after = branch.highs(axis)[place] >= cell.lows[axis] ? 1 : 0;
      meeting |= (starts_before & ends_after) << place;
    }
    places &= meeting;
  }
  for (; places != 0; places &= places - 1) {
    const size_t place = std::countr_zero(places);
    *path = static_cast<uint8_t>(place);
    if (!branch.has_leaf(place)) prefetch_child(format, branch, place);
    if (branch.has_leaf(place) ? branch.leaf(place) == leaf
                               : find_leaf(format, branch.branch(place), cell, leaf, path + 1)) {
      return true;
    }
  }
  return false;
}

}  // namespace

PathCopy::PathCopy(Job& job, const State& from) noexcept
    : job_(job),
      format_(*from.format),
      packed_(from.generation->packed),
      pool_(from.generation->pool),
      cells_(from.generation->packed.cells()),
      birth_(static_cast<uint32_t>(from.log_length + 1)),
      root_(from.root) {}

PathCopy::~PathCopy() {
  if (is_kept_) return;
  cells_.abandon(birth_);
  pool_.give_back_all_born(birth_);
}

Block* PathCopy::keep() noexcept {
  is_kept_ = true;
  return replaced_;
}

Branch& PathCopy::writable(const Branch& branch) {
  if (!packed_.holds(&branch) && Block::of(&branch).birth == birth_) {
    return const_cast<Branch&>(branch);
  }
  void* copy = std::memcpy(pool_.take_branch(job_, birth_), &branch, format_.branch_bytes);
  discard(&branch);
  return *static_cast<Branch*>(copy);
}

// The contents stay readable until the next block is taken.
void PathCopy::discard(const void* contents) noexcept {
  if (packed_.holds(contents)) return;
  Block& block = Block::of(contents);
  if (block.birth == birth_) {
    pool_.give_back(block);
  } else {
    block.next = std::exchange(replaced_, &block);
  }
}

void PathCopy::discard_subtree(const Branch& branch) noexcept {
  for (size_t place = 0; place < branch.size; ++place) {
    if (branch.has_leaf(place)) cells_.unlist(branch, place, birth_);
    branch.has_leaf(place) ? discard(branch.leaf(place)) : discard_subtree(branch.branch(place));
  }
  discard(&branch);
}

void PathCopy::list_subtree(const Branch& branch) noexcept {
  for (size_t place = 0; place < branch.size; ++place) {
    branch.has_leaf(place) ? cells_.list(branch, place, birth_)
                           : list_subtree(branch.branch(place));
  }
}

bool PathCopy::insert(const double* record) {
  // A point joins the leaf that its cell lists, which keeps the cell in one leaf.
  uint8_t path[most_levels];
  const CellDirectory::Listing home = cells_.at(record);
  if (home.has_leaf()) prefetch_bytes(home.leaf, home.count * format_.width * sizeof(double));
  const bool is_routed =
      home.has_leaf() &&
      find_leaf(format_, *root_, cells_.grid().box_around(record), home.leaf, path);
  Branch* branch = &writable(*root_);
  root_ = branch;
  if (branch->size == 0) {
    double* leaf = pool_.take_leaf(job_, 1, birth_);
    std::copy_n(record, format_.width, leaf);
    round_leaf(job_, format_, packed_.filter(), leaf, 1);
    format_.set_leaf(*branch, branch->size++, leaf, 1);
    cells_.list(*branch, 0, birth_);
    return true;
  }
  for (size_t levels_left = most_levels - 1;; --levels_left) {
    const size_t place =
        is_routed ? path[most_levels - 1 - levels_left] : choose_child(format_, *branch, record);
    prefetch_child(format_, *branch, place);
    if (branch->has_leaf(place)) {
      if (branch->counts[place] < leaf_capacity) {
        add_to_leaf(*branch, place, record);
        return true;
      }
      if (levels_left == 0) return false;
      split_leaf(*branch, place, record);
      return true;
    }
    if (branch->branch(place).allowance == 0) return rebuild(*branch, place, levels_left, record);
    Branch& child = writable(branch->branch(place));
    --child.allowance;
    branch->children[place] = &child;
    widen(format_, *branch, place, record);
    branch = &child;
  }
}

void PathCopy::add_to_leaf(Branch& parent, size_t place, const double* record) {
  const size_t count = parent.counts[place];
  const double* old = parent.leaf(place);
  double* leaf = pool_.take_leaf(job_, count + 1, birth_);
  for (size_t column = 0; column < format_.width; ++column) {
    *std::copy_n(old + column * count, count, leaf + column * (count + 1)) = record[column];
  }
  round_leaf(job_, format_, packed_.filter(), leaf, count + 1);
  cells_.unlist(parent, place, birth_);
  discard(old);
  parent.children[place] = leaf;
  widen(format_, parent, place, record);
  cells_.list(parent, place, birth_);
}

// The halves stay with the parent if it has room, and get a branch of their own if not.
void PathCopy::split_leaf(Branch& parent, size_t place, const double* record) {
  constexpr size_t count = leaf_capacity + 1;
  auto records = job_.array<double>(count * format_.width, "splitting a leaf");
  std::copy_n(record, format_.width,
              copy_records(format_, parent.leaf(place), leaf_capacity, {}, records.data()));
  cells_.unlist(parent, place, birth_);
  discard(parent.leaf(place));
  const PointSource source = PointSource::of_records(format_, records.data(), count);
  std::array<int32_t, count> rows{};
  std::iota(rows.begin(), rows.end(), 0);
  size_t first_half = cells_.cut_between_cells(source.positions, rows);
  if (first_half == 0) {
    first_half = count / 2;
    const size_t axis = widest_axis(source.positions, rows).axis;
    select_least(rows, first_half, [&](int32_t row) {
      return std::pair(source.positions[row][axis], source.id(row));
    });
  }
  const auto write = [&](Branch& branch, size_t at, std::span<const int32_t> half) {
    double* leaf = pool_.take_leaf(job_, half.size(), birth_);
    fill_leaf(format_, source, half, leaf);
    round_leaf(job_, format_, packed_.filter(), leaf, half.size());
    format_.set_leaf(branch, at, leaf, half.size());
    cells_.list(branch, at, birth_);
  };
  const bool has_room = parent.size < fan_out;
  Branch& home = has_room ? parent : format_.start_branch(pool_.take_branch(job_, birth_));
  write(home, has_room ? place : home.size++, std::span(rows).first(first_half));
  write(home, home.size++, std::span(rows).subspan(first_half));
  if (has_room) return;
  home.allowance = allowance_for(count);
  format_.set_branch(parent, place, home);
}

bool PathCopy::rebuild(Branch& parent, size_t place, size_t levels_left, const double* record) {
  constexpr const char* what = "rebuilding part of the index";
  const size_t count = parent.counts[place] + 1;
  auto records = job_.array<double>(count * format_.width, what);
  std::copy_n(record, format_.width,
              copy_records(job_, format_, parent.branch(place), {}, records.data()));
  const PointSource source = PointSource::of_records(format_, records.data(), count);
  const BvhPlan plan = plan_bvh(job_, source);
  if (plan.branches.back().levels > levels_left) return false;
  discard_subtree(parent.branch(place));
  auto leaves = job_.array<double*>(plan.leaf_count(), what);
  for (size_t leaf = 0; leaf < leaves.size(); ++leaf) {
    leaves[leaf] = pool_.take_leaf(job_, plan.count_in(leaf), birth_);
  }
  auto branches = job_.array<void*>(plan.branches.size(), what);
  for (void*& branch : branches) branch = pool_.take_branch(job_, birth_);
  const Branch& top = assemble(
      job_, 0, format_, source, plan, packed_.filter(), [&](size_t leaf) { return leaves[leaf]; },
      [&](size_t number) { return branches[number]; });
  format_.set_branch(parent, place, top);
  list_subtree(top);
  return true;
}

void PathCopy::remove(const double* record) {
  uint8_t path[most_levels + 1];
  const CellDirectory::Listing home = cells_.at(record);
  if (home.has_leaf()) prefetch_bytes(home.leaf, home.count * format_.width * sizeof(double));
  const size_t levels = find_path(format_, *root_, record, path);
  if (levels == 0) {
    fail(ErrorCode::internal, "id ", id_of(record[format_.id_column]), " is missing from the tree");
  }
  Branch* branches[most_levels];
  root_ = branches[0] = &writable(*root_);
  for (size_t level = 1; level < levels; ++level) {
    branches[level] = &writable(branches[level - 1]->branch(path[level - 1]));
  }
  remove_from_leaf(*branches[levels - 1], path[levels - 1], path[levels]);
  // Boxes shrink on the way up, and a branch with fewer than two children makes way.
  for (size_t level = levels - 1; level != 0; --level) {
    const Branch& child = *branches[level];
    Branch& parent = *branches[level - 1];
    if (child.size > 1) {
      const size_t place = path[level - 1];
      parent.children[place] = &child;
      --parent.counts[place];
      if (is_on_border(format_, parent, place, record)) format_.set_branch(parent, place, child);
      continue;
    }
    child.size == 1 ? format_.copy_child(parent, path[level - 1], child, 0)
                    : format_.drop_child(parent, path[level - 1]);
    discard(&child);
  }
}

void PathCopy::remove_from_leaf(Branch& parent, size_t place, size_t point) {
  const size_t kept = parent.counts[place] - 1;
  const double* old = parent.leaf(place);
  cells_.unlist(parent, place, birth_);
  if (kept == 0) {
    format_.drop_child(parent, place);
  } else {
    double* leaf = pool_.take_leaf(job_, kept, birth_);
    for (size_t column = 0; column < format_.width; ++column) {
      const double* values = old + column * (kept + 1);
      std::copy_n(values, kept, leaf + column * kept);
      if (point != kept) leaf[column * kept + point] = values[kept];
    }
    round_leaf(job_, format_, packed_.filter(), leaf, kept);
    format_.set_leaf(parent, place, leaf, kept);
    cells_.list(parent, place, birth_);
  }
  discard(old);
}

}  // namespace kith::impl::index
