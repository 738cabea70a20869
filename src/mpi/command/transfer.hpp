// Moves strings of any length between all ranks, though MPI counts in ints.
#pragma once

#include <span>
#include <string>

namespace kith::cli {

/// Collective over MPI_COMM_WORLD, and allocates nothing. Each list has a string for each rank, and
/// those of `incoming` already have the sizes that will come. No message is longer than `longest`.
void transfer(std::span<const std::string> outgoing, std::span<std::string> incoming,
              size_t longest = size_t{1} << 30) noexcept;

}  // namespace kith::cli
