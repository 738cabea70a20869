// Puts the ids of an answer in ascending order.
#pragma once

#include <span>

#include "core/job.hpp"

namespace kith::impl {

/// All the ids lie from `lowest` to `highest`. They go to `sorted`, which may be where they are.
void sort_ids(Job& job, std::span<const int64_t> ids, int64_t lowest, int64_t highest,
              int64_t* sorted);

}  // namespace kith::impl
