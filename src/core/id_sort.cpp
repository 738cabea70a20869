// A few thousand ids that fit in 32 bits go through Batcher's bitonic network, which has no branch
// to mispredict and at that size is several times faster than a vector quicksort.
#include "core/id_sort.hpp"

#include <algorithm>

#include "core/sort.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/id_sort.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::ScalableTag<uint32_t>;
using Vec = hn::Vec<Words>;
constexpr Words words;
constexpr uint32_t lanes = hn::MaxLanes(words);
constexpr size_t capacity = 4096;

// Lane i takes the value of lane i ^ Flip.
template <uint32_t Flip>
HWY_INLINE Vec partners(Vec values) {
  const Vec from = hn::Xor(hn::Iota(words, 0), hn::Set(words, Flip));
  return hn::TableLookupLanes(values, hn::IndicesFromVec(words, from));
}

// Of each two partners, the one whose lane has `Bit` set gets the greater value.
template <uint32_t Flip, uint32_t Bit>
HWY_INLINE Vec exchange(Vec values) {
  const Vec others = partners<Flip>(values);
  return hn::IfThenElse(hn::TestBit(hn::Iota(words, 0), hn::Set(words, Bit)),
                        hn::Max(values, others), hn::Min(values, others));
}

// Sorts each bitonic run of `Run` lanes.
template <uint32_t Run>
HWY_INLINE Vec clean(Vec values) {
  if constexpr (Run > 1) values = clean<Run / 2>(exchange<Run / 2, Run / 2>(values));
  return values;
}

// Sorts each run of `Run` lanes. The halves get a pass of their own, since a long chain of steps
// on one vector keeps the processor from overlapping it with the next.
template <uint32_t Run>
HWY_INLINE void sort_runs(std::span<Vec> vectors) {
  if constexpr (Run > 1) {
    sort_runs<Run / 2>(vectors);
    for (Vec& values : vectors) values = clean<Run / 2>(exchange<Run - 1, Run / 2>(values));
  }
}

// Lesser values always go to the lower place, so vectors past the end can simply be left out.
void merge(std::span<Vec> vectors, size_t half) {
  const size_t count = vectors.size();
  for (size_t middle = half; middle < count; middle += 2 * half) {
    for (size_t i = 0; i < std::min(half, count - middle); ++i) {
      const Vec low = vectors[middle - 1 - i];
      const Vec high = partners<lanes - 1>(vectors[middle + i]);
      // The upper vector is left reversed, which a bitonic run may be.
      vectors[middle - 1 - i] = hn::Min(low, high);
      vectors[middle + i] = hn::Max(low, high);
    }
  }
  for (size_t step = half / 2; step != 0; step /= 2) {
    for (size_t upper = step; upper < count; upper = (upper + 1) | step) {
      const Vec low = vectors[upper - step];
      const Vec high = vectors[upper];
      vectors[upper - step] = hn::Min(low, high);
      vectors[upper] = hn::Max(low, high);
    }
  }
  for (Vec& values : vectors) values = clean<lanes>(values);
}

}  // namespace

// False if there are too many, or no vectors.
bool network_kernel(std::span<const int64_t> ids, int64_t lowest, int64_t* sorted) {
  if (lanes < 4 || ids.size() > capacity) return false;
  Vec room[capacity / lanes];
  const std::span vectors(room, (ids.size() + lanes - 1) / lanes);
  HWY_ALIGN uint32_t offsets[capacity + lanes];
  for (size_t i = 0; i < ids.size(); ++i) offsets[i] = static_cast<uint32_t>(ids[i] - lowest);
  hn::StoreU(hn::Set(words, UINT32_MAX), words, offsets + ids.size());
  for (size_t v = 0; v < vectors.size(); ++v) vectors[v] = hn::Load(words, offsets + v * lanes);
  for (size_t i = 0; i < ids.size(); i += 8) __builtin_prefetch(sorted + i, 1);
  sort_runs<lanes>(vectors);
  for (size_t half = 1; half < vectors.size(); half *= 2) merge(vectors, half);
  for (size_t v = 0; v < vectors.size(); ++v) hn::Store(vectors[v], words, offsets + v * lanes);
  // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): the vectors cover every id
  for (size_t i = 0; i < ids.size(); ++i) sorted[i] = lowest + offsets[i];
  return true;
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

void sort_ids(Job& job, std::span<const int64_t> ids, int64_t lowest, int64_t highest,
              int64_t* sorted) {
  if (ids.size() > 1 && highest - lowest <= UINT32_MAX &&
      KITH_KERNEL(job.instruction_set(), network_kernel)(ids, lowest, sorted)) {
    return;
  }
  if (sorted != ids.data()) std::ranges::copy(ids, sorted);
  sort_keys(job, {reinterpret_cast<uint64_t*>(sorted), ids.size()});
}

}  // namespace kith::impl
#endif
