#include "index/packed_tree.hpp"

#include <algorithm>
#include <atomic>

#include "core/error.hpp"
#include "core/scatter.hpp"

namespace kith::impl::index {
namespace {

constexpr size_t leaves_a_task = 256;

size_t start_words_for(size_t count) noexcept { return count / 64 + 1; }
size_t most_cells_for(size_t count, bool ids_are_rows) noexcept {
  return count + (ids_are_rows ? 0 : count / 3 + 1);
}
size_t table_words_for(size_t count, bool ids_are_rows) noexcept {
  return start_words_for(count) + most_cells_for(count, ids_are_rows) / 2 + 1;
}

// Finds the repeat again in order, so that the message does not depend on threads.
[[noreturn]] void refuse_repeat(Job& job, size_t count, FunctionRef<int64_t(size_t)> id_in) {
  auto ids = job.array<int64_t>(count, "a list of ids");
  for (size_t row = 0; row < count; ++row) ids[row] = id_in(row);
  IdSet(job, ids).require_no_repeat();
  fail(ErrorCode::invalid_argument, "the ids changed during the call");
}

}  // namespace

PackedTree PackedTree::build(Job& job, const RecordFormat& format, const PointSource& source) {
  job.budget()->require_room(source.count() * format.leaf_width * sizeof(double), "the index");
  const BvhPlan plan = [&] {
    const Stage stage(job, 0.5);
    return plan_bvh(job, source);
  }();
  const Stage stage(job, 0.5);
  return {job, format, source, plan};
}

PackedTree::PackedTree(Job& job, const RecordFormat& format, const PointSource& source,
                       const BvhPlan& plan)
    : format_(&format),
      count_(source.count()),
      bvh_(job, 0.8, format, source, plan, table_words_for(count_, source.ids == nullptr)) {
  if (!fill_tables(job, plan, source.ids == nullptr)) {
    refuse_repeat(job, count_, [&](size_t row) { return source.id(row); });
  }
  cells_by_place_ = CellDirectory(job, format, bvh_, plan.branches.size());
}

PackedBvh PackedTree::room_for(Job& job, const RecordFormat& format, const BvhPlan& plan) {
  return {job, format, plan, table_words_for(plan.borders.back(), false)};
}

PackedTree::PackedTree(Job& job, const RecordFormat& format, PackedBvh filled, const BvhPlan& plan)
    : format_(&format), count_(plan.borders.back()), bvh_(std::move(filled)) {
  bvh_.complete(job, 0.8, format, {}, plan);
  if (!fill_tables(job, plan, false)) {
    refuse_repeat(job, count_, [&](size_t slot) { return id_at(slot); });
  }
  cells_by_place_ = CellDirectory(job, format, bvh_, plan.branches.size());
}

bool PackedTree::fill_tables(Job& job, const BvhPlan& plan, bool ids_are_rows) {
  if (count_ == 0) return true;
  double* tables = &bvh_.words[bvh_.words.size() - table_words_for(count_, ids_are_rows)];
  leaf_starts_ = {reinterpret_cast<uint64_t*>(tables), start_words_for(count_)};
  job.for_ranges(leaf_starts_.size(), 16 * leaves_a_task, [&](size_t begin, size_t end) {
    std::fill_n(&leaf_starts_[begin], end - begin, 0);
    const std::span slots(std::ranges::lower_bound(plan.borders, 64 * begin),
                          std::ranges::lower_bound(plan.borders, 64 * end));
    for (const uint32_t slot : slots) leaf_starts_[slot / 64] |= uint64_t{1} << slot % 64;
  });

  lowest_id_ = std::ranges::min(root().lowest_ids);
  highest_id_ = std::ranges::max(root().highest_ids);
  const size_t id_range = static_cast<size_t>(highest_id_ - lowest_id_) + 1;
  const size_t most_cells = most_cells_for(count_, ids_are_rows);
  is_direct_ = id_range <= most_cells;
  cells_ = {reinterpret_cast<uint32_t*>(tables + leaf_starts_.size()),
            std::min(id_range, most_cells)};
  if (ids_are_rows) {
    touch_pages(job, std::as_writable_bytes(cells_));  // row numbers fill every cell
  } else {
    hashed_ = IdTable(job, cells_, count_);
  }
  const bool are_distinct =
      is_direct_ ? fill_direct_table(job, plan, ids_are_rows) : fill_hash_table(job, plan);
  trim(bvh_.words);
  return are_distinct;
}

bool PackedTree::fill_direct_table(Job& job, const BvhPlan& plan, bool ids_are_rows) {
  job.for_ranges(plan.leaf_count(), leaves_a_task, 0.2, [&](size_t begin, size_t end) {
    const auto enter = [cells = cells_.data()](size_t cell, size_t slot) {
      std::atomic_ref(cells[cell]).store(static_cast<uint32_t>(slot), std::memory_order_relaxed);
    };
    if (ids_are_rows) {
      const int32_t* rows = plan.rows.data();
      const size_t last = plan.borders[end];
      for (size_t slot = plan.borders[begin]; slot < last; ++slot) enter(rows[slot], slot);
      return;
    }
    for (size_t leaf = begin; leaf < end; ++leaf) {
      const size_t first = plan.borders[leaf];
      const size_t count = plan.count_in(leaf);
      const double* ids = format_->ids(bvh_.leaves + first * format_->leaf_width, count);
      for (size_t i = 0; i < count; ++i) enter(id_of(ids[i]) - lowest_id_, first + i);
    }
  });
  if (ids_are_rows) return true;
  std::atomic<size_t> empty = 0;
  job.for_ranges(cells_.size(), size_t{1} << 17, [&](size_t begin, size_t end) {
    empty += std::ranges::count(cells_.subspan(begin, end - begin), IdTable::none);
  });
  return cells_.size() - empty == count_;
}

bool PackedTree::fill_hash_table(Job& job, const BvhPlan& plan) {
  std::atomic<bool> are_distinct = true;
  const auto id_in = [&](uint32_t slot) { return id_at(slot); };
  job.for_ranges(plan.leaf_count(), leaves_a_task, 0.2, [&](size_t begin, size_t end) {
    for (size_t leaf = begin; leaf < end; ++leaf) {
      const size_t first = plan.borders[leaf];
      const size_t count = plan.count_in(leaf);
      const double* ids = format_->ids(bvh_.leaves + first * format_->leaf_width, count);
      for (size_t i = 0; i < count; ++i) hashed_.prefetch(id_of(ids[i]));
      for (size_t i = 0; i < count; ++i) {
        if (!hashed_.insert(id_of(ids[i]), first + i, id_in)) are_distinct = false;
      }
    }
  });
  return are_distinct;
}

// A leaf has at most 32 slots, so its borders are in the slot's own word or the next one along.
PackedTree::Location PackedTree::locate(size_t slot) const noexcept {
  const uint64_t* word = &leaf_starts_[slot / 64];
  const size_t bit = slot % 64;
  const uint64_t up_to = word[0] << (63 - bit);
  const uint64_t after = word[0] >> bit >> 1;
  const size_t place = up_to != 0 ? std::countl_zero(up_to) : bit + 1 + std::countl_zero(word[-1]);
  const size_t rest = after != 0 ? std::countr_zero(after) : 63 - bit + std::countr_zero(word[1]);
  return {bvh_.leaves + (slot - place) * format_->leaf_width, place + 1 + rest, place};
}

int64_t PackedTree::id_at(size_t slot) const noexcept {
  const Location at = locate(slot);
  return id_of(format_->ids(at.leaf, at.count)[at.place]);
}

void PackedTree::prefetch(int64_t id) const noexcept {
  if (id < lowest_id_ || id > highest_id_) return;
  is_direct_ ? __builtin_prefetch(&cells_[id - lowest_id_]) : hashed_.prefetch(id);
}

StoredPoint PackedTree::find(int64_t id) const noexcept {
  if (id < lowest_id_ || id > highest_id_) return {};
  const auto point_at = [&](size_t slot) -> StoredPoint {
    const Location at = locate(slot);
    const double* first = at.leaf + format_->coords_column * at.count + at.place;
    for (size_t axis = 0; axis < std::min<size_t>(format_->dim, 4); ++axis) {
      __builtin_prefetch(first + axis * at.count);
    }
    return {first, at.count};
  };
  if (is_direct_) {
    const uint32_t slot = cells_[id - lowest_id_];
    return slot != IdTable::none ? point_at(slot) : StoredPoint();
  }
  StoredPoint point;
  const auto id_in = [&](uint32_t slot) {
    point = point_at(slot);
    return id_at(slot);
  };
  return hashed_.find(id, id_in).reference != IdTable::none ? point : StoredPoint();
}

}  // namespace kith::impl::index
