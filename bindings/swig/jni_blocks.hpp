// Native memory for the copies of long Java arrays.
#pragma once

#include <sys/mman.h>

#include <array>
#include <cstddef>
#include <mutex>
#include <utility>

namespace kith::jni {

struct Block {
  void* data = nullptr;
  size_t bytes = 0;
};

/// Having the kernel clear fresh pages costs as much as the copy, so the latest few blocks are kept
/// for the next call. The kernel may take their pages back whenever it is short of memory.
class Blocks {
 public:
  /// At least `bytes`, with any contents, or an empty block if there is no memory.
  static Block take(size_t bytes) {
    {
      const std::lock_guard lock(mutex_);
      for (Block& block : kept_) {
        if (block.bytes >= bytes && block.bytes / 3 <= bytes / 2) return std::exchange(block, {});
      }
    }
    void* data = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED) return {};
    madvise(data, bytes, MADV_HUGEPAGE);
    return {data, bytes};
  }

  static void give_back(Block block) {
    if (block.bytes <= largest_kept && madvise(block.data, block.bytes, MADV_FREE) == 0) {
      const std::lock_guard lock(mutex_);
      // Each moves one place along, as far as the first gap. With none, the oldest falls out.
      for (Block& place : kept_) {
        if (block.data != nullptr) std::swap(block, place);
      }
    }
    if (block.data != nullptr) munmap(block.data, block.bytes);
  }

 private:
  static constexpr size_t largest_kept = size_t{256} << 20;
  static inline std::mutex mutex_;
  static inline std::array<Block, 4> kept_;
};

}  // namespace kith::jni
