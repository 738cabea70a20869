#include "core/sort.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <functional>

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
