// One rank's part of the points, ready to search, and the sending of balls across its borders.
//
// This is the papers' divide and conquer with one part a rank (Bentley 1976; Frieze, Miller and
// Teng 1992): solve each part alone, then correct the answers whose balls cross into another.
#pragma once

#include "mpi/borders/atlas.hpp"
#include "mpi/borders/shuffle.hpp"
#include "mpi/borders/visits.hpp"
#include "spatial/method_choice.hpp"

namespace kith::impl::mpi {

/// The limit of a point that sends no ball.
inline constexpr double no_ball = -1;

/// The next key after a finite one. Keys rise with their bits.
inline double key_above(double key) noexcept {
  return std::bit_cast<double>(std::bit_cast<int64_t>(std::abs(key)) + 1);
}

/// Closed balls around some of a region's points. The functions take a slot, and are thread-safe.
struct OwnBalls {
  std::span<const uint32_t> leaves;
  FunctionRef<double(size_t)> limit_of;
  FunctionRef<int64_t(size_t)> tag_of;
  /// From the atlas. Where a node has one label, the balls with that tag pass it over.
  std::span<const double> atlas_labels;
  size_t answer_bytes = 32;
};

/// Other ranks' balls. The tree's rows are the visitors, and each visitor's item is its slot.
struct VisitingBalls {
  const Visitors& visitors;
  const Tree& tree;
};

class Region {
 public:
  /// Collective: shuffles the points. If `keeps_points`, `points` and all of `part` stay usable.
  Region(Team& team, const Share& share, Need need, bool keeps_points = false);

  Team& team() const noexcept { return team_; }
  Job& job() const noexcept { return team_.job(); }
  const Metric& metric() const noexcept { return metric_; }
  const Part& part() const noexcept { return part_; }
  const PointSet& points() const noexcept { return points_; }
  const SearchStructure& structure() const noexcept { return structure_; }
  const Tree& tree() const noexcept { return structure_.tree; }
  const Atlas& atlas() const noexcept { return atlas_; }
  size_t count() const noexcept { return part_.count(); }

  /// The global row in a slot, and that row's home.
  int64_t row_at(size_t slot) const noexcept { return part_.row(tree().rows[slot]); }
  int home_at(size_t slot) const noexcept { return part_.home_of(tree().rows[slot]); }

  bool are_equal(size_t slot, size_t other_slot) const noexcept;
  /// For each slot, 1 if its position is that of the slot before. Equal points lie together in a
  /// tree, so the first of a run can ask for them all.
  Array<uint8_t> find_repeats() const;
  /// For each slot, at most the key to any other rank's point.
  Array<double> clearances() const;

  /// Collective; see `visit`.
  void send(const OwnBalls& balls, FunctionRef<void(const VisitingBalls&)> answer) const;

  /// Frees the tree, which ends all searching.
  void release_tree() { structure_.tree = Tree(); }
  void release_departures() noexcept { part_.release_departures(); }

 private:
  Query position_at(size_t slot) const noexcept;

  Team& team_;
  Metric metric_;
  size_t dim_;  // of positions
  Part part_;
  PointSet points_;
  SearchStructure structure_;
  Atlas atlas_;
};

}  // namespace kith::impl::mpi
