// The running total of a call's memory, held under its limit.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>

namespace kith::impl {

/// a * b, or SIZE_MAX if that overflows: a size that no budget allows.
constexpr size_t saturating_product(size_t a, size_t b) noexcept {
  size_t product = 0;
  return __builtin_mul_overflow(a, b, &product) ? SIZE_MAX : product;
}

/// Thread-safe. Each `what` completes "... would need N bytes" in the error.
class MemoryBudget {
 public:
  /// A limit of 0 stands for what the host has available.
  explicit MemoryBudget(size_t limit) noexcept : limit_(limit) {}

  /// Whether `bytes` more would stay within the limit.
  bool fits(size_t bytes);
  /// Throws unless `bytes` more would fit: refuses a job before its work begins.
  void require_room(size_t bytes, const char* what);

  void charge(size_t bytes, const char* what);
  void release(size_t bytes) noexcept { used_ -= bytes; }

 private:
  std::atomic<size_t> limit_;
  std::atomic<size_t> used_{0};
};

}  // namespace kith::impl
