// Maxima. Dominance is transitive, so a dominated point is dominated by a maximum, and each rank
// may drop at once the points that its own dominate. The rest are shuffled and thinned again. Each
// one left then visits the parts whose best corner dominates it, as only those can hold a point
// that does.
#include "dominance/maxima.hpp"

#include <algorithm>

#include "dominance/gathered_rows.hpp"
#include "dominance/ranks.hpp"
#include "mpi/borders/visits.hpp"
#include "mpi/problems/problems.hpp"

namespace kith::impl::mpi {
namespace {

using dominance::Rule;
using dominance::Senses;

constexpr const char* what = "the maxima";
constexpr size_t points_a_batch = 32;

// The rows of the maxima. `is_maximal` is room for a flag a point.
Array<int32_t> own_maxima(Job& job, const Rows<double>& points, Rule rule, const Senses& senses,
                          std::span<uint8_t> is_maximal) {
  const Stage stage(job, 0.3);
  dominance::find_maxima(job, points, rule, senses, is_maximal);
  auto rows = job.array<int32_t>(0, what);
  for (size_t row = 0; row < points.count; ++row) {
    if (is_maximal[row] != 0) rows.push_back(static_cast<int32_t>(row));
  }
  return rows;
}

// The best value on each axis, for each rank and for each run of ranks that the shuffle's cuts
// make.
class BestCorners {
 public:
  BestCorners(Team& team, const Rows<double>& points, Rule rule, const Senses& senses)
      : team_(team), rule_(rule), senses_(senses), dim_(senses.size()) {
    std::vector<double> best(dim_, -infinity);
    for (size_t row = 0; row < points.count; ++row) {
      for (size_t axis = 0; axis < dim_; ++axis) {
        best[axis] = std::max(best[axis], senses[axis] * points[row][axis]);
      }
    }
    corners_ = team.gather<double>(best, dim_, what);
    corners_.resize(2 * corners_.size());
    combine(0, team.size());
  }

  /// Calls `body(rank)` for each other rank in [low, high) that may dominate the point.
  void for_threats(const double* point, int low, int high, FunctionRef<void(int)> body) const {
    if (!dominates(&corners_[start_of(low, high)], point)) return;
    if (high - low > 1) {
      for_threats(point, low, (low + high) / 2, body);
      for_threats(point, (low + high) / 2, high, body);
    } else if (low != team_.rank()) {
      body(low);
    }
  }

 private:
  // No two runs have the same middle.
  size_t start_of(int low, int high) const noexcept {
    return dim_ * (high - low == 1 ? low : team_.size() + (low + high) / 2);
  }

  const double* combine(int low, int high) {
    double* corner = &corners_[start_of(low, high)];
    if (high - low == 1) return corner;
    const double* first = combine(low, (low + high) / 2);
    const double* second = combine((low + high) / 2, high);
    for (size_t axis = 0; axis < dim_; ++axis) corner[axis] = std::max(first[axis], second[axis]);
    return corner;
  }

  bool dominates(const double* corner, const double* point) const noexcept {
    size_t better = 0;
    for (size_t axis = 0; axis < dim_; ++axis) {
      const double value = senses_[axis] * point[axis];
      if (corner[axis] < value) return false;
      better += corner[axis] > value ? 1 : 0;
    }
    return rule_ == Rule::strict ? better == dim_ : better != 0;
  }

  const Team& team_;
  Rule rule_;
  const Senses& senses_;
  size_t dim_;
  Array<double> corners_;
};

// Collective. Calls `drop(point)` for those of `points` that another rank's dominate.
void drop_dominated(Team& team, const Rows<double>& points, Rule rule, const Senses& senses,
                    FunctionRef<void(uint32_t)> drop) {
  const BestCorners corners(team, points, rule, senses);
  const auto route = [&](size_t batch, Address address) {
    const size_t end = std::min(points.count, (batch + 1) * points_a_batch);
    for (size_t point = batch * points_a_batch; point < end; ++point) {
      corners.for_threats(points[point], 0, team.size(), [&](int rank) { address(point, rank); });
    }
  };
  const auto query = [&](size_t point) { return Query{points[point], 1, 0, 0}; };
  const size_t batches = (points.count + points_a_batch - 1) / points_a_batch;
  visit(team, {batches, points.dim, 32, route, query}, [&](const Visitors& visitors) {
    const Stage stage(team.job(), 0);
    auto betters = team.job().array<int32_t>(visitors.count(), what);
    if (!betters.empty()) {
      dominance::find_ranks(team.job(), visitors.positions(), &points, rule,
                            dominance::reversed(senses), betters);
    }
    send_each(
        team, betters.size(),
        [&](size_t visitor) { return betters[visitor] != 0 ? visitors.source(visitor) : nowhere; },
        [&](size_t visitor) { return visitors.item(visitor); }, drop);
  });
}

}  // namespace

void find_maxima(Team& team, const Share& share, Rule rule, const Senses& senses,
                 std::span<uint8_t> is_maximal) {
  Job& job = team.job();
  const Rows<double> coords = share.points.coords();
  const Array<int32_t> survivors = own_maxima(job, coords, rule, senses, is_maximal);
  const Part part = shuffle(team, share, coords, {survivors.data(), survivors.size()});
  auto flags = job.array<uint8_t>(part.count(), what);
  const Array<int32_t> finalists = own_maxima(job, part.points(), rule, senses, flags);
  const dominance::GatheredRows gathered(job, part.points(), finalists);
  drop_dominated(team, gathered.rows(), rule, senses,
                 [&](uint32_t finalist) { flags[finalists[finalist]] = 0; });
  send_each(
      team, part.count(),
      [&](size_t point) { return flags[point] == 0 ? part.home_of(point) : nowhere; },
      [&](size_t point) { return part.row(point); },
      [&](int64_t row) { is_maximal[row - share.starts[team.rank()]] = 0; });
}

}  // namespace kith::impl::mpi
