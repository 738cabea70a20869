// Sorting of 64-bit keys with Highway's vector quicksort. Callers pack a row into the low bits.
#pragma once

#include <cstdint>
#include <span>

#include "core/job.hpp"

namespace kith::impl {

/// Sorts ascending on the calling thread.
void sort_keys(std::span<uint64_t> keys);

/// Sorts ascending, in parallel and cancellably. A large input takes a scratch copy.
void sort_keys(Job& job, std::span<uint64_t> keys);

}  // namespace kith::impl
