// What the operating system offers: how much memory is left, and blocks of it.
#pragma once

#include <cstddef>

namespace kith::impl {

/// The bytes this process can still use before the machine or its container runs out.
size_t available_memory();

/// A block aligned to a cache line. Throws std::bad_alloc.
void* allocate_block(size_t bytes);
void free_block(void* block, size_t bytes) noexcept;

}  // namespace kith::impl
