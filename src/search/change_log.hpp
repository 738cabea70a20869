// What has happened to each id since the tree was last packed.
//
// Entries are only ever appended, so one writer and any number of readers need no lock: a reader
// knows how long the log was in the state it holds, and looks past later entries.
#pragma once

#include <optional>

#include "core/job.hpp"
#include "search/layout.hpp"

namespace kith::impl::search {

class ChangeLog {
 public:
  ChangeLog(size_t dim, size_t capacity) noexcept : dim_(dim), capacity_(capacity) {}

  size_t capacity() const noexcept { return capacity_; }
  /// Allocates the log, unless that is done. Until then it takes no memory.
  void prepare(Job& job);
  /// Writes entry `number`, the next one: the id's new coordinates, or null for its removal.
  void append(size_t number, int64_t id, const double* coords) noexcept;
  /// The id's latest news among the first `length` entries, if they have any.
  std::optional<StoredPoint> find(int64_t id, size_t length) const noexcept;

 private:
  // Entries are referred to by their number plus one, so that 0 is none.
  struct Entry {
    int64_t id;
    uint32_t earlier;  // for the same id
    bool is_present;
  };
  struct Probe {
    size_t cell;
    uint32_t latest;
  };

  Probe probe(int64_t id) const noexcept;

  size_t dim_;
  size_t capacity_;
  Array<Entry> entries_;
  Array<double> coords_;
  mutable Array<uint32_t> cells_;  // each id's latest entry, accessed atomically
};

}  // namespace kith::impl::search
