// Freed mappings, kept a few seconds for the next call.
//
// Fresh pages must be faulted in and cleared. Where there are no huge pages, or a hypervisor takes
// free pages away, that can cost more than the call that fills them. Keeping is bounded four ways:
//
// - Pages are kept only while a thread tends them, so they go back even if no call follows.
// - The system may take their memory back at any time.
// - They take at most a sixteenth of the available memory, and at most 1 GiB.
// - A new mapping first displaces as many spare bytes, so they never raise the peak.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>

namespace kith::platform {

using Moment = std::chrono::steady_clock::time_point;

inline constexpr std::chrono::seconds spare_lifetime{10};

/// As map_pages, but they may be spare ones, with any contents.
void* take_pages(size_t bytes) noexcept;
/// Keeps or unmaps what take_pages gave.
void return_pages(void* start, size_t bytes) noexcept;

/// Says how much memory the process has available. Until then, nothing is kept.
void limit_spare_pages(size_t available) noexcept;

/// Lets pages be kept for `spare_lifetime` from now. The caller must then call expire_spare_pages
/// at each moment that it returns.
void renew_spare_pages(Moment now) noexcept;
/// Unmaps the pages whose time is up. Returns when to call again, unless keeping has ended.
std::optional<Moment> expire_spare_pages(Moment now) noexcept;

/// Unmaps all spare pages, and returns their bytes.
size_t release_spare_pages() noexcept;

}  // namespace kith::platform
