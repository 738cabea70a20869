// What handles and blocks really cost, by the kernel's figures.
#include "platform/memory.hpp"

#include <malloc.h>

#include <cstring>
#include <thread>

#include "platform/limits.hpp"
#include "platform/linux/status_file.hpp"
#include "support/clouds.hpp"
#include "support/harness.hpp"
#include "support/linux/child.hpp"

// A sanitized library maps nothing, and the sanitizers keep memory of their own.
#ifndef KITH_SANITIZED

namespace kith::test {
namespace {

using boost::unit_test::precondition;

constexpr size_t kibibyte = 1024;
constexpr size_t mebibyte = 1024 * kibibyte;

size_t resident_bytes() {
  const std::string figures = platform::read_status("/proc/self/smaps_rollup");
  return platform::number_after(figures, "Anonymous:").value_or(0) * kibibyte;
}

size_t mappings() {
  return static_cast<size_t>(std::ranges::count(platform::read_status("/proc/self/maps"), '\n'));
}

// Whether the kernel holds the page as part of a huge one. Only root is told.
bool is_in_huge_page(const void* place) {
  const auto word_of = [](const char* path, uint64_t number) {
    std::ifstream file;
    file.rdbuf()->pubsetbuf(nullptr, 0);
    file.open(path, std::ios::binary);
    uint64_t word = 0;
    file.seekg(static_cast<std::streamoff>(8 * number)).read(reinterpret_cast<char*>(&word), 8);
    return word;
  };
  const uint64_t page = word_of("/proc/self/pagemap", reinterpret_cast<uintptr_t>(place) / 4096);
  const uint64_t frame = page & ((uint64_t{1} << 55) - 1);
  return frame != 0 && (word_of("/proc/kpageflags", frame) >> 22 & 1) != 0;
}

boost::test_tools::assertion_result sees_huge_pages(boost::unit_test::test_unit_id) {
  void* block = impl::allocate_block(2 * mebibyte);
  std::memset(block, 1, 2 * mebibyte);
  boost::test_tools::assertion_result result(is_in_huge_page(block));
  impl::free_block(block, 2 * mebibyte);
  result.message() << "there are no huge pages, or this process may not see them";
  return result;
}

// What `count` handles from `make` add to the process, each.
template <class Make>
size_t resident_bytes_each(size_t count, const Make& make) {
  std::vector<decltype(make())> handles;
  handles.reserve(count + 1);
  handles.push_back(make());
  trim_memory();
  malloc_trim(0);
  const size_t before = resident_bytes();
  while (handles.size() <= count) handles.push_back(make());
  trim_memory();
  return (resident_bytes() - before) / count;
}

boost::test_tools::assertion_result has_workers(boost::unit_test::test_unit_id) {
  cpu_set_t allowed;
  sched_getaffinity(0, sizeof allowed, &allowed);
  boost::test_tools::assertion_result result(CPU_COUNT(&allowed) > 1 &&
                                             platform::processor_quota() > 1);
  result.message() << "one processor has no worker to tend spare pages";
  return result;
}

// Frees at least 40 MB of an answer, after a call on all threads.
void make_spare_pages() {
  const Points points(uniform_cloud(200'000, 2, 1).coords, 2);
  expect(pairs_within(points, 0.007).count() > 2'500'000, "many pairs");
}

BOOST_AUTO_TEST_SUITE(memory)

BOOST_AUTO_TEST_CASE(point_sets_of_any_size_hold_little_more_than_their_bytes) {
  for (const size_t size : {8, 100, 265, 600, 1100, 1800, 2060, 3100, 4200, 6500, 8300}) {
    const size_t bytes = size * kibibyte;
    const std::vector<double> coords(bytes / sizeof(double), 1);
    const size_t each =
        resident_bytes_each(32 * mebibyte / bytes, [&] { return Points(coords, 2); });
    BOOST_TEST((each >= bytes * 9 / 10 && each <= bytes * 5 / 4), bytes << " bytes took " << each);
  }
}

BOOST_AUTO_TEST_CASE(results_and_indexes_hold_little_more_than_their_bytes) {
  const Points points(uniform_cloud(17'000, 2, 1).coords, 2);
  const auto graph = [&] {
    return nearest_graph(points, 4, KITH_SYMMETRY_UNION, Options().threads(1));
  };
  BOOST_TEST(resident_bytes_each(30, graph) <= 16 * graph().count() * 5 / 4);
  const auto index = [&] { return DominanceIndex(points, {}, {}, Options().threads(1)); };
  BOOST_TEST(resident_bytes_each(30, index) <= index().memory_bytes() * 5 / 4);
}

BOOST_AUTO_TEST_CASE(one_change_adds_little_to_an_index) {
  const Points points(uniform_cloud(50'000, 2, 1).coords, 2);
  const auto build = [&] { return PointIndex(points, {}, Options().threads(1)); };
  const size_t packed = resident_bytes_each(12, build);
  const size_t changed = resident_bytes_each(12, [&] {
    PointIndex index = build();
    index.insert(std::vector{0.5, 0.5}, 1'000'000);
    return index;
  });
  // The log's table of ids is in use from the start.
  BOOST_TEST(changed <= (packed + 8 * points.count()) * 5 / 4);
}

BOOST_AUTO_TEST_CASE(spare_pages_go_back_when_asked, *precondition(has_workers)) {
  make_spare_pages();
  const size_t before = resident_bytes();
  BOOST_TEST(passes_in_child([] {
    make_spare_pages();
    trim_memory();
    make_spare_pages();
    expect(trim_memory() == 0, "a child, which has no workers, to keep no pages");
  }));
  BOOST_TEST(trim_memory() >= 40'000'000U);
  BOOST_TEST(resident_bytes() + 40'000'000 <= before);
  BOOST_TEST(trim_memory() == 0U);
}

BOOST_AUTO_TEST_CASE(spare_pages_go_back_by_themselves, *precondition(has_workers)) {
  make_spare_pages();
  const size_t before = resident_bytes();
  for (int second = 0; second < 120 && resident_bytes() + 40'000'000 > before; ++second) {
    std::this_thread::sleep_for(std::chrono::seconds(1));
  }
  BOOST_TEST(resident_bytes() + 40'000'000 <= before);
}

// The blocks are hardly touched, so they cost addresses and little memory.
BOOST_AUTO_TEST_CASE(many_blocks_leave_the_host_its_mappings) {
  for (const auto& [count, bytes] :
       {std::pair{100'000, 265 * kibibyte}, {40'000, 1900 * kibibyte}}) {
    const size_t before = mappings();
    std::vector<void*> blocks(count);
    for (void*& block : blocks) impl::trim_block(block = impl::allocate_block(bytes), bytes);
    BOOST_TEST(mappings() - before < 20'000U);
    BOOST_TEST(std::ranges::all_of(
        blocks, [](const void* block) { return reinterpret_cast<uintptr_t>(block) % 64 == 0; }));
    for (void* block : blocks) impl::free_block(block, bytes);
    BOOST_TEST(mappings() < before + 100);
  }
}

// While a huge page is whole, the system has none of it back, whatever this process is charged.
BOOST_AUTO_TEST_CASE(trimming_splits_the_last_huge_page, *precondition(sees_huge_pages)) {
  constexpr size_t bytes = 14 * mebibyte + 100 * kibibyte;
  auto* block = static_cast<char*>(impl::allocate_block(bytes));
  std::memset(block, 7, bytes);
  const size_t spare = is_in_huge_page(block + bytes - 1) ? 1900 * kibibyte : 0;
  const size_t before = resident_bytes();
  impl::trim_block(block, bytes);
  BOOST_TEST(resident_bytes() + spare <= before + 16 * kibibyte);
  BOOST_TEST(!is_in_huge_page(block + bytes - 1));
  BOOST_TEST(block[bytes - 1] == 7);
  impl::free_block(block, bytes);
}

BOOST_AUTO_TEST_CASE(a_container_full_of_cache_has_room, *precondition(can_mount)) {
  BOOST_TEST(passes_in_child([] {
    expect(mount_private_disk("/sys/fs/cgroup"), "a folder that only this process sees");
    std::ofstream("/sys/fs/cgroup/memory.max") << 1000 * mebibyte;
    std::ofstream("/sys/fs/cgroup/memory.current") << 999 * mebibyte;
    const std::vector<double> coords(4 * mebibyte, 1);
    expect(throws([&] { Points(coords, 2); }, KITH_ERROR_MEMORY_LIMIT, "limit"), "a refusal");
    std::ofstream("/sys/fs/cgroup/memory.stat")
        << "inactive_file 0\nactive_file " << 900 * mebibyte;
    expect(Points(coords, 2).count() == 2 * mebibyte, "the points");
  }));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace kith::test

#endif
