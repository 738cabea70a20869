// A set of points that every rank knows whole, dealt out to the ranks, and its answers compared
// with those of one process.
#pragma once

#include <kith/mpi.h>

#include <memory>

#include "support/oracle_metric.hpp"

namespace kith::test {

int own_rank(MPI_Comm communicator = MPI_COMM_WORLD);
int rank_count(MPI_Comm communicator = MPI_COMM_WORLD);

/// Whether KITH_LONG_TESTS asks for the tests' full sizes.
bool wants_long_form();

using MpiPoints = std::unique_ptr<kith_mpi_points, decltype(&kith_mpi_points_free)>;
using MpiEdges = std::unique_ptr<kith_mpi_edges, decltype(&kith_mpi_edges_free)>;

enum class Deal { even, uneven_with_empty_ranks, all_to_the_last };

class Shares {
 public:
  Shares(const Cloud& cloud, const kith_metric* metric, Deal deal = Deal::even, int64_t origin = 0,
         MPI_Comm communicator = MPI_COMM_WORLD);

  const kith_mpi_points* points() const { return points_.get(); }
  size_t count() const { return end_ - begin_; }
  int64_t traffic(int32_t what) const { return kith_mpi_points_traffic(points(), what); }
  /// About the distance to a usual point's `k`th neighbour. Some pair lies exactly that far apart.
  double usual_distance(size_t k) const;

  // Each is collective, and says whether this rank's part of the answer is that of one process.
  bool nearest_agree(size_t k) const;
  bool pairs_agree(double radius) const;
  bool count_agrees(double radius) const;
  bool dbscan_agrees(double radius, size_t min_samples) const;
  bool friends_agree(double radius) const;
  bool tree_agrees() const;
  bool maxima_agree(int32_t rule, std::span<const int32_t> senses = {}) const;

  const kith_options* options = nullptr;

 private:
  bool is_own_run(kith_mpi_edges* run, const Edges& whole, bool is_even) const;
  template <class Own, class Whole>
  bool is_own_part(const std::vector<Own>& own, const std::vector<Whole>& whole,
                   size_t each = 1) const {
    return std::ranges::equal(own, std::span(whole).subspan(begin_ * each, count() * each));
  }

  MPI_Comm communicator_;
  Points whole_;
  int64_t origin_;
  size_t begin_;
  size_t end_;
  MpiPoints points_{nullptr, kith_mpi_points_free};
};

}  // namespace kith::test
