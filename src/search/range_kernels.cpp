#include <array>

#include "search/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/range_kernels.cpp"
#include <hwy/foreach_target.h>

#include "search/probe-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::search::HWY_NAMESPACE {
namespace {

// A bit for each child that a range may meet, and for each that it holds whole.
struct Overlap {
  unsigned meets = 0;
  unsigned holds = 0;
};

// A range offers `overlap(branch)`, and `test(leaf, count, first)` for a vector of a leaf's points.
template <class Space>
struct Ball {
  static constexpr size_t fixed_dim = Space::fixed_dim;

  HWY_INLINE Overlap overlap(const Branch& branch) const {
    Overlap found;
    for (size_t first = 0; first < fan_out; first += lanes) {
      found.meets |= bits_of(hn::Le(probe.near_keys(branch, first), limit)) << first;
      found.holds |= bits_of(hn::Le(probe.far_keys(branch, first), limit)) << first;
    }
    return found;
  }
  HWY_INLINE Mask test(const double* leaf, size_t count, size_t first) const {
    return hn::Le(probe.keys(leaf, count, first, limit), limit);
  }

  Probe<Space> probe;
  Vec limit;
};

// With a fixed dimension, no side crosses a seam.
template <size_t Dim>
class BoxRange {
 public:
  static constexpr size_t fixed_dim = Dim;

  HWY_INLINE BoxRange(const Box& box, size_t dim)
      : lows_(OnePoint{box.lows, 1}), highs_(OnePoint{box.highs, 1}), box_(box), dim_(dim) {}

  HWY_INLINE Overlap overlap(const Branch& branch) const {
    Overlap found;
    for (size_t first = 0; first < fan_out; first += lanes) {
      Mask meets = hn::FirstN(doubles, lanes);
      Mask holds = meets;
      for (size_t axis = 0; axis < dim(); ++axis) {
        const Vec low = hn::Load(doubles, branch.lows(box_.first_column + axis) + first);
        const Vec high = hn::Load(doubles, branch.highs(box_.first_column + axis) + first);
        meets = hn::And(meets, passes(axis, high, low));
        holds = hn::And(holds, passes(axis, low, high));
      }
      found.meets |= bits_of(meets) << first;
      found.holds |= bits_of(holds) << first;
    }
    return found;
  }

  HWY_INLINE Mask test(const double* leaf, size_t count, size_t first) const {
    Mask inside = hn::FirstN(doubles, lanes);
    for (size_t axis = 0; axis < dim(); ++axis) {
      const Vec values = hn::LoadU(doubles, leaf + (box_.first_column + axis) * count + first);
      inside = hn::And(inside, passes(axis, values, values));
    }
    return inside;
  }

 private:
  HWY_INLINE size_t dim() const { return Dim != 0 ? Dim : dim_; }
  HWY_INLINE Mask passes(size_t axis, Vec for_low, Vec for_high) const {
    const Mask above = hn::Ge(for_low, lows_[axis]);
    const Mask below = hn::Le(for_high, highs_[axis]);
    const bool crosses = Dim == 0 && box_.lows[axis] > box_.highs[axis];
    return crosses ? hn::Or(above, below) : hn::And(above, below);
  }

