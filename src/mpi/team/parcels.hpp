// Short messages, which travel together with the barrier that ends an exchange.
//
// In step s = 1, 2, 4, ... each rank sends one message to the rank s ahead. It holds the parcels
// whose distance from source to destination has that bit (Bruck, Ho, Kipnis, Upfal and Weathersby
// 1997). So a rank sends log2(ranks) messages however many ranks it writes to, and never holds more
// than one parcel for each distance. By the last step it has heard, through others, from every
// rank.
//
// If the number of ranks is a power of two, a distance is the bits in which two ranks differ, as in
// a hypercube. Each bit is then one of the shuffle's cuts, so neighbouring parts are few steps
// apart.
#pragma once

#include "mpi/team/team.hpp"

namespace kith::impl::mpi {

class Parcels {
 public:
  using Receive = FunctionRef<void(int source, std::span<const std::byte>)>;

  static size_t room_for(int ranks) noexcept;
  Parcels(Team& team, std::byte* room);

  /// Takes at most one parcel for each other rank. False if the bytes are too many.
  bool add(int rank, std::span<const std::byte> bytes) noexcept;
  /// Collective, and allocates nothing. Calls `meanwhile` as it waits. Returns, once every rank has
  /// called it, whether any gave a true `flag`.
  bool carry(bool flag, FunctionRef<void()> meanwhile);
  /// After `carry`, hands over the parcels for this rank.
  void deliver(Receive receive) const;

 private:
  std::byte* slot(size_t distance) const noexcept { return room_ + distance * longest_; }
  size_t distance_to(int rank) const noexcept;
  int ahead(size_t distance) const noexcept;
  int behind(size_t distance) const noexcept;
  size_t pack(size_t step, std::byte* message) noexcept;
  void unpack(std::span<const std::byte> message) noexcept;

  Team& team_;
  bool is_hypercube_;
  size_t longest_;
  std::byte* room_;                // the slots, a message to send and one to receive
  std::vector<uint32_t> lengths_;  // by distance
};

}  // namespace kith::impl::mpi
