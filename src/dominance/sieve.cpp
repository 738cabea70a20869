#include "dominance/sieve.hpp"

#include <algorithm>
#include <bit>
#include <cassert>
#include <cfloat>
#include <cmath>

#include "core/csr.hpp"
#include "core/limits.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dominance/sieve.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/compress-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::dominance::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using impl::HWY_NAMESPACE::compress;

constexpr hn::CappedTag<double, SieveBlock::widest_vector> doubles;
constexpr hn::RebindToSigned<decltype(doubles)> integers;
constexpr size_t lanes = hn::MaxLanes(doubles);

// A pivot dominates a row if its leads are none of them negative and not all zero: that is, if
// their bits together make a positive integer.
HWY_INLINE auto find_beaten(const SieveBlock& block, size_t place, const double* pivots) {
  hn::Vec<decltype(doubles)> leads[SieveBlock::pivots_a_pass];
  for (auto& lead : leads) lead = hn::Zero(doubles);
  for (size_t axis = 0; axis < block.dim; ++axis) {
    const auto own = hn::LoadU(doubles, block[axis] + place);
    for (auto& lead : leads) lead = hn::Or(lead, hn::Sub(hn::Set(doubles, *pivots++), own));
  }
  auto beaten = hn::FirstN(integers, 0);
  for (const auto& lead : leads) {
    beaten = hn::Or(beaten, hn::Gt(hn::BitCast(integers, lead), hn::Zero(integers)));
  }
  return hn::RebindMask(doubles, beaten);
}

// The survivors close ranks after each pass, so no branch depends on a row.
size_t keep_undominated(SieveBlock block, size_t count, std::span<const double> pivots) {
  assert(count + lanes <= block.stride);  // loads and stores run past the last row
  for (size_t next = 0; next < pivots.size() && count != 0;
       next += SieveBlock::pivots_a_pass * block.dim) {
    size_t kept = 0;
    for (size_t place = 0; place < count; place += lanes) {
      const auto stays =
          hn::AndNot(find_beaten(block, place, &pivots[next]), hn::FirstN(doubles, count - place));
      for (size_t column = 0; column <= block.dim; ++column) {
        const auto values = hn::LoadU(doubles, block[column] + place);
        hn::StoreU(compress(doubles, values, stays), doubles, block[column] + kept);
      }
      kept += hn::CountTrue(doubles, stays);
    }
    count = kept;
  }
  return count;
}

}  // namespace
}  // namespace kith::impl::dominance::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl::dominance {
namespace {

// Pass by pass and axis by axis, with larger better and no -0. To dominate strictly is to dominate
// from one step lower on every axis; rows that lie just there survive, which does no harm. Nor
// does lowering +infinity to a finite number, which keeps every lead from being NaN.
Array<double> lay_out_pivots(const Job& job, const Rows<double>& points,
                             std::span<const int32_t> pivots, Rule rule, const Senses& senses) {
  constexpr size_t group = SieveBlock::pivots_a_pass;
  const size_t padded = (pivots.size() + group - 1) / group * group;
  auto laid_out = job.array<double>(padded * points.dim, "the maxima");
  for (size_t i = 0; i < padded; ++i) {
    for (size_t axis = 0; axis < points.dim; ++axis) {
      double value = std::min(senses[axis] * points[pivots[i % pivots.size()]][axis], DBL_MAX);
      if (rule == Rule::strict) value = std::nextafter(value, -infinity);
      laid_out[(i / group * points.dim + axis) * group + i % group] = value == 0 ? 0 : value;
    }
  }
  return laid_out;
}

void fill_block(SieveBlock block, Rows<double> points, RowSubset candidates, size_t begin,
                size_t end, const double* senses) {
  constexpr size_t ahead = 32;
  for (size_t place = begin; place < end; ++place) {
    __builtin_prefetch(points[candidates[std::min(place + ahead, candidates.count - 1)]]);
    const int32_t row = candidates[place];
    for (size_t axis = 0; axis < block.dim; ++axis) {
      block[axis][place - begin] = senses[axis] * points[row][axis];
    }
    block[block.dim][place - begin] = static_cast<double>(static_cast<int32_t>(place));
  }
}

}  // namespace

bool can_be_pivot(const double* point, const Senses& senses) noexcept {
  return std::ranges::all_of(senses, [&](double sense) { return sense * *point++ > -DBL_MAX; });
}

Array<int32_t> sieve(Job& job, const Rows<double>& points, RowSubset candidates,
                     std::span<const int32_t> pivots, Rule rule, const Senses& senses) {
  const size_t dim = points.dim;
  // A block stays in the nearest cache.
  const size_t rows_a_block = (256 / dim + 1) * SieveBlock::widest_vector;
  const size_t stride = rows_a_block + SieveBlock::widest_vector;
  const size_t grain = (job.threads() >= 16 ? 4 : 16) * rows_a_block;
  const Array<double> laid_out = lay_out_pivots(job, points, pivots, rule, senses);
  const auto kernel = KITH_KERNEL(job.instruction_set(), keep_undominated);

  // A bit for each candidate, in words that no two tasks share.
  static_assert(4 * SieveBlock::widest_vector % 32 == 0);
  auto survives = job.array<uint32_t>((candidates.count + 31) / 32, "the maxima");
  auto starts = job.array<int64_t>((candidates.count + grain - 1) / grain + 1, "the maxima");
  job.for_ranges(candidates.count, grain, 1, [&](size_t begin, size_t end) {
    auto values = job.array<double>((dim + 1) * stride, "the maxima");
    std::ranges::fill(values, 0);
    std::fill_n(&survives[begin / 32], (end - begin + 31) / 32, 0);
    const SieveBlock block{values.data(), dim, stride};
    int64_t kept = 0;
    for (size_t first = begin; first < end; first += rows_a_block) {
      const size_t count = std::min(rows_a_block, end - first);
      fill_block(block, points, candidates, first, first + count, senses.data());
      for (const double number : std::span(block[dim], kernel(block, count, laid_out))) {
        const auto place = static_cast<uint32_t>(number);
        survives[place / 32] |= 1U << place % 32;
        ++kept;
      }
    }
    starts[begin / grain] = kept;
  });
  auto survivors = job.array<int32_t>(lengths_to_offsets(starts), "the maxima");
  job.for_ranges(survives.size(), grain / 8, [&](size_t begin, size_t end) {
    int32_t* next = survivors.data() + starts[begin * 32 / grain];
    for (size_t word = begin; word < end; ++word) {
      for (uint32_t bits = survives[word]; bits != 0; bits &= bits - 1) {
        *next++ = candidates[32 * word + std::countr_zero(bits)];
      }
    }
  });
  return survivors;
}

}  // namespace kith::impl::dominance
#endif