  HeldPoints<OnePoint, Dim> lows_;
  HeldPoints<OnePoint, Dim> highs_;
  Box box_;
  size_t dim_;
};

template <class Body>
HWY_INLINE decltype(auto) with_box(const Box& box, size_t dim, const Body& body) {
  if (dim == 2 && !box.may_cross) return body(BoxRange<2>(box, dim));
  if (dim == 3 && !box.may_cross) return body(BoxRange<3>(box, dim));
  return body(BoxRange<0>(box, dim));
}

template <class Range>
HWY_INLINE uint32_t points_in(const Range& range, const double* leaf, size_t count) {
  uint32_t points = 0;
  for (size_t first = 0; first < places_to_scan<Range::fixed_dim>(count); first += lanes) {
    points |= bits_of(range.test(leaf, count, first)) << first;
  }
  return points & first_bits(count);
}

// Calls `whole(branch, places)` for the children that the range holds, until it returns false, and
// `part(leaf, count)` for each leaf that the range cuts.
template <class Range, class Whole, class Part>
HWY_INLINE void walk(const Scope& scope, const Range& range, const Whole& whole, const Part& part) {
  const Branch* waiting[most_levels * (fan_out - 1) + 1];
  size_t height = 0;
  waiting[height++] = &scope.root;
  while (height != 0) {
    scope.check_cancelled();
    const Branch& branch = *waiting[--height];
    const Overlap overlap = scope.visits_all ? Overlap{~0U, 0} : range.overlap(branch);
    const unsigned cut = overlap.meets & ~overlap.holds & branch.used_bits();
    if (!whole(branch, overlap.holds & branch.used_bits())) return;
    for (unsigned places = cut & ~branch.leaf_bits; places != 0; places &= places - 1) {
      waiting[height++] = &branch.branch(__builtin_ctz(places));
    }
    for (unsigned places = cut & branch.leaf_bits; places != 0; places &= places - 1) {
      part(branch.leaf(__builtin_ctz(places)), branch.counts[__builtin_ctz(places)]);
    }
  }
}

template <class Range>
HWY_NOINLINE size_t count_in(const Scope& scope, const Range& given, size_t enough) {
  const Range range = given;
  size_t total = 0;
  walk(
      scope, range,
      [&](const Branch& branch, unsigned places) HWY_ATTR {
        uint32_t held = 0;
#pragma GCC unroll 1
        for (unsigned place = 0; place < fan_out; ++place) {
          held += branch.counts[place] & (0 - (places >> place & 1));
        }
        total += held;
        return total < enough;
      },
      [&](const double* leaf, size_t count)
          HWY_ATTR { total += __builtin_popcount(points_in(range, leaf, count)); });
  return total;
}

// For each set of lanes, their numbers, four bits each. Highway's Compress has such a table too,
// but GCC copies it to the stack on every use.
constexpr auto lanes_of_set = [] {
  std::array<uint32_t, 1U << lanes> table{};
  for (size_t set = 0; set < table.size(); ++set) {
    for (uint32_t lane = lanes; lane-- != 0;) {
      if ((set >> lane & 1) != 0) table[set] = table[set] << 4 | lane;
    }
  }
  return table;
}();

// Whole vectors are stored while there is room for a leaf's worth.
HWY_INLINE int64_t* append_ids(const double* ids, uint32_t points, int64_t* next,
                               const int64_t* end) {
  if (lanes >= 4 && end - next >= static_cast<ptrdiff_t>(leaf_capacity)) {
    for (size_t first = 0; first < leaf_capacity; first += lanes) {
      const uint32_t set = points >> first & first_bits(lanes);
      const auto from =
          hn::Shr(hn::Set(integers, lanes_of_set[set]), hn::ShiftLeft<2>(hn::Iota(integers, 0)));
      const auto order = hn::IndicesFromVec(integers, hn::And(from, hn::Set(integers, lanes - 1)));
      const auto some = hn::BitCast(integers, hn::LoadU(doubles, ids + first));
      hn::StoreU(hn::TableLookupLanes(some, order), integers, next);
      next += __builtin_popcount(set);
    }
    return next;
  }
  for (; points != 0 && next != end; points &= points - 1) {
    *next++ = id_of(ids[__builtin_ctz(points)]);
  }
  return next;
}

int64_t* append_children(const Scope& scope, const Branch& branch, unsigned places, int64_t* next,
                         const int64_t* end) {
  for (; places != 0; places &= places - 1) {
    const size_t place = __builtin_ctz(places);
    if (branch.has_leaf(place)) {
      const size_t count = branch.counts[place];
      next = append_ids(scope.layout.ids(branch.leaf(place), count), first_bits(count), next, end);
    } else {
      scope.check_cancelled();
      const Branch& child = branch.branch(place);
      next = append_children(scope, child, child.used_bits(), next, end);
    }
  }
  return next;
}

}  // namespace

size_t ball_count_kernel(const Scope& scope, const double* position, double key_limit,
                         size_t enough) {
  return with_space(scope.layout.metric, scope.layout.position_dim,
                    [&]<class Space>(const Space& space) HWY_ATTR {
                      return count_in(scope, Ball<Space>{{space, position}, splat(key_limit)},
                                      enough);
                    });
}

size_t box_count_kernel(const Scope& scope, const Box& box) {
  return with_box(box, scope.layout.dim,
                  [&](const auto& range) HWY_ATTR { return count_in(scope, range, SIZE_MAX); });
}

void box_list_kernel(const Scope& scope, const Box& box, std::span<int64_t> ids) {
  with_box(box, scope.layout.dim, [&](const auto& range) HWY_ATTR {
    int64_t* next = ids.data();
    const int64_t* end = next + ids.size();
    walk(
        scope, range,
        [&](const Branch& branch, unsigned places) HWY_ATTR {
          if (places != 0) next = append_children(scope, branch, places, next, end);
          return next != end;
        },
        [&](const double* leaf, size_t count) HWY_ATTR {
          next =
              append_ids(scope.layout.ids(leaf, count), points_in(range, leaf, count), next, end);
        });
  });
}

}  // namespace kith::impl::search::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl::search {

size_t count_in_ball(const Scope& scope, const double* position, double key_limit, size_t enough) {
  return KITH_KERNEL(scope.instruction_set, ball_count_kernel)(scope, position, key_limit, enough);
}

size_t count_in_box(const Scope& scope, const Box& box) {
  return KITH_KERNEL(scope.instruction_set, box_count_kernel)(scope, box);
}

void list_in_box(const Scope& scope, const Box& box, std::span<int64_t> ids) {
  KITH_KERNEL(scope.instruction_set, box_list_kernel)(scope, box, ids);
}

}  // namespace kith::impl::search
#endif
