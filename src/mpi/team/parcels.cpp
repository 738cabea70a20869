#include "mpi/team/parcels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

namespace kith::impl::mpi {
namespace {

constexpr int tag = 1;

// A message is parcels, each after its label, and then one byte for the flag.
struct Label {
  uint32_t distance;
  uint32_t length;
};

// A parcel is copied at several steps, so only a short one gains.
size_t longest_parcel(size_t ranks) noexcept {
  return std::min(size_t{16} << 10, (size_t{1} << 20) / ranks) / sizeof(double) * sizeof(double);
}

// At most half of the distances have any one bit.
size_t longest_message(size_t ranks) noexcept {
  return ranks / 2 * (sizeof(Label) + longest_parcel(ranks)) + 1;
}

}  // namespace

size_t Parcels::room_for(int ranks) noexcept {
  return ranks * longest_parcel(ranks) + 2 * longest_message(ranks);
}

Parcels::Parcels(Team& team, std::byte* room)
    : team_(team),
      is_hypercube_(std::has_single_bit(static_cast<unsigned>(team.size()))),
      longest_(longest_parcel(team.size())),
      room_(room),
      lengths_(team.size()) {}

size_t Parcels::distance_to(int rank) const noexcept {
  return is_hypercube_ ? rank ^ team_.rank() : (rank + team_.size() - team_.rank()) % team_.size();
}

int Parcels::ahead(size_t distance) const noexcept {
  const auto by = static_cast<int>(distance);
  return is_hypercube_ ? team_.rank() ^ by : (team_.rank() + by) % team_.size();
}

int Parcels::behind(size_t distance) const noexcept {
  return ahead(is_hypercube_ ? distance : team_.size() - distance);
}

bool Parcels::add(int rank, std::span<const std::byte> bytes) noexcept {
  if (bytes.size() > longest_) return false;
  const size_t distance = distance_to(rank);
  std::memcpy(slot(distance), bytes.data(), bytes.size());
  lengths_[distance] = static_cast<uint32_t>(bytes.size());
  return true;
}

size_t Parcels::pack(size_t step, std::byte* message) noexcept {
  size_t size = 0;
  for (uint32_t distance = 1; distance < lengths_.size(); ++distance) {
    if ((distance & step) == 0 || lengths_[distance] == 0) continue;
    const Label label{distance, std::exchange(lengths_[distance], 0)};
    std::memcpy(message + size, &label, sizeof label);
    std::memcpy(message + size + sizeof label, slot(distance), label.length);
    size += sizeof label + label.length;
  }
  return size;
}

void Parcels::unpack(std::span<const std::byte> message) noexcept {
  for (Label label{}; !message.empty(); message = message.subspan(sizeof label + label.length)) {
    std::memcpy(&label, message.data(), sizeof label);
    std::memcpy(slot(label.distance), &message[sizeof label], label.length);
    lengths_[label.distance] = label.length;
  }
}

bool Parcels::carry(bool flag, FunctionRef<void()> meanwhile) {
  const size_t ranks = lengths_.size();
  std::byte* const leaving = slot(ranks);
  std::byte* const arriving = leaving + longest_message(ranks);
  for (size_t step = 1; step < ranks; step *= 2) {
    const size_t size = pack(step, leaving);
    leaving[size] = static_cast<std::byte>(flag);
    std::array<MPI_Request, 2> requests{};
    std::array<MPI_Status, 2> statuses{};
    check(MPI_Irecv(arriving, static_cast<int>(longest_message(ranks)), MPI_BYTE, behind(step), tag,
                    team_.communicator(), requests.data()));
    check(MPI_Isend(leaving, static_cast<int>(size + 1), MPI_BYTE, ahead(step), tag,
                    team_.communicator(), &requests[1]));
    for (int is_done = 0; is_done == 0;) {
      check(MPI_Testall(2, requests.data(), &is_done, statuses.data()));
      if (is_done == 0) meanwhile();
    }
    int arrived = 0;
    check(MPI_Get_count(statuses.data(), MPI_BYTE, &arrived));
    flag |= arriving[arrived - 1] != std::byte{0};
    unpack({arriving, static_cast<size_t>(arrived - 1)});
    team_.traffic().bytes += static_cast<int64_t>(size);
    team_.traffic().messages += size != 0 ? 1 : 0;
  }
  ++team_.traffic().rounds;
  return flag;
}

void Parcels::deliver(Receive receive) const {
  for (size_t distance = 1; distance < lengths_.size(); ++distance) {
    if (lengths_[distance] == 0) continue;
    receive(behind(distance), {slot(distance), lengths_[distance]});
  }
}

}  // namespace kith::impl::mpi
