// Watches this program's operator new and mmap, which is where the library gets its memory.
#pragma once

#include <cstddef>

namespace kith::test {

/// How many allocations this thread has made.
size_t allocations();
/// The bytes that all threads hold or have mapped.
size_t heap_bytes();

/// Calls `hook(context)` before this thread's operator new that is `skipped` allocations from now.
/// The hook may throw std::bad_alloc. A null hook cancels.
void before_allocation(size_t skipped, void (*hook)(void*), void* context = nullptr);

}  // namespace kith::test
