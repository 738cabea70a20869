#include "index/block_pool.hpp"

#include <algorithm>
#include <new>

namespace kith::impl::index {
namespace {

constexpr size_t line = alignof(Branch);
// A chunk's first block starts here, so that what follows each header is aligned.
constexpr size_t first_block = line - sizeof(Block);
constexpr size_t smallest_chunk = size_t{4} << 10;
constexpr size_t largest_chunk = size_t{2} << 20;  // a huge page, which is far quicker to fill

}  // namespace

BlockPool::BlockPool(const RecordFormat& format, size_t count) noexcept
    : tree_bytes_(count * format.leaf_width * sizeof(double)) {
  for (size_t size_class = 0; size_class <= branch_class; ++size_class) {
    const size_t bytes =
        size_class == branch_class
            ? format.branch_bytes
            : format.leaf_words((size_class + 1) * points_a_class) * sizeof(double);
    class_bytes_[size_class] = (sizeof(Block) + bytes + line - 1) / line * line;
  }
}

Block* BlockPool::carve(Job& job, size_t size_class) {
  const size_t bytes = class_bytes_[size_class];
  if (chunks_.empty() || chunks_.back().used + bytes > chunks_.back().bytes.size()) {
    // The unused end of a chunk is never more than an eighth of the tree.
    const size_t wanted = std::clamp(tree_bytes_ / 8, smallest_chunk, largest_chunk);
    const size_t size = std::max(wanted, first_block + bytes);
    chunks_.push_back({job.array<std::byte>(size, "the index's changes"), first_block});
    tree_bytes_ += size;
  }
  Chunk& chunk = chunks_.back();
  auto* block = new (&chunk.bytes[chunk.used]) Block{nullptr, 0, static_cast<uint32_t>(size_class)};
  chunk.used += bytes;
  prefetch_bytes(chunk.bytes.data() + chunk.used, chunk.bytes.size() - chunk.used);
  return block;
}

void* BlockPool::take(Job& job, size_t size_class, uint32_t birth) {
  Block* block = free_[size_class];
  if (block != nullptr) {
    free_[size_class] = block->next;
  } else {
    block = carve(job, size_class);
  }
  block->birth = birth;
  return block + 1;
}

void BlockPool::give_back(Block& block) noexcept {
  block.birth = 0;
  block.next = std::exchange(free_[block.size_class], &block);
}

void BlockPool::give_back_all_born(uint32_t birth) noexcept {
  for (Chunk& chunk : chunks_) {
    for (size_t at = first_block; at < chunk.used;) {
      Block& block = *reinterpret_cast<Block*>(&chunk.bytes[at]);
      if (block.birth == birth) give_back(block);
      at += class_bytes_[block.size_class];
    }
  }
}

}  // namespace kith::impl::index
