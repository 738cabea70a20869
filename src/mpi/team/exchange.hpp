// Streams records between any ranks, through a few small buffers.
//
// No rank needs to know who will write to it. Each sends its records in synchronous messages, and
// handles those that arrive meanwhile. Once all of its own have been received it enters a barrier,
// and goes on receiving until that ends: then no message is left anywhere (Hoefler, Siebert and
// Lumsdaine 2010). A short last message to a rank goes with the barrier, as a parcel. Memory is
// bounded, for any number of bytes and of ranks.
#pragma once

#include <array>
#include <utility>

#include "mpi/team/parcels.hpp"

namespace kith::impl::mpi {

class Outbox {
 public:
  using Receive = Parcels::Receive;

  /// Collective; see `exchange`.
  static void run(Team& team, size_t record_bytes, FunctionRef<void(Outbox&)> send,
                  Receive receive);

  /// Room for one record, to fill before the next call. A rank's records must all be consecutive.
  template <class T>
  T* add(int rank) {
    if (rank != rank_ || next_ == end_) begin_message(rank);
    return reinterpret_cast<T*>(std::exchange(next_, next_ + record_bytes_));
  }

  /// A quicker `add`, for many records of one element each. While it lives, nothing else may add.
  template <class T>
  class Writer {
   public:
    Writer(Outbox& outbox, int rank) noexcept : outbox_(outbox), rank_(rank) {}
    Writer(const Writer&) = delete;
    Writer& operator=(const Writer&) = delete;
    ~Writer() {
      if (next_ != nullptr) outbox_.next_ = reinterpret_cast<std::byte*>(next_);
    }

    /// It does not branch on `is_wanted`.
    [[gnu::always_inline]] void add(const T& record, bool is_wanted = true) {
      if (next_ == end_) [[unlikely]] {
        if (std::exchange(next_, nullptr) != nullptr) outbox_.next_ = outbox_.end_;
        next_ = outbox_.add<T>(rank_);
        end_ = reinterpret_cast<T*>(outbox_.end_);
      }
      *next_ = record;
      next_ += static_cast<int>(is_wanted);
    }

   private:
    Outbox& outbox_;
    int rank_;
    T* next_ = nullptr;
    T* end_ = nullptr;
  };

 private:
  /// How many messages may be on their way out at once, and how many on their way in.
  static constexpr int window = 4;

  struct Arrival {
    MPI_Request request;
    int source;
    int bytes;
  };

  Outbox(Team& team, size_t record_bytes, Receive receive);
  std::byte* buffer(size_t number) const;
  void begin_message(int rank);
  void end_message(bool is_last);
  bool receive_one();
  bool finish();

  Team& team_;
  Receive receive_;
  size_t record_bytes_;
  size_t message_bytes_;
  Parcels parcels_;
  std::array<MPI_Request, window> requests_{};
  std::array<Arrival, window> arrivals_{};  // a ring
  size_t arrivals_begun_ = 0;
  size_t arrivals_ended_ = 0;
  int current_ = 0;
  int rank_ = -1;
  std::byte* next_ = nullptr;
  std::byte* end_ = nullptr;
  std::exception_ptr failure_;
};

/// Collective. `send(outbox)` adds records of `width` elements, and `receive(source, elements)` is
/// given runs of whole records. Those of one source keep their order, but sources come in any.
/// `receive` may be called from within Outbox::add, and neither function may communicate.
template <class T, class Receive>
void exchange(Team& team, size_t width, FunctionRef<void(Outbox&)> send, const Receive& receive) {
  static_assert(std::is_trivially_copyable_v<T>);
  Outbox::run(team, width * sizeof(T), send, [&](int source, std::span<const std::byte> bytes) {
    receive(source, std::span(reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)));
  });
}

}  // namespace kith::impl::mpi
