// Small and middling blocks come from the heap. Large ones are mapped on huge pages: first touching
// small pages costs as much as building a tree in them, and scattered reads miss the TLB far less.
// No block takes more than 8/7 of its bytes, beyond a cache line or two.
#include "platform/memory.hpp"

#include <atomic>
#include <cstdint>
#include <new>

#include "platform/limits.hpp"
#include "platform/pages.hpp"
#include "platform/spare_pages.hpp"

namespace kith::impl {
namespace {

using namespace platform;

// glibc's aligned allocation skips its per-thread cache, and costs more than a single query does,
// so tiny blocks are aligned here. A sanitizer must see every block's true bounds.
#ifdef KITH_SANITIZED
constexpr size_t least_aligned_by_libc = 0;
constexpr size_t least_large = SIZE_MAX / 2 + 1;
#else
constexpr size_t least_aligned_by_libc = 961;
constexpr size_t least_large = huge_page / 8 * 7;
#endif
constexpr size_t line = 64;

// Linux allows a process 65,530 mappings, and a trimmed block takes two. Further large blocks come
// from the heap, whose mappings merge.
constexpr size_t most_mapped_blocks = 8192;
std::atomic<size_t> mapped_blocks{0};

// The last huge page is taken whole only if little of the block is then wasted.
size_t mapped_size(size_t bytes) {
  const size_t whole = round_up(bytes, huge_page);
  return whole - bytes <= whole / 8 ? whole : round_up(bytes, page_size());
}

// The byte before a tiny block tells how far it was moved.
void* allocate_tiny(size_t bytes) {
  auto* start = static_cast<uint8_t*>(::operator new(bytes + line));
  const size_t shift = line - reinterpret_cast<uintptr_t>(start) % line;
  start[shift - 1] = static_cast<uint8_t>(shift);
  return start + shift;
}

void free_tiny(void* block) noexcept {
  auto* aligned = static_cast<uint8_t*>(block);
  ::operator delete(aligned - aligned[-1]);
}

// A large block from the heap starts on an odd cache line, which tells it from a mapped one.
constexpr std::align_val_t even_line{2 * line};
bool is_mapped(const void* large) { return reinterpret_cast<uintptr_t>(large) % (2 * line) == 0; }

void* allocate_large(size_t bytes) {
  if (bytes > SIZE_MAX / 2) throw std::bad_alloc();
  if (mapped_blocks.load(std::memory_order_relaxed) >= most_mapped_blocks) {
    return static_cast<char*>(::operator new(bytes + line, even_line)) + line;
  }
  void* block = take_pages(mapped_size(bytes));
  if (block == nullptr) throw std::bad_alloc();
  mapped_blocks.fetch_add(1, std::memory_order_relaxed);
  return block;
}

void free_large(void* block, size_t bytes) noexcept {
  if (is_mapped(block)) {
    return_pages(block, mapped_size(bytes));
    mapped_blocks.fetch_sub(1, std::memory_order_relaxed);
  } else {
    ::operator delete(static_cast<char*>(block) - line, even_line);
  }
}

}  // namespace

size_t available_memory() {
  const size_t available = host_memory().available;
  limit_spare_pages(available);
  return available;
}

void* allocate_block(size_t bytes) {
  if (bytes < least_aligned_by_libc) return allocate_tiny(bytes);
  if (bytes < least_large) return ::operator new(bytes, std::align_val_t{line});
  return allocate_large(bytes);
}

void trim_block(void* block, size_t bytes) noexcept {
  if (bytes < least_large || !is_mapped(block)) return;
  const size_t used = round_up(bytes, page_size());
  const size_t spare = mapped_size(bytes) - used;
  if (spare != 0) discard_pages(static_cast<char*>(block) + used, spare);
}

void free_block(void* block, size_t bytes) noexcept {
  if (bytes < least_aligned_by_libc) {
    free_tiny(block);
  } else if (bytes < least_large) {
    ::operator delete(block, std::align_val_t{line});
  } else {
    free_large(block, bytes);
  }
}

}  // namespace kith::impl
