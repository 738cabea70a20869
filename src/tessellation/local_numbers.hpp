// Gives each of the few sites round one site a small number: one of its places in a list of them.
#pragma once

#include <bit>

#include "core/job.hpp"

namespace kith::impl {

/// Every place in the list is offered first, and only then looked up. So no step waits for another,
/// and the table is never emptied. Sites are in spatial order, so near ones seldom share an entry.
class LocalNumbers {
 public:
  explicit LocalNumbers(const Job& job)
      : entries_(job.array<uint32_t>(4096, "a site's neighbours")) {}

  /// Places are under this.
  size_t room() const noexcept { return mask_ + 1; }
  void make_room(size_t places) {
    if (places <= room()) return;
    entries_.resize(std::bit_ceil(places));
    mask_ = entries_.size() - 1;
  }

  void offer(uint32_t site, uint32_t place) noexcept { entries_[site & mask_] = site ^ place; }
  /// The last place offered for a site, or `room()` or more if another site has displaced it.
  uint32_t operator[](uint32_t site) const noexcept { return entries_[site & mask_] ^ site; }

 private:
  Array<uint32_t> entries_;
  size_t mask_ = entries_.size() - 1;
};

}  // namespace kith::impl
