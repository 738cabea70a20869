#include "platform/pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace kith::platform {

size_t page_size() noexcept { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

// Maps a huge page too much, and keeps the part that is aligned.
void* map_pages(size_t bytes) noexcept {
  void* mapping =
      mmap(nullptr, bytes + huge_page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (mapping == MAP_FAILED) return nullptr;
  const size_t lead = -reinterpret_cast<uintptr_t>(mapping) % huge_page;
  char* start = static_cast<char*>(mapping) + lead;
  if (lead != 0) munmap(mapping, lead);
  munmap(start + bytes, huge_page - lead);
  prefer_huge_pages(start, bytes);
  return start;
}

void unmap_pages(void* start, size_t bytes) noexcept { munmap(start, bytes); }

bool can_divide_mappings() noexcept { return true; }

bool offer_pages([[maybe_unused]] void* start, [[maybe_unused]] size_t bytes) noexcept {
#ifdef MADV_FREE
  return madvise(start, bytes, MADV_FREE) == 0;
#else
  return false;
#endif
}

// Writing a page takes it back.
bool reclaim_pages(void* start, size_t bytes) noexcept {
  prefer_huge_pages(start, bytes);
  return true;
}

}  // namespace kith::platform
