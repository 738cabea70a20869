#include "spatial/bvh/range_queries.hpp"

#include "core/csr.hpp"
#include "core/id_sort.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the lists of ids";
constexpr size_t longest_kept = 32;
// A list up to this long is found on the stack, where writing it waits for no memory.
constexpr size_t longest_on_stack = 2048;

void sort_found(Job& job, const BvhView& bvh, std::span<const int64_t> ids, int64_t* sorted) {
  if (ids.size() < 2 && sorted == ids.data()) return;
  sort_ids(job, ids, std::ranges::min(bvh.root.lowest_ids), std::ranges::max(bvh.root.highest_ids),
           sorted);
}

}  // namespace

void RangeQueries::count_each(Job& job, double share, const QueryOrder& order,
                              Counts counts) const {
  order.for_turns(job, share, counts, [&](size_t begin, size_t end) {
    for (size_t turn = begin; turn < end; ++turn) {
      for (const Rows<double>& rows : inputs) __builtin_prefetch(rows[order.ahead_of(turn)]);
      __builtin_prefetch(&counts[order.ahead_of(turn)]);
      counts[order[turn]] = static_cast<int64_t>(search(order[turn], {}));
    }
  });
}

IdLists RangeQueries::list_each(Job& job, const QueryOrder& order) const {
  auto counts = job.array<int64_t>(order.count() + 1, what);
  // Each run's short lists, one after another, at the place of its first turn.
  auto kept = job.array<Array<int64_t>>(0, what);
  if (job.budget()->fits(saturating_product(order.count(), 4 * longest_kept * sizeof(int64_t)))) {
    kept.resize(order.count() / QueryOrder::least_run + 1);
  }
  const auto is_kept = [&](size_t length) { return length <= longest_kept && !kept.empty(); };
  order.for_turns(job, 0.35, Counts::of_lists(counts, false), [&](size_t begin, size_t end) {
    auto short_lists = job.array<int64_t>(0, what);
    int64_t room[longest_kept + leaf_capacity];
    // Listing takes longer than counting, so it is tried only after a list that was short.
    bool tries = !kept.empty();
    for (size_t turn = begin; turn < end; ++turn) {
      for (const Rows<double>& rows : inputs) __builtin_prefetch(rows[order.ahead_of(turn)]);
      __builtin_prefetch(&counts[order.ahead_of(turn)]);
      const size_t length = search(order[turn], {room, tries ? std::size(room) : 0});
      counts[order[turn]] = static_cast<int64_t>(length);
      if (is_kept(length) && !tries) search(order[turn], room);
      tries = is_kept(length);
      if (!tries) continue;
      sort_found(job, bvh, {room, length}, room);
      short_lists.insert(short_lists.end(), room, room + length);
    }
    if (!kept.empty()) kept[begin / QueryOrder::least_run] = std::move(short_lists);
  });
  IdLists lists = allocate_lists(job, std::move(counts), false);
  order.for_turns(job, 0.55, [&](size_t begin, size_t end) {
    int64_t room[longest_on_stack + fan_out * leaf_capacity];
    const int64_t* next = kept.empty() ? nullptr : kept[begin / QueryOrder::least_run].data();
    for (size_t turn = begin; turn < end; ++turn) {
      __builtin_prefetch(&lists.offsets[order.ahead_of(turn)]);
      const int64_t* offsets = &lists.offsets[order[turn]];
      const std::span ids(lists.ids.data() + offsets[0], lists.ids.data() + offsets[1]);
      if (ids.empty()) continue;
      if (is_kept(ids.size())) {
        next = std::ranges::copy_n(next, std::ssize(ids), ids.begin()).in;
        continue;
      }
      for (const Rows<double>& rows : inputs) __builtin_prefetch(rows[order.ahead_of(turn)]);
      const std::span found = ids.size() <= longest_on_stack ? room : ids;
      search(order[turn], found);
      sort_found(job, bvh, found.first(ids.size()), ids.data());
    }
  });
  return lists;
}

IdLists RangeQueries::list_one(Job& job) const {
  int64_t few[longest_on_stack];
  const size_t count = search(0, few);
  if (count <= std::size(few)) {
    // Checked against the budget but not charged to it: its atomic counters slow a call this short.
    job.budget()->require_room((count + 2) * sizeof(int64_t), what);
    sort_found(job, bvh, {few, count}, few);
    return {{0, static_cast<int64_t>(count)}, {few, few + count}, {}};
  }
  auto counts = job.array<int64_t>(2, what);
  counts[0] = static_cast<int64_t>(count);
  IdLists lists = allocate_lists(job, std::move(counts), false);
  search(0, lists.ids);
  sort_found(job, bvh, lists.ids, lists.ids.data());
  return lists;
}

}  // namespace kith::impl
