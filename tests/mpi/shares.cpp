#include "mpi/shares.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cstdlib>

namespace kith::test {
namespace {

struct RunningMpi {
  RunningMpi() {
    int level = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &level);
  }
  RunningMpi(const RunningMpi&) = delete;
  RunningMpi& operator=(const RunningMpi&) = delete;
  ~RunningMpi() { MPI_Finalize(); }
};

BOOST_TEST_GLOBAL_FIXTURE(RunningMpi);

size_t first_row_of(size_t rank, size_t ranks, size_t count, Deal deal) {
  if (rank == ranks) return count;
  if (deal == Deal::all_to_the_last) return 0;
  if (deal == Deal::even) return count * rank / ranks;
  const size_t odd = rank | 1;  // so each even rank but the last gives nothing
  return count * (odd - 1) * (odd - 1) / (ranks * ranks);
}

}  // namespace

int own_rank(MPI_Comm communicator) {
  int rank = 0;
  MPI_Comm_rank(communicator, &rank);
  return rank;
}

int rank_count(MPI_Comm communicator) {
  int size = 0;
  MPI_Comm_size(communicator, &size);
  return size;
}

bool wants_long_form() { return std::getenv("KITH_LONG_TESTS") != nullptr; }

Shares::Shares(const Cloud& cloud, const kith_metric* metric, Deal deal, int64_t origin,
               MPI_Comm communicator)
    : communicator_(communicator),
      whole_(cloud.coords, cloud.dim, metric),
      origin_(origin),
      begin_(first_row_of(own_rank(communicator), rank_count(communicator), cloud.count(), deal)),
      end_(
          first_row_of(own_rank(communicator) + 1, rank_count(communicator), cloud.count(), deal)) {
  points_.reset(detail::receive<kith_mpi_points*>(kith_mpi_points_from_f64, communicator,
                                                  count() != 0 ? cloud[begin_] : nullptr,
                                                  count() * cloud.dim, cloud.dim, metric));
  if (origin != 0) check(kith_mpi_points_number_from(points_.get(), origin));
  BOOST_TEST(kith_mpi_points_count(points()) == count());
  BOOST_TEST(kith_mpi_points_first_row(points()) == origin + static_cast<int64_t>(begin_));
  BOOST_TEST(kith_mpi_points_total(points()) == static_cast<int64_t>(cloud.count()));
}

double Shares::usual_distance(size_t k) const {
  if (whole_.count() <= k) return 1;
  const Neighbours nearest = all_nearest(whole_, k);
  std::vector<double> distances;
  for (size_t row = 1; row <= whole_.count(); ++row) {
    distances.push_back(nearest.distances[row * k - 1]);
  }
  std::ranges::sort(distances);
  return distances[distances.size() / 2];
}

bool Shares::nearest_agree(size_t k) const {
  std::vector<int64_t> rows(count() * k, -7);
  std::vector<double> distances(rows.size(), -7);
  check(kith_mpi_all_nearest(points(), k, options, rows.data(), rows.size(), distances.data(),
                             distances.size()));
  for (int64_t& row : rows) row -= row == -1 ? 0 : origin_;
  const Neighbours whole = all_nearest(whole_, k);
  return is_own_part(rows, whole.rows, k) && is_own_part(distances, whole.distances, k);
}

bool Shares::is_own_run(kith_mpi_edges* run, const Edges& whole, bool is_even) const {
  const MpiEdges owner(run, kith_mpi_edges_free);
  const uint64_t count = kith_mpi_edges_count(run);
  uint64_t end = 0;
  uint64_t total = 0;
  MPI_Scan(&count, &end, 1, MPI_UINT64_T, MPI_SUM, communicator_);
  MPI_Allreduce(&count, &total, 1, MPI_UINT64_T, MPI_SUM, communicator_);
  bool agrees =
      total == whole.count() && (!is_even || count <= total / rank_count(communicator_) + 1);
  for (size_t i = 0; agrees && i < count; ++i) {
    const size_t place = end - count + i;
    agrees = kith_mpi_edges_first(run)[i] == origin_ + whole.first()[place] &&
             kith_mpi_edges_second(run)[i] == origin_ + whole.second()[place] &&
             kith_mpi_edges_distances(run)[i] == whole.distances()[place];
  }
  return agrees;
}

bool Shares::pairs_agree(double radius) const {
  auto* run = detail::receive<kith_mpi_edges*>(kith_mpi_pairs_within, points(), radius, options);
  return is_own_run(run, pairs_within(whole_, radius), true);
}

bool Shares::count_agrees(double radius) const {
  const auto pairs =
      detail::receive<int64_t>(kith_mpi_count_pairs_within, points(), radius, options);
  return pairs == count_pairs_within(whole_, radius);
}

bool Shares::dbscan_agrees(double radius, size_t min_samples) const {
  std::vector<int64_t> labels(count(), -7);
  std::vector<uint8_t> is_core(count(), 7);
  check(kith_mpi_dbscan(points(), radius, min_samples, options, labels.data(), labels.size(),
                        is_core.data(), is_core.size()));
  const DensityClusters whole = dbscan(whole_, radius, min_samples);
  return is_own_part(labels, whole.labels) && is_own_part(is_core, whole.is_core);
}

bool Shares::friends_agree(double radius) const {
  std::vector<int64_t> labels(count(), -7);
  check(kith_mpi_friends_of_friends(points(), radius, options, labels.data(), labels.size()));
  return is_own_part(labels, single_linkage(whole_).cut_by_distance(radius));
}

bool Shares::tree_agrees() const {
  auto* run = detail::receive<kith_mpi_edges*>(kith_mpi_spanning_tree, points(), options);
  return is_own_run(run, spanning_tree(whole_), false);
}

bool Shares::maxima_agree(int32_t rule, std::span<const int32_t> senses) const {
  std::vector<uint8_t> is_maximal(count(), 7);
  check(kith_mpi_maxima(points(), rule, senses.data(), senses.size(), options, is_maximal.data(),
                        is_maximal.size()));
  return is_own_part(is_maximal, maxima(whole_, rule, senses));
}

}  // namespace kith::test
