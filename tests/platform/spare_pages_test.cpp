// This program has its own copy of the reserve, which no thread of the library tends.
#include "platform/spare_pages.hpp"

#include <cstring>
#include <random>

#include "platform/pages.hpp"
#include "support/harness.hpp"

namespace kith::test {
namespace {

using namespace platform;
using namespace std::chrono_literals;

constexpr size_t huge = huge_page;

// Stands in for the tending thread.
struct Tended {
  Tended() {
    limit_spare_pages(16 * 64 * huge);
    renew_spare_pages(start);
  }
  Tended(const Tended&) = delete;
  Tended& operator=(const Tended&) = delete;
  ~Tended() { expire_spare_pages(Moment::max()); }

  const Moment start = std::chrono::steady_clock::now();
};

void* use_and_return(size_t bytes) {
  void* pages = take_pages(bytes);
  BOOST_TEST_REQUIRE(pages != nullptr);
  std::memset(pages, 1, page_size());
  return_pages(pages, bytes);
  return pages;
}

BOOST_AUTO_TEST_SUITE(spare_pages)

BOOST_AUTO_TEST_CASE(none_are_kept_unless_a_thread_tends_them) {
  limit_spare_pages(SIZE_MAX);
  use_and_return(huge);
  BOOST_TEST(release_spare_pages() == 0U);
}

BOOST_FIXTURE_TEST_CASE(returned_pages_serve_again, Tended) {
  void* first = use_and_return(4 * huge);
  BOOST_TEST(use_and_return(4 * huge) == first);
  BOOST_TEST(release_spare_pages() == 4 * huge);
  BOOST_TEST(release_spare_pages() == 0U);
}

BOOST_FIXTURE_TEST_CASE(a_spare_is_divided_and_made_whole_again, Tended) {
  void* whole = use_and_return(6 * huge);
  void* low = take_pages(2 * huge);
  void* high = take_pages(3 * huge);
  return_pages(low, 2 * huge);
  return_pages(high, 3 * huge);
  BOOST_TEST((use_and_return(6 * huge) == whole || !can_divide_mappings()));
  BOOST_TEST(release_spare_pages() == 6 * huge);
}

BOOST_FIXTURE_TEST_CASE(they_go_back_when_their_time_is_up, Tended) {
  void* later = take_pages(3 * huge - page_size());
  use_and_return(huge - page_size());
  renew_spare_pages(start + 4s);
  return_pages(later, 3 * huge - page_size());
  BOOST_TEST((expire_spare_pages(start + 9s) == start + 10s));
  BOOST_TEST((expire_spare_pages(start + 10s) == start + 14s));
  BOOST_TEST(release_spare_pages() == 3 * huge - page_size());
  use_and_return(huge);
  BOOST_TEST(!expire_spare_pages(start + 14s));
  use_and_return(huge);
  BOOST_TEST(release_spare_pages() == 0U);
}

BOOST_FIXTURE_TEST_CASE(they_take_a_sixteenth_of_the_available_memory_at_most, Tended) {
  use_and_return(65 * huge);
  BOOST_TEST(release_spare_pages() == 0U);
  // More of them than the list holds, and then more bytes than are allowed.
  for (const size_t bytes : {page_size(), 5 * huge - page_size()}) {
    std::vector<void*> blocks(100);
    for (void*& block : blocks) block = take_pages(bytes);
    for (void* block : blocks) return_pages(block, bytes);
    BOOST_TEST(release_spare_pages() == std::min<size_t>(64, 64 * huge / bytes) * bytes);
  }
}

BOOST_FIXTURE_TEST_CASE(they_never_overlap_or_raise_the_peak, Tended) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    std::mt19937 random(seed);
    std::map<uint8_t*, size_t> live;
    size_t held = 0;
    size_t peak = 0;
    for (size_t step = 0; step < 10 + seed; ++step) {
      if (live.size() <= random() % 4) {
        const size_t bytes = (1 + random() % 5) * huge - random() % 2 * page_size();
        auto* pages = static_cast<uint8_t*>(take_pages(bytes));
        const auto next = live.lower_bound(pages);
        BOOST_TEST((next == live.end() || pages + bytes <= next->first));
        BOOST_TEST(
            (next == live.begin() || std::prev(next)->first + std::prev(next)->second <= pages));
        pages[bytes - 1] = 1;
        live[pages] = bytes;
        peak = std::max(peak, held += bytes);
      } else {
        const auto [pages, bytes] = *std::next(live.begin(), random() % std::ssize(live));
        BOOST_TEST(pages[bytes - 1] == 1);
        discard_pages(pages + bytes - page_size(), page_size());  // as trimming does
        return_pages(pages, bytes);
        live.erase(pages);
        held -= bytes;
      }
    }
    BOOST_TEST(held + release_spare_pages() <= peak);
    for (const auto& [pages, bytes] : live) unmap_pages(pages, bytes);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace kith::test
