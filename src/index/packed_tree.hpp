// A tree built in one piece, with no spare room, and the tables that find its points by id and by
// place.
#pragma once

#include "index/cell_directory.hpp"
#include "spatial/bvh/packed_bvh.hpp"

namespace kith::impl::index {

class PackedTree {
 public:
  /// Throws `duplicate_id` if the source repeats one. `format` must outlive the tree.
  PackedTree(Job& job, const RecordFormat& format, const PointSource& source, const BvhPlan& plan);
  /// Plans the tree too.
  static PackedTree build(Job& job, const RecordFormat& format, const PointSource& source);

  /// Room for a planned tree, whose leaves the caller fills.
  static PackedBvh room_for(Job& job, const RecordFormat& format, const BvhPlan& plan);
  /// Completes such a tree, from a plan with no rows. Throws `duplicate_id` as above.
  PackedTree(Job& job, const RecordFormat& format, PackedBvh filled, const BvhPlan& plan);

  size_t count() const noexcept { return count_; }
  const Branch& root() const noexcept { return *bvh_.root; }
  /// It also rounds the leaves that changes write. May be null.
  const IntegerFilter* filter() const noexcept { return bvh_.filter(); }
  /// Unlike the rest, the directory follows the changes that are made to the tree.
  CellDirectory& cells() noexcept { return cells_by_place_; }
  /// Whether a leaf or branch is part of this tree.
  bool holds(const void* block) const noexcept {
    return reinterpret_cast<uintptr_t>(block) - reinterpret_cast<uintptr_t>(bvh_.words.data()) <
           bvh_.words.size() * sizeof(double);
  }
  /// Starts fetching what `find` will need first.
  void prefetch(int64_t id) const noexcept;
  /// Expected O(1).
  StoredPoint find(int64_t id) const noexcept;

 private:
  // A point's leaf, and its place there.
  struct Location {
    const double* leaf;
    size_t count;
    size_t place;
  };

  Location locate(size_t slot) const noexcept;
  int64_t id_at(size_t slot) const noexcept;
  // These return false if an id is repeated.
  bool fill_tables(Job& job, const BvhPlan& plan, bool ids_are_rows);
  bool fill_direct_table(Job& job, const BvhPlan& plan, bool ids_are_rows);
  bool fill_hash_table(Job& job, const BvhPlan& plan);

  const RecordFormat* format_;
  size_t count_;
  PackedBvh bvh_;                    // its spare words hold the two tables below
  std::span<uint64_t> leaf_starts_;  // a bit for each slot that starts a leaf, and for the count

  // Each id's slot. Ids that are nearly consecutive index the cells directly; others are hashed.
  std::span<uint32_t> cells_;
  IdTable hashed_;
  int64_t lowest_id_ = 0;
  int64_t highest_id_ = -1;
  bool is_direct_ = true;

  CellDirectory cells_by_place_;
};

}  // namespace kith::impl::index
