// Memory straight from the operating system.
#pragma once

#include <cstddef>

namespace kith::platform {

inline constexpr size_t huge_page = size_t{2} << 20;

size_t page_size() noexcept;

constexpr size_t round_up(size_t bytes, size_t unit) noexcept {
  return (bytes + unit - 1) / unit * unit;
}

/// `bytes`, a whole number of pages, or null. Each whole `huge_page` of it is one huge page, if the
/// system has them.
void* map_pages(size_t bytes) noexcept;
void unmap_pages(void* start, size_t bytes) noexcept;

/// Whether a part of a mapping, or two that touch, can serve as one mapping.
bool can_divide_mappings() noexcept;

/// Gives the system back some pages of a mapping, which must not be touched again.
void discard_pages(void* start, size_t bytes) noexcept;

/// Lets the system take the memory under a mapping whenever it wants some. False if it cannot.
bool offer_pages(void* start, size_t bytes) noexcept;
/// Makes all of an offered mapping usable again, with any contents. False if memory is short.
bool reclaim_pages(void* start, size_t bytes) noexcept;

/// Asks for huge pages under a range of any memory that is about to be filled.
void prefer_huge_pages(void* start, size_t bytes) noexcept;

/// Asks for small pages under a block that will be filled slowly, if it is from `map_pages`.
/// Its contents are lost.
void prefer_small_pages(void* start, size_t bytes) noexcept;

}  // namespace kith::platform
