#include "mpi/command/transfer.hpp"

#include <mpi.h>

#include <algorithm>

namespace kith::cli {

// In each step a rank writes to the one that far ahead, and reads from the one that far behind.
void transfer(std::span<const std::string> outgoing, std::span<std::string> incoming,
              size_t longest) noexcept {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  const auto ranks = static_cast<int>(outgoing.size());
  for (int step = 0; step < ranks; ++step) {
    const int ahead = (rank + step) % ranks;
    const int behind = (rank + ranks - step) % ranks;
    std::span<const char> unsent(outgoing[ahead]);
    std::span<char> unfilled(incoming[behind]);
    while (!unsent.empty() || !unfilled.empty()) {
      const auto out = static_cast<int>(std::min(unsent.size(), longest));
      const auto in = static_cast<int>(std::min(unfilled.size(), longest));
      MPI_Sendrecv(unsent.data(), out, MPI_BYTE, out != 0 ? ahead : MPI_PROC_NULL, 0,
                   unfilled.data(), in, MPI_BYTE, in != 0 ? behind : MPI_PROC_NULL, 0,
                   MPI_COMM_WORLD, MPI_STATUS_IGNORE);
      unsent = unsent.subspan(out);
      unfilled = unfilled.subspan(in);
    }
  }
}

}  // namespace kith::cli
