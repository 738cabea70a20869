#include "core/sort.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <cmath>
#include <functional>
#include <numeric>

#include "core/argsort.hpp"
#include "core/id_sort.hpp"
#include "core/select.hpp"
#include "support/harness.hpp"
#include "support/random.hpp"

using namespace kith::impl;

BOOST_AUTO_TEST_CASE(sorting_matches_the_standard_sort) {
  kith::test::Random random(1);
  const std::function<uint64_t()> shapes[] = {
      [&] { return random.bits(); },
      [&] { return random.bits() >> random.below(64); },
      [&] { return random.below(3); },
      [&] { return random.below(1000) == 0 ? UINT64_MAX : random.below(5000); },
      [] { return uint64_t{7}; },
  };
  for (const auto& shape : shapes) {
    for (const size_t count : {0, 1, 2, 64, 65, 1000, 200'000}) {
      std::vector<uint64_t> keys(count);
      std::ranges::generate(keys, shape);
      std::vector<uint64_t> expected = keys;
      std::ranges::sort(expected);
      Job job({});
      sort_keys(job, keys);
      BOOST_TEST((keys == expected));
    }
  }
}

namespace {

// `keys` holds each item's words in turn.
void check_argsort(const std::vector<uint64_t>& keys, size_t words) {
  const size_t count = keys.size() / words;
  const auto key = [&](size_t item) { return std::span(keys).subspan(item * words, words); };
  std::vector<int32_t> expected(count);
  std::iota(expected.begin(), expected.end(), 0);
  std::ranges::sort(expected, [&](int32_t a, int32_t b) {
    return std::ranges::equal(key(a), key(b))
               ? a < b
               : std::ranges::lexicographical_compare(key(a), key(b));
  });
  const auto word = [&](size_t item, size_t place) { return keys[item * words + place]; };
  Job job({});
  BOOST_TEST(std::ranges::equal(argsort(job, count, words, word), expected));
  const SortedItems sorted = argsort_with_ties(job, count, words, word);
  size_t wrong_ties = 0;
  for (size_t i = 0; i < count; ++i) {
    const bool ties = i != 0 && std::ranges::equal(key(expected[i - 1]), key(expected[i]));
    wrong_ties += sorted.ties_with_previous(i) != ties ? 1 : 0;
  }
  BOOST_TEST(wrong_ties == 0U);
}

}  // namespace

BOOST_AUTO_TEST_CASE(argsort_matches_a_comparison_sort) {
  kith::test::Random random(2);
  const std::function<uint64_t()> shapes[] = {
      [&] { return random.bits(); },
      [&] { return random.below(2) << 63 | random.below(3); },  // too wide for one pass
      [&] { return random.below(300) << 50; },
      [] { return UINT64_MAX; },
  };
  for (const auto& shape : shapes) {
    for (const size_t count : {0, 1, 2, 65, 40'000}) {
      for (const size_t words : {1, 3}) {
        std::vector<uint64_t> keys(count * words);
        std::ranges::generate(keys, shape);
        check_argsort(keys, words);
      }
    }
  }
}

// Each word parts one item from the others.
BOOST_AUTO_TEST_CASE(argsort_takes_thousands_of_words_on_a_small_stack) {
  constexpr size_t count = 3000;
  Array<int32_t> order;
  kith::test::on_small_stack([&] {
    Job job({});
    order = argsort(job, count, count,
                    [](size_t item, size_t place) { return uint64_t{item == place}; });
  });
  BOOST_TEST(order.size() == count);
  BOOST_TEST(std::ranges::is_sorted(order, std::greater<>()));
}

BOOST_AUTO_TEST_CASE(argsort_stops_when_cancelled) {
  Options options;
  options.progress = std::make_shared<Progress>();
  Job job(options);
  const auto word = [&](size_t, size_t place) {
    if (place == 5) options.progress->cancelled = true;
    return uint64_t{0};
  };
  BOOST_CHECK_THROW(argsort(job, 100, 10, word), std::exception);
}

BOOST_AUTO_TEST_CASE(selection_puts_the_least_first) {
  kith::test::Random random(1);
  for (size_t size = 0; size < 100; ++size) {
    for (size_t count = 0; count <= size; ++count) {
      std::vector<int32_t> expected(size);
      std::iota(expected.begin(), expected.end(), 0);
      std::vector<int32_t> rows = expected;
      for (size_t i = 1; i < size; ++i) std::swap(rows[i], rows[random.below(i + 1)]);
      select_least(rows, count, std::identity());
      std::ranges::sort(std::span(rows).first(count));
      std::ranges::sort(std::span(rows).subspan(count));
      BOOST_REQUIRE(rows == expected);
    }
  }
}

BOOST_AUTO_TEST_CASE(ordered_bits_rise_with_the_value) {
  const double rising[] = {-HUGE_VAL, -1e300, -1, -0x1p-1074, 0, 0x1p-1074, 1, 1e300, HUGE_VAL};
  for (size_t i = 1; i < std::size(rising); ++i) {
    BOOST_TEST(ordered_bits(rising[i - 1]) < ordered_bits(rising[i]));
  }
  BOOST_TEST(ordered_bits(-0.0) == ordered_bits(0.0));
}

BOOST_AUTO_TEST_CASE(ids_of_every_count_sort_on_every_instruction_set) {
  kith::test::Random random(4);
  for (int32_t set = KITH_INSTRUCTION_SET_PORTABLE; set <= KITH_INSTRUCTION_SET_NEON; ++set) {
    if (kith_instruction_set_supported(set) == 0) continue;
    Options options;
    options.instruction_set = static_cast<InstructionSet>(set);
    Job job(options);
    for (size_t count = 0; count < 4200; count += count < 300 || count > 4090 ? 1 : 31) {
      constexpr int64_t lowest = int64_t{1} << 40;
      const int64_t highest = lowest + UINT32_MAX + (count % 5 == 0 ? 1 : 0);
      std::vector<int64_t> ids(count);
      for (int64_t& id : ids)
        id = highest - static_cast<int64_t>(random.bits() >> 32 >> count % 30);
      std::vector<int64_t> sorted(count);
      sort_ids(job, ids, lowest, highest, sorted.data());
      std::ranges::sort(ids);
      BOOST_TEST((sorted == ids), count << " ids on instruction set " << set);
    }
  }
}
