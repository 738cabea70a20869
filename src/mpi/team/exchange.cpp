#include "mpi/team/exchange.hpp"

#include <algorithm>
#include <climits>

namespace kith::impl::mpi {
namespace {

// Long enough to hide a message's latency, and short enough to stay in the cache.
constexpr size_t usual_message_bytes = size_t{128} << 10;
constexpr int tag = 0;

// Makes room for the messages, and returns the parcels' room, which follows it.
std::byte* make_room(Team& team, size_t messages, size_t message_bytes) {
  require(message_bytes <= INT_MAX, "one row's answer would take more than 2 GiB");
  const size_t own = messages * (std::max(message_bytes, usual_message_bytes) / 8 + 1) * 8;
  const size_t room = own + Parcels::room_for(team.size());
  if (team.buffers().size() < room) {
    team.buffers() = team.job().array<std::byte>(room, "the buffers for messages");
  }
  return team.buffers().data() + own;
}

}  // namespace

Outbox::Outbox(Team& team, size_t record_bytes, Receive receive)
    : team_(team),
      receive_(receive),
      record_bytes_(record_bytes),
      message_bytes_(std::max<size_t>(1, usual_message_bytes / record_bytes) * record_bytes),
      parcels_(team, make_room(team, size_t{2} * window, message_bytes_)) {
  requests_.fill(MPI_REQUEST_NULL);
}

// A rank that fails stops sending and discards what arrives, but sees the exchange to its end.
void Outbox::run(Team& team, size_t record_bytes, FunctionRef<void(Outbox&)> send,
                 Receive receive) {
  Outbox outbox(team, record_bytes, receive);
  team.agree();
  try {
    send(outbox);
    outbox.end_message(true);
  } catch (const FinalError&) {
    throw;
  } catch (...) {
    outbox.failure_ = std::current_exception();
  }
  const bool has_any_failed = outbox.finish();
  if (outbox.failure_) std::rethrow_exception(outbox.failure_);
  if (has_any_failed) team.agree();
  outbox.parcels_.deliver(receive);
}

std::byte* Outbox::buffer(size_t number) const {
  return team_.buffers().data() + number * message_bytes_;
}

void Outbox::begin_message(int rank) {
  end_message(rank != rank_);
  team_.job().check_cancelled();
  while (receive_one()) {
  }
  while (requests_[current_] != MPI_REQUEST_NULL) {
    int is_done = 0;
    int number = 0;
    check(MPI_Testany(window, requests_.data(), &number, &is_done, MPI_STATUS_IGNORE));
    if (is_done == 0) receive_one();
    current_ = is_done != 0 ? number : current_;
  }
  if (failure_) std::rethrow_exception(failure_);
  rank_ = rank;
  next_ = buffer(current_);
  end_ = next_ + message_bytes_;
}

void Outbox::end_message(bool is_last) {
  if (rank_ < 0) return;
  const int rank = std::exchange(rank_, -1);
  const std::span<const std::byte> bytes(buffer(current_), next_);
  if (bytes.empty()) return;
  if (rank == team_.rank()) return receive_(rank, bytes);
  if (is_last && parcels_.add(rank, bytes)) return;
  check(MPI_Issend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank, tag,
                   team_.communicator(), &requests_[current_]));
  team_.traffic().bytes += static_cast<int64_t>(bytes.size());
  ++team_.traffic().messages;
  const auto* idle = std::ranges::find(requests_, MPI_REQUEST_NULL);
  if (idle != requests_.end()) current_ = static_cast<int>(idle - requests_.begin());
}

// A long message moves only while its sender is in an MPI call, so a rank never waits for one. They
// are handed over in the order in which they began to arrive.
bool Outbox::receive_one() {
  while (arrivals_begun_ - arrivals_ended_ < window) {
    int is_waiting = 0;
    MPI_Message message = MPI_MESSAGE_NULL;
    MPI_Status status;
    check(MPI_Improbe(MPI_ANY_SOURCE, tag, team_.communicator(), &is_waiting, &message, &status));
    if (is_waiting == 0) break;
    const size_t number = arrivals_begun_++ % window;
    Arrival& arrival = arrivals_[number];
    arrival.source = status.MPI_SOURCE;
    check(MPI_Get_count(&status, MPI_BYTE, &arrival.bytes));
    check(MPI_Imrecv(buffer(window + number), arrival.bytes, MPI_BYTE, &message, &arrival.request));
  }
  if (arrivals_ended_ == arrivals_begun_) return false;
  const size_t number = arrivals_ended_ % window;
  Arrival& arrival = arrivals_[number];
  int has_arrived = 0;
  check(MPI_Test(&arrival.request, &has_arrived, MPI_STATUS_IGNORE));
  if (has_arrived == 0) return false;
  ++arrivals_ended_;
  if (failure_) return true;
  try {
    receive_(arrival.source, {buffer(window + number), static_cast<size_t>(arrival.bytes)});
  } catch (...) {
    failure_ = std::current_exception();
  }
  return true;
}

// Returns whether any rank failed while it still had records to send. A later failure loses only
// that rank's own records, and the next step reports it.
bool Outbox::finish() {
  for (int is_sent = 0; is_sent == 0; receive_one()) {
    check(MPI_Testall(window, requests_.data(), &is_sent, MPI_STATUSES_IGNORE));
  }
  const bool has_any_failed = parcels_.carry(failure_ != nullptr, [this] { receive_one(); });
  while (arrivals_ended_ != arrivals_begun_) receive_one();
  return has_any_failed;
}

}  // namespace kith::impl::mpi
