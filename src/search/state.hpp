// What a reader sees: one unchanging state of an index.
#pragma once

#include <algorithm>
#include <memory>

#include "search/block_pool.hpp"
#include "search/change_log.hpp"
#include "search/packed_tree.hpp"

namespace kith::impl::search {

/// A packed tree and the changes made to it. When the log is full, after half as many changes as
/// there were points, the next generation is packed; that bounds both memory and the tree's decay.
struct Generation {
  Generation(const IndexLayout& layout, PackedTree tree)
      : packed(std::move(tree)),
        log(layout.dim, std::max<size_t>(128, packed.count() / 2)),
        pool(layout) {}

  PackedTree packed;
  ChangeLog log;
  BlockPool pool;
};

struct State {
  StoredPoint find(int64_t id) const noexcept {
    const std::optional<StoredPoint> news = generation->log.find(id, log_length);
    return news ? *news : generation->packed.find(id);
  }

  const IndexLayout* layout = nullptr;
  const Branch* root = nullptr;
  size_t count = 0;
  size_t log_length = 0;
  std::shared_ptr<Generation> generation;
};

}  // namespace kith::impl::search
