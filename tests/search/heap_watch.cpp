#include "search/heap_watch.hpp"

#include <dlfcn.h>
#include <malloc.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>
#include <utility>

namespace kith::test {
namespace {

std::atomic<size_t> held{0};
thread_local size_t made = 0;
thread_local size_t hooked_at = 0;
thread_local void (*pending_hook)(void*) = nullptr;
thread_local void* hook_context = nullptr;

void* allocate(size_t bytes, size_t alignment) {
  if (made++ >= hooked_at && pending_hook != nullptr) {
    std::exchange(pending_hook, nullptr)(hook_context);
  }
  void* block = nullptr;
  if (posix_memalign(&block, std::max(alignment, alignof(std::max_align_t)), bytes) != 0) {
    throw std::bad_alloc();
  }
  held += malloc_usable_size(block);
  return block;
}

[[gnu::noinline]] void release(void* block) noexcept {
  held -= malloc_usable_size(block);
  std::free(block);
}

}  // namespace

size_t allocations() { return made; }
size_t heap_bytes() { return held; }

void before_allocation(size_t skipped, void (*hook)(void*), void* context) {
  hooked_at = made + skipped;
  pending_hook = hook;
  hook_context = context;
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

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc uses reserved names
void* mmap(void* address, size_t bytes, int protection, int flags, int file,
           off_t offset) noexcept {
  static const auto real = reinterpret_cast<decltype(&mmap)>(dlsym(RTLD_NEXT, "mmap"));
  void* mapping = real(address, bytes, protection, flags, file, offset);
  ++kith::test::made;
  if (mapping != MAP_FAILED) kith::test::held += bytes;
  return mapping;
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc uses reserved names
int munmap(void* address, size_t bytes) noexcept {
  static const auto real = reinterpret_cast<decltype(&munmap)>(dlsym(RTLD_NEXT, "munmap"));
  kith::test::held -= bytes;
  return real(address, bytes);
}
