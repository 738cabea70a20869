#include "dominance/columns.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <tuple>

#include "core/csr.hpp"
#include "dominance/rule.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dominance/columns.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/compress-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::dominance::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using impl::HWY_NAMESPACE::compress;

constexpr hn::CappedTag<int32_t, 16> ranks;
constexpr size_t lanes = hn::MaxLanes(ranks);

std::pair<int32_t, int32_t> find_bounds(const int32_t* values, size_t count) {
  auto lows = hn::Set(ranks, values[0]);
  auto highs = lows;
  size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    lows = hn::Min(lows, hn::LoadU(ranks, values + i));
    highs = hn::Max(highs, hn::LoadU(ranks, values + i));
  }
  int32_t low = hn::GetLane(hn::MinOfLanes(ranks, lows));
  int32_t high = hn::GetLane(hn::MaxOfLanes(ranks, highs));
  for (; i < count; ++i) {
    low = std::min(low, values[i]);
    high = std::max(high, values[i]);
  }
  return {low, high};
}

size_t tally_below(const int32_t* values, size_t count, int32_t pivot) {
  size_t below = 0;
  size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    below += hn::CountTrue(ranks, hn::Lt(hn::LoadU(ranks, values + i), hn::Set(ranks, pivot)));
  }
  for (; i < count; ++i) below += values[i] < pivot ? 1 : 0;
  return below;
}

// Lanes past the end follow the real ones into the padding of either half. Returns how many
// values went low, if `count` fills whole vectors.
size_t split_column(const int32_t* values, const int32_t* keys, size_t count, int32_t pivot,
                    int32_t* low, int32_t* high) {
  const int32_t* first_low = low;
  for (size_t i = 0; i < count; i += lanes) {
    const auto is_low = hn::Lt(hn::LoadU(ranks, keys + i), hn::Set(ranks, pivot));
    const auto some = hn::LoadU(ranks, values + i);
    hn::StoreU(compress(ranks, some, is_low), ranks, low);
    hn::StoreU(compress(ranks, some, hn::Not(is_low)), ranks, high);
    const size_t taken = hn::CountTrue(ranks, is_low);
    low += taken;
    high += lanes - taken;
  }
  return static_cast<size_t>(low - first_low);
}

}  // namespace
}  // namespace kith::impl::dominance::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl::dominance {
namespace {

// A pass that only reads is about this many times as quick as one that moves the values.
constexpr size_t reads_a_move = 4;

// The kernel stores past its last value, so each block goes through a buffer of its own.
void split_in_blocks(Job& job, Columns list, const int32_t* keys, int32_t pivot, Halves& halves) {
  constexpr size_t buffered = 1024;
  auto lows = job.array<int64_t>((list.count + items_a_task - 1) / items_a_task + 1, "a cut");
  job.for_ranges(list.count, items_a_task, [&](size_t begin, size_t end) {
    lows[begin / items_a_task] =
        static_cast<int64_t>(count_below(job, keys + begin, end - begin, pivot));
  });
  lengths_to_offsets(lows);
  const auto kernel = KITH_KERNEL(job.instruction_set(), split_column);
  job.for_ranges(list.count, items_a_task, [&](size_t begin, size_t end) {
    auto done = static_cast<size_t>(lows[begin / items_a_task]);
    for (size_t first = begin; first < end; first += buffered) {
      const size_t count = std::min(buffered, end - first);
      const size_t taken = count_below(job, keys + first, count, pivot);
      for (size_t column = 0; column < list.width; ++column) {
        int32_t low[buffered + Table::padding];
        int32_t high[buffered + Table::padding];
        kernel(list[column] + first, keys + first, count, pivot, low, high);
        std::copy_n(low, taken, halves.low[column] + done);
        std::copy_n(high, count - taken, halves.high[column] + (first - done));
      }
      done += taken;
    }
  });
}

}  // namespace

std::pair<int32_t, int32_t> bounds_of(Job& job, const int32_t* values, size_t count) {
  const auto kernel = KITH_KERNEL(job.instruction_set(), find_bounds);
  if (!is_worth_sharing(job, count / reads_a_move)) return kernel(values, count);
  constexpr size_t grain = reads_a_move * items_a_task;
  auto ends = job.array<int32_t>((count + grain - 1) / grain * 2, "a cut");
  job.for_ranges(count, grain, [&](size_t begin, size_t end) {
    std::tie(ends[begin / grain * 2], ends[begin / grain * 2 + 1]) =
        kernel(values + begin, end - begin);
  });
  return kernel(ends.data(), ends.size());
}

size_t count_below(Job& job, const int32_t* values, size_t count, int32_t pivot) {
  const auto kernel = KITH_KERNEL(job.instruction_set(), tally_below);
  if (!is_worth_sharing(job, count / reads_a_move)) return kernel(values, count, pivot);
  std::atomic<size_t> below = 0;
  job.for_ranges(count, reads_a_move * items_a_task, [&](size_t begin, size_t end) {
    below += kernel(values + begin, end - begin, pivot);
  });
  return below;
}

Halves split(Job& job, Columns list, const int32_t* keys, int32_t pivot, size_t low_count) {
  constexpr size_t values_a_task = size_t{1} << 17;
  assert(low_count == count_below(job, keys, list.count, pivot));  // or a store would overrun
  Halves halves{Table(job, low_count, list.width), Table(job, list.count - low_count, list.width)};
  if (is_worth_sharing(job, list.count)) {
    split_in_blocks(job, list, keys, pivot, halves);
    return halves;
  }
  const auto kernel = KITH_KERNEL(job.instruction_set(), split_column);
  job.for_ranges(list.width, values_a_task / (list.count + 1) + 1, [&](size_t begin, size_t end) {
    for (size_t column = begin; column < end; ++column) {
      for (size_t done = 0, lows = 0; done < list.count; done += values_a_task) {
        job.check_cancelled();
        lows += kernel(list[column] + done, keys + done, std::min(values_a_task, list.count - done),
                       pivot, halves.low[column] + lows, halves.high[column] + (done - lows));
      }
    }
  });
  return halves;
}

Table select(Job& job, Columns list, FunctionRef<bool(int32_t)> keeps) {
  Table dropped(job, list.count, 1);
  int32_t* flags = dropped[0];
  job.for_ranges(list.count, items_a_task, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) flags[i] = keeps(list[0][i]) ? 0 : 1;
  });
  return split(job, list, flags, 1, count_below(job, flags, list.count, 1)).low;
}

}  // namespace kith::impl::dominance
#endif
