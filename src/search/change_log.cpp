#include "search/change_log.hpp"

#include <algorithm>
#include <atomic>

#include "search/id_set.hpp"

namespace kith::impl::search {

void ChangeLog::prepare(Job& job) {
  if (!cells_.empty()) return;
  constexpr const char* what = "the index's log of changes";
  auto entries = job.array<Entry>(capacity_, what);
  auto coords = job.array<double>(capacity_ * dim_, what);
  cells_ = job.array<uint32_t>(2 * capacity_, what);
  std::ranges::fill(cells_, 0);
  trim(cells_);
  trim(entries);
  trim(coords);
  entries_ = std::move(entries);
  coords_ = std::move(coords);
}

ChangeLog::Probe ChangeLog::probe(int64_t id) const noexcept {
  for (size_t cell = home_of(hash_of(id), cells_.size());; cell = next_cell(cell, cells_.size())) {
    const uint32_t latest = std::atomic_ref(cells_[cell]).load(std::memory_order_acquire);
    if (latest == 0 || entries_[latest - 1].id == id) return {cell, latest};
  }
}

void ChangeLog::append(size_t number, int64_t id, const double* coords) noexcept {
  const Probe found = probe(id);
  entries_[number] = {id, found.latest, coords != nullptr};
  if (coords != nullptr) std::copy_n(coords, dim_, &coords_[number * dim_]);
  std::atomic_ref(cells_[found.cell])
      .store(static_cast<uint32_t>(number + 1), std::memory_order_release);
}

std::optional<StoredPoint> ChangeLog::find(int64_t id, size_t length) const noexcept {
  if (length == 0) return std::nullopt;
  size_t entry = probe(id).latest;
  while (entry > length) entry = entries_[entry - 1].earlier;
  if (entry == 0) return std::nullopt;
  if (!entries_[entry - 1].is_present) return StoredPoint();
  return StoredPoint{&coords_[(entry - 1) * dim_], 1};
}

}  // namespace kith::impl::search
