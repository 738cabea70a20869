#include "platform/spare_pages.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <mutex>
#include <span>

#include "platform/pages.hpp"
#include "platform/threads.hpp"

namespace kith::platform {
namespace {

constexpr size_t most_spare_bytes = size_t{1} << 30;
constexpr size_t most_spares = 64;

struct Spare {
  std::byte* end() const noexcept { return start + bytes; }

  std::byte* start;
  size_t bytes;
  Moment expiry;
};

class SpareList {
 public:
  std::span<const Spare> all() const noexcept { return {spares_.data(), count_}; }
  size_t bytes() const noexcept { return bytes_; }
  const Spare& oldest() const noexcept {
    return *std::ranges::min_element(all(), {}, &Spare::expiry);
  }
  /// The smallest spare of at least these bytes, or else the largest.
  const Spare& nearest_to(size_t wanted) const noexcept {
    return *std::ranges::min_element(all(), {}, [&](const Spare& spare) {
      return spare.bytes >= wanted ? spare.bytes : SIZE_MAX - spare.bytes;
    });
  }

  void add(const Spare& spare) noexcept {
    spares_[count_++] = spare;
    bytes_ += spare.bytes;
  }

  /// Adds a spare as one with those that it touches, which expires when the first of them would.
  void merge(Spare spare) noexcept {
    for (size_t i = count_; can_divide_mappings() && i-- != 0;) {
      if (spares_[i].end() != spare.start && spare.end() != spares_[i].start) continue;
      const Spare other = remove(spares_[i]);
      spare = {std::min(spare.start, other.start), spare.bytes + other.bytes,
               std::min(spare.expiry, other.expiry)};
    }
    add(spare);
  }

  Spare remove(const Spare& listed) noexcept {
    const Spare spare = listed;
    spares_[&listed - spares_.data()] = spares_[--count_];
    bytes_ -= spare.bytes;
    return spare;
  }

  /// Removes as few whole huge pages as hold `wanted` bytes, or all of the spare if it must.
  Spare remove_start(const Spare& listed, size_t wanted) noexcept {
    const Spare spare = remove(listed);
    const size_t taken = round_up(wanted, huge_page);
    if (taken >= spare.bytes || !can_divide_mappings()) return spare;
    add({spare.start + taken, spare.bytes - taken, spare.expiry});
    return {spare.start, taken, spare.expiry};
  }

 private:
  std::array<Spare, most_spares> spares_{};
  size_t count_ = 0;
  size_t bytes_ = 0;
};

// Declared before a lock, so that the unmapping comes after the unlocking.
struct Unwanted : SpareList {
  Unwanted() = default;
  Unwanted(const Unwanted&) = delete;
  Unwanted& operator=(const Unwanted&) = delete;
  ~Unwanted() {
    for (const Spare& spare : all()) unmap_pages(spare.start, spare.bytes);
  }
};

struct Reserve {
  // A fork may have copied the mutex while it was held, so the child never waits for it. Only if
  // the parent had no workers can the child have some, and so be tended; then it was never held.
  std::unique_lock<std::mutex> lock() {
    if (tending_process == 0) return {};
    if (is_tended()) return std::unique_lock(mutex);
    return {mutex, std::try_to_lock};
  }

  bool is_tended() const noexcept { return tending_process == process_id(); }

  bool would_keep(size_t bytes) const noexcept {
    return bytes <= limit && std::chrono::steady_clock::now() < kept_until.load() && is_tended();
  }

