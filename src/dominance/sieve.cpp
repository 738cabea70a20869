#include "dominance/sieve.hpp"

#include <algorithm>

#include "core/limits.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dominance/sieve.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace kith::impl::dominance::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<double, 8> doubles;

// `pivots` has a row for each axis, in which larger is better.
template <bool is_strict>
HWY_INLINE bool is_dominated(const double* point, const double* senses,
                             const Rows<double>& pivots) {
  for (size_t first = 0; first < pivots.dim; first += hn::MaxLanes(doubles)) {
    auto all = hn::FirstN(doubles, hn::MaxLanes(doubles));
    auto some = hn::FirstN(doubles, 0);
    for (size_t axis = 0; axis < pivots.count; ++axis) {
      const auto own = hn::Set(doubles, senses[axis] * point[axis]);
      const auto theirs = hn::LoadU(doubles, pivots[axis] + first);
      all = hn::And(all, is_strict ? hn::Gt(theirs, own) : hn::Ge(theirs, own));
      some = hn::Or(some, hn::Gt(theirs, own));
      if (axis % 8 == 7 && hn::AllFalse(doubles, all)) break;
    }
    if (!hn::AllFalse(doubles, is_strict ? all : hn::And(all, some))) return true;
  }
  return false;
}

size_t keep_undominated(Rows<double> points, RowSubset candidates, size_t begin, size_t end,
                        Rows<double> pivots, bool is_strict, const double* senses, int32_t* kept) {
  constexpr size_t ahead = 16;
  size_t count = 0;
  for (size_t place = begin; place < end; ++place) {
    __builtin_prefetch(points[candidates[std::min(place + ahead, end - 1)]]);
    const int32_t row = candidates[place];
    if (!(is_strict ? is_dominated<true>(points[row], senses, pivots)
                    : is_dominated<false>(points[row], senses, pivots))) {
      kept[count++] = row;
    }
  }
  return count;
}

}  // namespace
}  // namespace kith::impl::dominance::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl::dominance {

Array<int32_t> sieve(Job& job, const Rows<double>& points, RowSubset candidates,
                     std::span<const int32_t> pivots, Rule rule, const Senses& senses) {
  constexpr size_t widest_vector = 8;
  constexpr size_t grain = 4096;
  const size_t padded = (pivots.size() + widest_vector - 1) / widest_vector * widest_vector;
  auto by_axis = job.array<double>(padded * points.dim, "the maxima");
  std::ranges::fill(by_axis, -infinity);
  for (size_t i = 0; i < pivots.size(); ++i) {
    for (size_t axis = 0; axis < points.dim; ++axis) {
      by_axis[axis * padded + i] = senses[axis] * points[pivots[i]][axis];
    }
  }

  auto kept = job.array<int32_t>(candidates.count, "the maxima");
  auto counts = job.array<size_t>((candidates.count + grain - 1) / grain, "the maxima");
  const auto kernel = KITH_KERNEL(job.instruction_set(), keep_undominated);
  job.for_ranges(candidates.count, grain, 1, [&](size_t begin, size_t end) {
    counts[begin / grain] =
        kernel(points, candidates, begin, end, {by_axis.data(), points.dim, padded, padded},
               rule == Rule::strict, senses.data(), &kept[begin]);
  });
  size_t total = 0;
  for (size_t part = 0; part < counts.size(); ++part) {
    for (size_t i = 0; i < counts[part]; ++i) kept[total++] = kept[part * grain + i];
  }
  kept.resize(total);
  return kept;
}

}  // namespace kith::impl::dominance
#endif
