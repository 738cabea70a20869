// What one rank sends another is split into messages. With KITH_LONG_TESTS set, two ranks send
// more than 2 GiB at once, which takes 9 GB of memory in all.
#include <boost/test/unit_test.hpp>
#include <kith/kith.hpp>

#include "mpi/command/transfer.hpp"
#include "mpi/shares.hpp"

using namespace kith;
using namespace kith::test;

namespace {

constexpr int64_t two_gib = int64_t{1} << 31;

// The period is prime, so that a piece in the wrong place shows.
char byte_at(size_t place, int source, int destination) {
  return static_cast<char>(place % 251 + static_cast<size_t>(16 * source + destination));
}

// `length_of(source, destination)` is the same on every rank.
template <class LengthOf>
bool arrives_whole(const LengthOf& length_of, auto... longest) {
  const int own = own_rank();
  std::vector<std::string> outgoing(rank_count());
  std::vector<std::string> incoming(rank_count());
  for (int other = 0; other < rank_count(); ++other) {
    incoming[other].resize(length_of(other, own));
    outgoing[other].resize(length_of(own, other));
    size_t place = 0;
    for (char& byte : outgoing[other]) byte = byte_at(place++, own, other);
  }
  cli::transfer(outgoing, incoming, longest...);
  bool is_whole = true;
  for (int other = 0; other < rank_count(); ++other) {
    size_t place = 0;
    for (const char byte : incoming[other]) is_whole &= byte == byte_at(place++, other, own);
  }
  return is_whole;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lengths)

// The rows run down a line, so the ranks that find the first pairs get the last ones.
BOOST_AUTO_TEST_CASE(pairs_that_take_many_messages) {
  constexpr int64_t reach = 100;
  const int64_t count = wants_long_form() ? 2'800'000 : 4000;
  std::vector<double> line(own_rank() == 0 ? count : 0);
  for (size_t row = 0; row < line.size(); ++row) line[row] = -static_cast<double>(row);
  const MpiPoints points(detail::receive<kith_mpi_points*>(kith_mpi_points_from_f64, MPI_COMM_WORLD,
                                                           line.data(), line.size(), 1, nullptr),
                         kith_mpi_points_free);
  const MpiEdges run(
      detail::receive<kith_mpi_edges*>(kith_mpi_pairs_within, points.get(), reach, nullptr),
      kith_mpi_edges_free);

  const auto length = static_cast<int64_t>(kith_mpi_edges_count(run.get()));
  int64_t end = 0;
  MPI_Scan(&length, &end, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
  const int64_t* firsts = kith_mpi_edges_first(run.get());
  const int64_t* seconds = kith_mpi_edges_second(run.get());
  const double* distances = kith_mpi_edges_distances(run.get());
  int64_t place = length - end;
  int64_t right = 0;
  for (int64_t row = 0; row < count; ++row) {
    for (int64_t gap = 1; gap <= reach && row + gap < count; ++gap, ++place) {
      if (place < 0 || place >= length) continue;
      const bool has_rows = firsts[place] == row && seconds[place] == row + gap;
      right += has_rows && distances[place] == static_cast<double>(gap) ? 1 : 0;
    }
  }
  BOOST_TEST(right == length);
  BOOST_TEST((place == length) == (own_rank() == rank_count() - 1));
  if (rank_count() != 2) return;
  const int64_t sent = kith_mpi_points_traffic(points.get(), KITH_MPI_BYTES);
  // All the other steps send less than 32 bytes a point.
  BOOST_TEST(sent > (wants_long_form() ? two_gib + 32 * count : 2 << 20));
  BOOST_TEST(kith_mpi_points_traffic(points.get(), KITH_MPI_MESSAGES) > 16);
}

BOOST_AUTO_TEST_CASE(the_commands_strings_go_in_pieces) {
  const auto varied = [](int source, int destination) {
    constexpr size_t lengths[] = {4500, 0, 1, 999, 1000, 1001, 3000};
    return lengths[(3 * source + destination) % std::size(lengths)];
  };
  BOOST_TEST(arrives_whole(varied, size_t{1000}));
  const size_t longest = wants_long_form() ? two_gib + 12345 : 1 << 20;
  BOOST_TEST(arrives_whole(
      [&](int source, int destination) { return source == 0 && destination == 1 ? longest : 5; }));
}

BOOST_AUTO_TEST_SUITE_END()
