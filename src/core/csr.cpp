#include "core/csr.hpp"

#include <algorithm>
#include <numeric>

#include "core/scatter.hpp"

namespace kith::impl {
namespace {

template <class Number>
size_t scan(std::span<Number> places) noexcept {
  places.back() = 0;
  std::exclusive_scan(places.begin(), places.end(), places.begin(), Number{0});
  return static_cast<size_t>(places.back());
}

template <class Number>
size_t scan(Job& job, std::span<Number> places) {
  constexpr size_t grain = size_t{1} << 16;
  // One thread splits a long scan too, so that it can be cancelled.
  if (places.size() <= (job.threads() == 1 ? 256 : 4) * grain) return scan(places);
  places.back() = 0;
  auto starts = job.array<Number>((places.size() - 1) / grain + 2, "the lists");
  job.for_ranges(places.size(), grain, [&](size_t begin, size_t end) {
    starts[begin / grain] = std::reduce(places.data() + begin, places.data() + end);
  });
  const size_t total = scan(std::span(starts));
  job.for_ranges(places.size(), grain, [&](size_t begin, size_t end) {
    std::exclusive_scan(places.data() + begin, places.data() + end, places.data() + begin,
                        starts[begin / grain]);
  });
  return total;
}

}  // namespace

size_t lengths_to_offsets(std::span<int64_t> places) noexcept { return scan(places); }
size_t lengths_to_offsets(Job& job, std::span<int64_t> places) { return scan(job, places); }
size_t lengths_to_offsets(Job& job, std::span<uint32_t> places) { return scan(job, places); }

IdLists allocate_lists(Job& job, Array<int64_t> lengths, bool with_distances) {
  constexpr const char* what = "the lists of ids";
  const size_t total = lengths_to_offsets(job, lengths);
  job.budget()->require_room(saturating_product(total, with_distances ? 16 : 8), what);
  return {std::move(lengths), array_for_scatter<int64_t>(job, total, what),
          array_for_scatter<double>(job, with_distances ? total : 0, what)};
}

RowLists lists_of(Job& job, size_t count, std::span<const uint64_t> pairs) {
  constexpr size_t pairs_a_task = size_t{1} << 14;
  RowLists lists{job.array<int64_t>(count + 1, "the lists"),
                 job.array<int32_t>(pairs.size(), "the lists"),
                 {}};
  job.for_ranges(count + 1, pairs_a_task, [&](size_t begin, size_t end) {
    auto next = std::ranges::lower_bound(pairs, uint64_t{begin} << 32);
    for (size_t row = begin; row < end; ++row) {
      while (next != pairs.end() && *next >> 32 < row) ++next;
      lists.offsets[row] = next - pairs.begin();
    }
  });
  job.for_ranges(pairs.size(), pairs_a_task, 1, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) lists.rows[i] = second_of(pairs[i]);
  });
  return lists;
}

}  // namespace kith::impl
