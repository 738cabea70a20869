#include "core/sort.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

#include "core/scatter.hpp"
#include "core/vector_sort.hpp"

namespace kith::impl {
namespace {

// Highway's sort asks the kernel for a random seed, which costs as much as inserting this many.
constexpr size_t most_inserted = 64;
constexpr size_t most_sorted_whole = size_t{1} << 16;
constexpr size_t most_sorted_as_bucket = size_t{1} << 20;  // bounds the wait for a cancellation
constexpr size_t keys_a_block = size_t{1} << 14;
constexpr int digit_bits = 11;
constexpr size_t digit_values = size_t{1} << digit_bits;
constexpr size_t tallies_a_task = size_t{1} << 15;
// Dealing into few buckets is quicker, but each thread needs some blocks and buckets of its own.
constexpr size_t fewest_parts = 64;
constexpr size_t most_parts = 256;
// A bucket closes before it would pass its share, so two neighbours hold more than one share.
constexpr size_t most_buckets = 2 * most_parts + 2;

struct KeyRange {
  uint64_t low;
  uint64_t high;
};

// With no branch that depends on the keys.
void sort_by_insertion(std::span<uint64_t> keys) noexcept {
  for (size_t sorted = 1; sorted < keys.size(); ++sorted) {
    uint64_t key = keys[sorted];
    for (size_t i = 0; i < sorted; ++i) {
      const uint64_t other = keys[i];
      keys[i] = other < key ? other : key;
      key = other < key ? key : other;
    }
    keys[sorted] = key;
  }
}

KeyRange range_of(Job& job, std::span<const uint64_t> keys, size_t grain, size_t blocks) {
  auto ranges = job.array<KeyRange>(blocks, "sorting");
  job.for_ranges(keys.size(), grain, [&](size_t begin, size_t end) {
    KeyRange range{UINT64_MAX, 0};
    for (size_t i = begin; i < end; ++i) {
      range = {std::min(range.low, keys[i]), std::max(range.high, keys[i])};
    }
    ranges[begin / grain] = range;
  });
  KeyRange whole = ranges[0];
  for (const KeyRange& range : ranges) {
    whole = {std::min(whole.low, range.low), std::max(whole.high, range.high)};
  }
  return whole;
}

// Which bucket each digit goes to, and where each block's keys go in it.
struct Buckets {
  // `tallies` counts each block's keys by digit.
  Buckets(Job& job, std::span<const uint32_t> tallies, size_t share)
      : of_digit(job.array<uint16_t>(digit_values, "sorting")),
        starts(job.array<size_t>(most_buckets + 1, "sorting")) {
    const size_t blocks = tallies.size() / digit_values;
    auto totals = job.array<size_t>(digit_values, "sorting");
    job.for_ranges(digit_values, tallies_a_task / blocks, [&](size_t begin, size_t end) {
      std::fill_n(&totals[begin], end - begin, 0);
      for (size_t block = 0; block < blocks; ++block) {
        const uint32_t* tally = &tallies[block * digit_values];
        for (size_t digit = begin; digit < end; ++digit) totals[digit] += tally[digit];
      }
    });
    auto first_digits = job.array<size_t>(most_buckets + 1, "sorting");
    starts[0] = first_digits[0] = 0;
    size_t next = 0;
    for (size_t digit = 0; digit < digit_values; next += totals[digit++]) {
      const size_t filled = next - starts[count - 1];
      if (filled != 0 && totals[digit] != 0 && filled + totals[digit] > share) {
        assert(count < most_buckets);
        first_digits[count] = digit;
        starts[count++] = next;
      }
      of_digit[digit] = static_cast<uint16_t>(count - 1);
    }
    first_digits[count] = digit_values;
    starts[count] = next;

    cursors = job.array<size_t>(count * blocks, "sorting");
    job.for_ranges(count, 1 + count * tallies_a_task / tallies.size(),
                   [&](size_t begin, size_t end) {
                     for (size_t bucket = begin; bucket < end; ++bucket) {
                       for (size_t block = 0, place = starts[bucket]; block < blocks; ++block) {
                         const uint32_t* tally = &tallies[block * digit_values];
                         cursors[bucket * blocks + block] = place;
                         place = std::accumulate(tally + first_digits[bucket],
                                                 tally + first_digits[bucket + 1], place);
                       }
                     }
                   });
  }

