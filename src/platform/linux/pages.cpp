#include "platform/pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <memory>

namespace kith::platform {

// Dropping part of a huge page frees nothing until memory is short, but calling that part cold
// splits the page at once (Linux 5.4). The second advice keeps the kernel from making it whole.
void discard_pages(void* start, size_t bytes) noexcept {
#ifdef MADV_COLD
  madvise(start, bytes, MADV_COLD);
#endif
  madvise(start, bytes, MADV_NOHUGEPAGE);
  madvise(start, bytes, MADV_DONTNEED);
}

void prefer_huge_pages(void* start, size_t bytes) noexcept {
  if (std::align(huge_page, huge_page, start, bytes) != nullptr) {
    madvise(start, bytes / page_size() * page_size(), MADV_HUGEPAGE);
  }
}

void prefer_small_pages(void* start, size_t bytes) noexcept {
  if (reinterpret_cast<uintptr_t>(start) % huge_page != 0) return;
  madvise(start, bytes, MADV_NOHUGEPAGE);
  madvise(start, bytes / page_size() * page_size(), MADV_DONTNEED);  // they may be spare pages
}

}  // namespace kith::platform
