// A call that reads an index: one pinned state, and how to search it.
#pragma once

#include "index/index.hpp"
#include "spatial/bvh/searches.hpp"
#include "spatial/query_batch.hpp"

namespace kith::impl::index {

/// With one query it needs no Job, and then allocates nothing.
class Snapshot {
 public:
  /// Refuses a method that queries have not got, and a call that is already cancelled.
  Snapshot(const Index& index, const Options& options)
      : reader_(index.read()),
        bvh_(BvhView::of(index.format(), *reader_->root, reader_->count, options)),
        method_(options.method) {
    bvh_.filter = reader_->generation->packed.filter();
    if (method_ > Method::celltree && method_ != Method::cells) {
      Job(options).require_method("queries on an index",
                                  {Method::brute_force, Method::celltree, Method::cells});
    }
    bvh_.check_cancelled();
  }

  const State& state() const noexcept { return *reader_; }
  const BvhView& bvh() const noexcept { return bvh_; }
  const RecordFormat& format() const noexcept { return bvh_.format; }
  Method method() const noexcept { return method_; }

 private:
  History::Reader reader_;
  BvhView bvh_;
  Method method_;
};

}  // namespace kith::impl::index
