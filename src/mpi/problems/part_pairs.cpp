#include "mpi/problems/part_pairs.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

#include "core/results.hpp"
#include "core/scatter.hpp"
#include "core/sort.hpp"
#include "mpi/borders/answers.hpp"
#include "proximity/balls.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the pairs";

// Sorted by point, and then by the other's row.
Array<CrossingPair> crossing_pairs(const Region& region, double limit) {
  Job& job = region.job();
  auto pairs = job.array<CrossingPair>(0, what);
  std::mutex pairs_lock;
  const auto answer = [&](const VisitingBalls& balls) {
    const Rows<double> own = region.points().positions();
    const Rows<double> others = balls.visitors.positions();
    const auto list_run = [&](size_t begin, size_t end) {
      auto found = job.array<CrossingPair>(0, what);
      list_inside(region, balls, limit, nullptr, begin, end, [&](size_t visitor, size_t slot) {
        const int64_t other = balls.visitors.tag(visitor);
        if (other < region.row_at(slot)) return;
        const int32_t point = region.tree().rows[slot];
        found.push_back(
            {point, {region.metric().key(own[point], others[visitor], own.dim), other}});
      });
      const std::lock_guard lock(pairs_lock);
      pairs.insert(pairs.end(), found.begin(), found.end());
    };
    job.for_ranges(balls.tree.leaves.size(), leaves_a_task(region.structure()), list_run);
  };
  region.send(
      {region.tree().leaves, [&](size_t) { return limit; },
       [&](size_t slot) { return region.row_at(slot); }, region.atlas().open(Toward::all_others)},
      answer);
  std::ranges::sort(pairs, {},
                    [](const CrossingPair& pair) { return std::pair(pair.point, pair.other.row); });
  return pairs;
}

// Sorts the packed pairs, and unpacks each bucket while it is in the cache. A point's list ends
// after its last pair, or else where the list before it does.
void make_lists(Job& job, size_t points, Array<uint64_t> packed, PartPairs& pairs) {
  pairs.offsets = job.array<int64_t>(points + 1, what);
  std::ranges::fill(pairs.offsets, 0);
  if (packed.empty()) return;
  pairs.spare = job.array<double>(packed.size() + packed.size() / 16, what);
  const std::span dealt(reinterpret_cast<uint64_t*>(pairs.spare.data()), packed.size());
  touch_pages(job, std::as_writable_bytes(dealt));
  const Array<size_t> starts = deal_keys(job, packed, dealt);
  release(packed);
  pairs.others = job.array<int32_t>(dealt.size(), what);
  int64_t* const ends = &pairs.offsets[1];
  int32_t* const others = pairs.others.data();
  job.for_ranges(starts.size() - 1, 1, [&](size_t bucket, size_t) {
    const size_t begin = starts[bucket];
    const size_t end = starts[bucket + 1];
    sort_bucket(job, dealt.subspan(begin, end - begin), dealt.size());
    for (size_t i = begin; i < end; ++i) others[i] = second_of(dealt[i]);
    // The last point's list may go on in the next bucket.
    const int32_t last = first_of(dealt[end - 1]);
    for (size_t i = begin; first_of(dealt[i]) != last; ++i) {
      ends[first_of(dealt[i])] = static_cast<int64_t>(i + 1);
    }
  });
  for (const size_t end : std::span(starts).subspan(1)) {
    int64_t& list_end = ends[first_of(dealt[end - 1])];
    list_end = std::max(list_end, static_cast<int64_t>(end));
  }
  std::partial_sum(ends, ends + points, ends, [](int64_t a, int64_t b) { return std::max(a, b); });
}

}  // namespace

PartPairs find_part_pairs(Region& region, double key_limit) {
  Job& job = region.job();
  Array<uint64_t> packed = collect_pairs(job, region.structure(), region.metric(),
                                         Balls::of_one_size(key_limit), 2 * sizeof(uint64_t));
  PartPairs pairs;
  pairs.crossing = crossing_pairs(region, key_limit);
  region.release_tree();
  make_lists(job, region.count(), std::move(packed), pairs);
  return pairs;
}

}  // namespace kith::impl::mpi