  std::atomic<uint64_t> tending_process{0};
  std::atomic<Moment> kept_until{};
  std::atomic<size_t> limit{0};
  std::mutex mutex;
  SpareList spares;
  size_t displaced = 0;  // bytes unmapped to make room, which no new mapping has used yet
};

// Never destroyed, since the tending threads outlive the program's statics.
Reserve& the_reserve() noexcept {
  alignas(Reserve) static std::byte room[sizeof(Reserve)];
  static Reserve& reserve = *new (room) Reserve;
  return reserve;
}

// Spare pages of exactly these bytes. Failing that, it makes room for them.
void* take_spare(size_t bytes) noexcept {
  Reserve& reserve = the_reserve();
  Unwanted unwanted;
  const auto lock = reserve.lock();
  SpareList& spares = reserve.spares;
  if (!lock) return nullptr;
  if (!spares.all().empty()) {
    const Spare& nearest = spares.nearest_to(bytes);
    const bool can_divide = bytes % huge_page == 0 && can_divide_mappings();
    if (nearest.bytes == bytes || (nearest.bytes > bytes && can_divide)) {
      return spares.remove_start(nearest, bytes).start;
    }
  }
  while (reserve.displaced < bytes && !spares.all().empty()) {
    const size_t lacking = bytes - reserve.displaced;
    const Spare spare = spares.remove_start(spares.nearest_to(lacking), lacking);
    reserve.displaced += spare.bytes;
    unwanted.add(spare);
  }
  reserve.displaced -= std::min(reserve.displaced, bytes);
  return nullptr;
}

bool keep_spare(void* start, size_t bytes) noexcept {
  Reserve& reserve = the_reserve();
  if (!reserve.would_keep(bytes) || !offer_pages(start, bytes)) return false;
  Unwanted unwanted;
  const auto lock = reserve.lock();
  // Asked again, since the last expiry may just have passed.
  if (!reserve.would_keep(bytes)) return false;
  SpareList& spares = reserve.spares;
  while (spares.all().size() == most_spares ||
         (!spares.all().empty() && spares.bytes() + bytes > reserve.limit)) {
    unwanted.add(spares.remove(spares.oldest()));
  }
  spares.merge({static_cast<std::byte*>(start), bytes, reserve.kept_until});
  return true;
}

}  // namespace

void* take_pages(size_t bytes) noexcept {
  if (void* spare = take_spare(bytes)) {
    if (reclaim_pages(spare, bytes)) return spare;
    unmap_pages(spare, bytes);
  }
  return map_pages(bytes);
}

void return_pages(void* start, size_t bytes) noexcept {
  if (!keep_spare(start, bytes)) unmap_pages(start, bytes);
}

void limit_spare_pages(size_t available) noexcept {
  the_reserve().limit = std::min(most_spare_bytes, available / 16);
}

void renew_spare_pages(Moment now) noexcept {
  Reserve& reserve = the_reserve();
  // Threads renew in every loop, and need not all write the same cache line.
  constexpr std::chrono::milliseconds precision{100};
  if (now + spare_lifetime < reserve.kept_until.load() + precision) return;
  reserve.tending_process = process_id();
  {
    const auto lock = reserve.lock();
    reserve.kept_until = std::max(reserve.kept_until.load(), now + spare_lifetime);
  }
  expire_spare_pages(now);
}

std::optional<Moment> expire_spare_pages(Moment now) noexcept {
  Reserve& reserve = the_reserve();
  Unwanted unwanted;
  const auto lock = reserve.lock();
  if (!lock) return std::nullopt;
  SpareList& spares = reserve.spares;
  while (!spares.all().empty()) {
    const Spare& oldest = spares.oldest();
    if (now < oldest.expiry) return oldest.expiry;
    unwanted.add(spares.remove(oldest));
    reserve.displaced = 0;
  }
  if (now < reserve.kept_until.load()) return reserve.kept_until;
  reserve.kept_until = Moment{};
  return std::nullopt;
}

size_t release_spare_pages() noexcept {
  Reserve& reserve = the_reserve();
  Unwanted unwanted;
  const auto lock = reserve.lock();
  if (!lock) return 0;
  std::swap<SpareList>(unwanted, reserve.spares);
  reserve.displaced = 0;
  return unwanted.bytes();
}

}  // namespace kith::platform
