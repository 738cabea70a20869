#include "mpi/command/world.hpp"

#include <numeric>

#include "cli/run.hpp"
#include "mpi/command/transfer.hpp"

namespace kith::cli {
namespace {

Exit report(const std::exception_ptr& cause, int rank) {
  return run_reporting_failure([&] {
    try {
      std::rethrow_exception(cause);
    } catch (const Failure& failure) {
      if (rank == 0) throw;
      throw Failure(failure.code(), "rank " + std::to_string(rank) + ": " + failure.what());
    }
  });
}

}  // namespace

World::World(int& argc, char**& argv) {
  int level = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &level);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
}

World::~World() { MPI_Finalize(); }

Exit World::run(const std::function<void()>& work) {
  int failed_rank = 0;
  int code = 0;
  try {
    work();
    agree();
    return Exit::success;
  } catch (const Stop& stop) {
    failed_rank = stop.failed_rank;
  } catch (...) {
    int64_t unused = 0;
    failed_rank = meet(true, unused);
    if (failed_rank == rank_) code = static_cast<int>(report(std::current_exception(), rank_));
  }
  MPI_Bcast(&code, 1, MPI_INT, failed_rank, MPI_COMM_WORLD);
  return static_cast<Exit>(code);
}

int World::meet(bool has_failed, int64_t& value) const {
  int64_t numbers[] = {has_failed ? size_ - rank_ : 0, value};
  MPI_Allreduce(MPI_IN_PLACE, numbers, 2, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD);
  value = numbers[1];
  return size_ - static_cast<int>(numbers[0]);
}

int64_t World::agree(int64_t value) {
  const int failed_rank = meet(false, value);
  if (failed_rank != size_) throw Stop{failed_rank};
  return value;
}

std::vector<int64_t> World::starts(size_t count) {
  std::vector<int64_t> places(size_ + 1);
  const auto mine = static_cast<int64_t>(count);
  agree();
  MPI_Allgather(&mine, 1, MPI_INT64_T, &places[1], 1, MPI_INT64_T, MPI_COMM_WORLD);
  std::partial_sum(places.begin(), places.end(), places.begin());
  return places;
}

std::vector<std::string> World::exchange(const std::vector<std::string>& outgoing) {
  std::vector<uint64_t> sizes;
  sizes.reserve(size_);
  for (const std::string& bytes : outgoing) sizes.push_back(bytes.size());
  agree();
  MPI_Alltoall(MPI_IN_PLACE, 1, MPI_UINT64_T, sizes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD);
  std::vector<std::string> incoming(size_);
  for (int other = 0; other < size_; ++other) incoming[other].resize(sizes[other]);
  agree();
  transfer(outgoing, incoming);
  return incoming;
}

}  // namespace kith::cli
