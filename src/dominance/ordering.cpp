#include "dominance/ordering.hpp"

#include <algorithm>
#include <mutex>
#include <numeric>

#include "core/sort.hpp"
#include "dominance/rule.hpp"

namespace kith::impl::dominance {
namespace {

struct Spread {
  void add(const Spread& other) noexcept {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
    set_bits |= other.set_bits;
  }

  uint64_t low = UINT64_MAX;
  uint64_t high = 0;
  uint64_t set_bits = 0;
};

// A run is a stretch of places whose order is still open. Sorting one by as many bits of its next
// word as fit beside an item's number leaves shorter runs. They are recorded in `shared_words`, so
// thousands of words need no stack.
class Sorter {
 public:
  Sorter(Job& job, size_t count, size_t words, KeyReader read)
      : job_(job),
        words_(words),
        read_(read),
        item_bits_(static_cast<int>(std::bit_width(count))),
        keys_(job.array<uint64_t>(count, "sorting")),
        order_{job.array<int32_t>(count, "sorting"), job.array<uint16_t>(count, "sorting")} {}

  Ordering sort() && {
    const size_t count = keys_.size();
    if (count == 0) return std::move(order_);
    job_.for_ranges(count, items_a_task, [&](size_t begin, size_t end) {
      std::iota(&order_.items[begin], order_.items.data() + end, static_cast<int32_t>(begin));
    });
    order_.shared_words[0] = Ordering::differs;
    refine(0, count, 0);

    // Long runs are sorted by all threads together, then stretches of short ones by one each.
    auto borders = job_.array<size_t>(1, "sorting");
    borders[0] = 0;
    while (count - borders.back() > items_a_task) {
      const size_t probe = borders.back() + items_a_task;  // no long run can end before it
      size_t begin = probe;
      while (order_.repeats(begin)) --begin;
      const size_t end = end_of_run(probe, count);
      if (end - begin > items_a_task && is_open(begin)) {
        refine(begin, end, order_.shared_words[begin + 1]);
      } else {
        borders.push_back(end);
      }
    }
    borders.push_back(count);
    job_.for_ranges(borders.size() - 1, 1,
                    [&](size_t part, size_t) { finish(borders[part], borders[part + 1]); });
    return std::move(order_);
  }

 private:
  size_t end_of_run(size_t begin, size_t limit) const noexcept {
    size_t end = begin + 1;
    while (end < limit && order_.repeats(end)) ++end;
    return end;
  }

  bool is_open(size_t begin) const noexcept { return order_.shared_words[begin + 1] < words_; }

  void finish(size_t begin, size_t limit) {
    while (begin < limit) {
      const size_t end = end_of_run(begin, limit);
      if (end - begin > 1 && is_open(begin)) {
        refine(begin, end, order_.shared_words[begin + 1]);
      } else {
        begin = end;
      }
    }
  }

  template <class Body>
  void for_places(size_t begin, size_t end, const Body& body) {
    if (end - begin <= items_a_task) return body(begin, end);
    job_.for_ranges(end - begin, items_a_task,
                    [&](size_t from, size_t to) { body(begin + from, begin + to); });
  }

  Spread read_keys(size_t begin, size_t end, size_t word) {
    Spread whole;
    std::mutex mutex;
    for_places(begin, end, [&](size_t from, size_t to) {
      read_(word, {&order_.items[from], to - from}, &keys_[from]);
      Spread part;
      for (size_t i = from; i < to; ++i) part.add({keys_[i], keys_[i], keys_[i]});
      const std::lock_guard lock(mutex);
      whole.add(part);
    });
    return whole;
  }

  void refine(size_t begin, size_t end, size_t word) {
    job_.check_cancelled();
    const Spread spread = read_keys(begin, end, word);
    if (spread.low == spread.high) {
      std::fill_n(order_.shared_words.data() + begin + 1, end - begin - 1, word + 1);
      return;
    }
    const int shift = std::max(0, item_bits_ - std::countl_zero(spread.high - spread.low));
    const bool is_whole_word = shift <= std::countr_zero(spread.set_bits);
    const auto shared = static_cast<uint16_t>(is_whole_word ? word + 1 : word);
    uint64_t* keys = keys_.data();
    int32_t* items = order_.items.data();
    uint16_t* shared_words = order_.shared_words.data();

    for_places(begin, end, [=, bits = item_bits_, low = spread.low](size_t from, size_t to) {
      for (size_t i = from; i < to; ++i) {
        keys[i] = (keys[i] - low) >> shift << bits | static_cast<uint32_t>(items[i]);
      }
    });
    sort_keys(job_, {keys + begin, keys + end});
    const uint64_t item_mask = (uint64_t{1} << item_bits_) - 1;
    for_places(begin, end, [=](size_t from, size_t to) {
      for (size_t i = from; i < to; ++i) items[i] = static_cast<int32_t>(keys[i] & item_mask);
      for (size_t i = std::max(from, begin + 1); i < to; ++i) {
        shared_words[i] = (keys[i] ^ keys[i - 1]) <= item_mask ? shared : Ordering::differs;
      }
    });
  }

  Job& job_;
  size_t words_;
  KeyReader read_;
  int item_bits_;
  Array<uint64_t> keys_;
  Ordering order_;
};

}  // namespace

Ordering sort_items(Job& job, size_t count, size_t words, KeyReader read) {
  return Sorter(job, count, words, read).sort();
}

Array<int32_t> sort_rows(Job& job, const Rows<double>& points, size_t axis) {
  const auto read = [&](size_t, std::span<const int32_t> rows, uint64_t* keys) {
    for (const int32_t row : rows) *keys++ = key_of(points[row][axis]);
  };
  return sort_items(job, points.count, 1, read).items;
}

}  // namespace kith::impl::dominance
