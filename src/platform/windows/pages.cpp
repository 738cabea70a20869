// Windows gives large pages only to privileged processes, and locks them in memory.
#include "platform/pages.hpp"

#include "platform/windows/system.hpp"

namespace kith::platform {

size_t page_size() noexcept { return 4096; }

void* map_pages(size_t bytes) noexcept {
  return VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void unmap_pages(void* start, size_t) noexcept { VirtualFree(start, 0, MEM_RELEASE); }

bool can_divide_mappings() noexcept { return false; }

void discard_pages(void* start, size_t bytes) noexcept { VirtualFree(start, bytes, MEM_DECOMMIT); }

bool offer_pages(void* start, size_t bytes) noexcept {
  return VirtualAlloc(start, bytes, MEM_RESET, PAGE_READWRITE) != nullptr;
}

// Writing a page takes it back, but discard_pages may have left a gap.
bool reclaim_pages(void* start, size_t bytes) noexcept {
  return VirtualAlloc(start, bytes, MEM_COMMIT, PAGE_READWRITE) != nullptr;
}

void prefer_huge_pages(void*, size_t) noexcept {}
void prefer_small_pages(void*, size_t) noexcept {}

}  // namespace kith::platform
