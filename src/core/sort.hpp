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

/// The first step of that sort, for a caller that uses each part while it is in the cache. Copies
/// the keys to `dealt` in buckets, where each key is below all those of the next bucket. Returns
/// where each bucket starts, and then the total. Keys that crowd together can make a bucket large.
/// There must be some keys.
Array<size_t> deal_keys(Job& job, std::span<const uint64_t> keys, std::span<uint64_t> dealt);
/// Sorts one of the buckets that `total` keys were dealt into. Only a large one takes more threads.
void sort_bucket(Job& job, std::span<uint64_t> bucket, size_t total);

}  // namespace kith::impl