  size_t count = 1;
  Array<uint16_t> of_digit;
  Array<size_t> starts;
  Array<size_t> cursors;  // by bucket, then block
};

size_t parts_for(const Job& job) { return std::clamp(4 * job.threads(), fewest_parts, most_parts); }

size_t bucket_share(const Job& job, size_t count) {
  return std::max(most_sorted_whole / 4, count / parts_for(job) + 1);
}

bool is_large_bucket(const Job& job, size_t size, size_t total) {
  return size > std::clamp(4 * bucket_share(job, total), most_sorted_whole, most_sorted_as_bucket);
}

// A bucket that is still large shares its leading digit, so the recursion is at most six deep.
void sort_by_buckets(Job& job, std::span<uint64_t> keys, std::span<uint64_t> scratch) {
  const Array<size_t> starts = deal_keys(job, keys, scratch);
  if (starts.size() == 2) return;  // so many keys share a bucket only if they are all equal
  job.for_ranges(starts.size() - 1, 1, [&](size_t bucket, size_t) {
    const size_t size = starts[bucket + 1] - starts[bucket];
    const auto dealt = scratch.subspan(starts[bucket], size);
    const auto home = keys.subspan(starts[bucket], size);
    std::ranges::copy(dealt, home.begin());
    if (is_large_bucket(job, size, keys.size())) {
      sort_by_buckets(job, home, dealt);
    } else {
      sort_keys(home);
    }
  });
}

}  // namespace

// The buckets are runs of leading digits, chosen to be of about equal size.
Array<size_t> deal_keys(Job& job, std::span<const uint64_t> keys, std::span<uint64_t> dealt) {
  const size_t count = keys.size();
  const size_t grain =
      std::max(keys_a_block, count / (count >> 24 == 0 ? parts_for(job) : most_parts) + 1);
  const size_t blocks = (count + grain - 1) / grain;
  const KeyRange range = range_of(job, keys, grain, blocks);
  const int shift = std::max(0, 64 - std::countl_zero(range.high - range.low) - digit_bits);
  const auto digit_of = [low = range.low, shift](uint64_t key) { return (key - low) >> shift; };

  auto tallies = job.array<uint32_t>(blocks * digit_values, "sorting");
  job.for_ranges(count, grain, [&](size_t begin, size_t end) {
    uint32_t* tally = &tallies[begin / grain * digit_values];
    std::fill_n(tally, digit_values, 0);
    const auto digit = digit_of;
    for (size_t i = begin; i < end; ++i) ++tally[digit(keys[i])];
  });
  Buckets buckets(job, tallies, bucket_share(job, count));

  job.for_ranges(count, grain, [&](size_t begin, size_t end) {
    uint64_t* places[most_buckets];
    for (size_t bucket = 0; bucket < buckets.count; ++bucket) {
      places[bucket] = dealt.data() + buckets.cursors[bucket * blocks + begin / grain];
    }
    const auto digit = digit_of;
    const uint16_t* bucket_of = buckets.of_digit.data();
    for (const uint64_t key : keys.subspan(begin, end - begin)) {
      uint64_t* place = places[bucket_of[digit(key)]]++;
      *place = key;
      __builtin_prefetch(place + 8, 1);
    }
  });
  buckets.starts.resize(buckets.count + 1);
  return std::move(buckets.starts);
}

void sort_bucket(Job& job, std::span<uint64_t> bucket, size_t total) {
  is_large_bucket(job, bucket.size(), total) ? sort_keys(job, bucket) : sort_keys(bucket);
}

void sort_keys(std::span<uint64_t> keys) {
  if (keys.size() <= most_inserted) return sort_by_insertion(keys);
  vector_sort(keys);
}

void sort_keys(Job& job, std::span<uint64_t> keys) {
  if (keys.size() <= (job.threads() == 1 ? most_sorted_as_bucket : most_sorted_whole)) {
    sort_keys(keys);
    return;
  }
  auto scratch = array_for_scatter<uint64_t>(job, keys.size(), "sorting");
  sort_by_buckets(job, keys, scratch);
}

}  // namespace kith::impl
