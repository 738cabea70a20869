#include "support/heap/heap_watch.hpp"

#include <kith/memory.h>
#include <malloc.h>
#ifndef _WIN32
#include <dlfcn.h>
#include <sys/mman.h>
#endif

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <new>
#include <utility>

namespace kith::test {
namespace {

std::atomic<size_t> held_by_new{0};
std::atomic<size_t> peak_of_new{0};
std::atomic<size_t> mapped{0};
std::atomic<size_t> made_by_all{0};
std::atomic<const AllocationTrap*> trap{nullptr};
thread_local size_t made = 0;
thread_local size_t hooked_at = 0;
thread_local AllocationHook pending_hook = nullptr;
thread_local void* hook_context = nullptr;

// Relaxed, or every allocation would order the threads and hide their races from the sanitizer.
constexpr auto unordered = std::memory_order_relaxed;

void announce_allocation() {
  const size_t number = made_by_all.fetch_add(1, unordered);
  if (made++ >= hooked_at && pending_hook != nullptr) {
    std::exchange(pending_hook, nullptr)(hook_context);
  }
  if (const AllocationTrap* set = trap) set->spring_if_due(number);
}

#ifdef _WIN32
// The heap does not tell an aligned block's size, so that is kept just before the block.
void* take_block(size_t bytes, size_t alignment) {
  auto* size = static_cast<size_t*>(
      _aligned_offset_malloc(bytes + sizeof(size_t), alignment, sizeof(size_t)));
  if (size == nullptr) return nullptr;
  *size = bytes;
  return size + 1;
}
size_t size_of(void* block) { return static_cast<size_t*>(block)[-1]; }
void give_back(void* block) { _aligned_free(static_cast<size_t*>(block) - 1); }
#else
void* take_block(size_t bytes, size_t alignment) {
  void* block = nullptr;
  return posix_memalign(&block, alignment, bytes) == 0 ? block : nullptr;
}
size_t size_of(void* block) { return malloc_usable_size(block); }
void give_back(void* block) { std::free(block); }
#endif

void* allocate(size_t bytes, size_t alignment) {
  announce_allocation();
  void* block = take_block(bytes, std::max(alignment, alignof(std::max_align_t)));
  if (block == nullptr) throw std::bad_alloc();
  const size_t size = size_of(block);
  const size_t now = held_by_new.fetch_add(size, unordered) + size;
  if (now > peak_of_new.load(unordered)) peak_of_new.store(now, unordered);
  return block;
}

[[gnu::noinline]] void release(void* block) noexcept {
  if (block == nullptr) return;
  held_by_new.fetch_sub(size_of(block), unordered);
  give_back(block);
}

}  // namespace

size_t allocations() { return made; }
size_t all_allocations() { return made_by_all; }
size_t heap_bytes() {
  kith_trim_memory();
  return held_by_new + mapped;
}
size_t take_peak_of_new() { return peak_of_new.exchange(held_by_new); }

void before_allocation(size_t skipped, AllocationHook hook, void* context) {
  hooked_at = made + skipped;
  pending_hook = hook;
  hook_context = context;
}

AllocationTrap::AllocationTrap(size_t skipped, size_t times, AllocationHook hook, void* context)
    : first_(made_by_all + skipped), times_(times), hook_(hook), context_(context) {
  trap = this;
}

AllocationTrap::~AllocationTrap() { trap = nullptr; }

void AllocationTrap::spring_if_due(size_t allocation) const {
  if (allocation >= first_ && allocation - first_ < times_) hook_(context_);
}

}  // namespace kith::test

using kith::test::allocate;
using kith::test::release;

void* operator new(size_t bytes) { return allocate(bytes, 0); }
void* operator new(size_t bytes, std::align_val_t alignment) {
  return allocate(bytes, static_cast<size_t>(alignment));
}
void* operator new(size_t bytes, const std::nothrow_t&) noexcept {
  try {
    return allocate(bytes, 0);
  } catch (const std::bad_alloc&) {
    return nullptr;
  }
}
void operator delete(void* block) noexcept { release(block); }
void operator delete(void* block, size_t) noexcept { release(block); }
void operator delete(void* block, std::align_val_t) noexcept { release(block); }
void operator delete(void* block, size_t, std::align_val_t) noexcept { release(block); }

// A sanitized library maps nothing, and the sanitizers have an mmap of their own. On Windows,
// only operator new is watched.
#if !defined(KITH_SANITIZED) && !defined(_WIN32)
namespace {

// TBB keeps a heap of its own, for as long as the process lives.
bool is_in_tbb(const void* code) {
  Dl_info place{};
  return dladdr(code, &place) != 0 && std::strstr(place.dli_fname, "libtbb") != nullptr;
}

}  // namespace

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc uses reserved names
void* mmap(void* address, size_t bytes, int protection, int flags, int file,
           off_t offset) noexcept {
  static const auto real = reinterpret_cast<decltype(&mmap)>(dlsym(RTLD_NEXT, "mmap"));
  const bool is_watched = !is_in_tbb(__builtin_return_address(0));
  try {
    if (is_watched) kith::test::announce_allocation();
  } catch (const std::bad_alloc&) {
    errno = ENOMEM;
    return MAP_FAILED;
  }
  void* mapping = real(address, bytes, protection, flags, file, offset);
  if (is_watched && mapping != MAP_FAILED) kith::test::mapped += bytes;
  return mapping;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc uses reserved names
int munmap(void* address, size_t bytes) noexcept {
  static const auto real = reinterpret_cast<decltype(&munmap)>(dlsym(RTLD_NEXT, "munmap"));
  if (!is_in_tbb(__builtin_return_address(0))) kith::test::mapped -= bytes;
  return real(address, bytes);
}
#endif
