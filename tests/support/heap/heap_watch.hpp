// Watches this program's operator new and mmap, which is where the library gets its memory.
#pragma once

#include <cstddef>

namespace kith::test {

using AllocationHook = void (*)(void* context);

/// How many allocations this thread has made.
size_t allocations();
/// How many all threads have made.
size_t all_allocations();
/// The bytes that all threads hold or have mapped, once the library has given back its spare pages.
size_t heap_bytes();
/// The most that operator new has held since the last call of this.
size_t take_peak_of_new();

/// Calls `hook(context)` before this thread's allocation that is `skipped` from now. The hook may
/// throw std::bad_alloc. A null hook cancels.
void before_allocation(size_t skipped, AllocationHook hook, void* context = nullptr);

/// While it lives, calls `hook(context)` before `times` allocations on any thread, from the one
/// that is `skipped` from now. The hook may throw std::bad_alloc.
class AllocationTrap {
 public:
  AllocationTrap(size_t skipped, size_t times, AllocationHook hook, void* context = nullptr);
  AllocationTrap(const AllocationTrap&) = delete;
  AllocationTrap& operator=(const AllocationTrap&) = delete;
  ~AllocationTrap();

  void spring_if_due(size_t allocation) const;

 private:
  size_t first_;
  size_t times_;
  AllocationHook hook_;
  void* context_;
};

}  // namespace kith::test
