// Builds lists in compressed sparse row (CSR) form: one array of entries, and each list's offset.
#pragma once

#include <span>

#include "core/results.hpp"

namespace kith::impl {

/// Turns each list's length into where it starts, and returns the total, which also goes into the
/// last place. There is one more place than there are lists.
size_t lengths_to_offsets(std::span<int64_t> places) noexcept;
/// The same, on all threads.
size_t lengths_to_offsets(Job& job, std::span<int64_t> places);
/// The same, for a total under 2^32.
size_t lengths_to_offsets(Job& job, std::span<uint32_t> places);

/// Makes room for lists of these lengths, which are laid out as for lengths_to_offsets.
IdLists allocate_lists(Job& job, Array<int64_t> lengths, bool with_distances);

/// For each of `count` first rows, its second rows, without distances. `pairs` is sorted, and
/// packed by pack_pair.
RowLists lists_of(Job& job, size_t count, std::span<const uint64_t> pairs);

}  // namespace kith::impl
