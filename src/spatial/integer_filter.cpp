#include "spatial/integer_filter.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "spatial/integer_filter.cpp"
#include <hwy/foreach_target.h>

#include "core/lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

// Adding it makes a number positive, so that dropping the fraction rounds it.
constexpr int32_t shift = 32768;

// Returns the squared length.
HWY_INLINE int32_t round_point(std::span<const double> centre, double radius, const double* point,
                               size_t axis_step, int32_t* HWY_RESTRICT rounded, size_t step) {
  const size_t dim = centre.size();
  const auto gap = [&](size_t axis)
                       KITH_INLINE_LAMBDA { return point[axis * axis_step] - centre[axis]; };
  size_t axis = 0;
  double length = 0;
  if (axis_step == 1) {
    Vec sums = splat(0);
    for (; axis + lanes <= dim; axis += lanes) {
      const Vec gaps = hn::Sub(hn::LoadU(doubles, point + axis), hn::LoadU(doubles, &centre[axis]));
      sums = hn::Add(sums, hn::Mul(gaps, gaps));
    }
    length = hn::GetLane(hn::SumOfLanes(doubles, sums));
  }
  for (; axis < dim; ++axis) length += gap(axis) * gap(axis);
  const double scale = IntegerFilter::rounded_radius / std::max(radius, std::sqrt(length));
  const auto nearest = [&](size_t along) KITH_INLINE_LAMBDA {
    return static_cast<int32_t>(gap(along) * scale + (shift + 0.5)) - shift;
  };
  int32_t square = 0;
  for (size_t word = 0; word < dim / 2; ++word) {
    const int32_t low = nearest(2 * word);
    const int32_t high = nearest(2 * word + 1);
    square += low * low + high * high;
    rounded[word * step] = high * 65536 | (low & 0xFFFF);
  }
  if (dim % 2 == 0) return square;
  const int32_t last = nearest(dim - 1);
  rounded[dim / 2 * step] = last & 0xFFFF;
  return square + last * last;
}

// The same for a vector of points or more. The last vector overlaps the one before.
HWY_INLINE void round_lanes(std::span<const double> centre, double radius, const double* columns,
                            size_t axis_step, size_t count, int32_t* rounded, size_t step,
                            int32_t* squares) {
  const hn::Rebind<int32_t, Doubles> narrow;
  const size_t dim = centre.size();
  const size_t vectors = (count + lanes - 1) / lanes;
  const auto start = [&](size_t v) { return std::min(v * lanes, count - lanes); };
  const auto gaps = [&](size_t axis, size_t v) KITH_INLINE_LAMBDA {
    return hn::Sub(hn::LoadU(doubles, columns + axis * axis_step + start(v)), splat(centre[axis]));
  };
  Vec scales[leaf_capacity / lanes];
  hn::Vec<decltype(narrow)> sums[leaf_capacity / lanes];
  for (size_t v = 0; v < vectors; ++v) {
    Vec lengths[2] = {splat(0), splat(0)};
    const auto add = [&](Vec& sum, Vec gap)
                         KITH_INLINE_LAMBDA { sum = hn::Add(sum, hn::Mul(gap, gap)); };
    for (size_t word = 0; word < dim / 2; ++word) {
      __builtin_prefetch(rounded + word * step + start(v), 1);
      add(lengths[0], gaps(2 * word, v));
      add(lengths[1], gaps(2 * word + 1, v));
    }
    if (dim % 2 != 0) add(lengths[0], gaps(dim - 1, v));
    scales[v] = hn::Div(splat(IntegerFilter::rounded_radius),
                        hn::Max(splat(radius), hn::Sqrt(hn::Add(lengths[0], lengths[1]))));
    sums[v] = hn::Zero(narrow);
  }
  const auto nearest = [&](size_t axis, size_t v) KITH_INLINE_LAMBDA {
    const Vec shifted = hn::Add(hn::Mul(gaps(axis, v), scales[v]), splat(shift + 0.5));
    return hn::Sub(hn::DemoteTo(narrow, shifted), hn::Set(narrow, shift));
  };
  for (size_t axis = 0; axis < dim; axis += 2, rounded += step) {
    for (size_t v = 0; v < vectors; ++v) {
      const auto low = nearest(axis, v);
      const auto high = axis + 1 < dim ? nearest(axis + 1, v) : hn::Zero(narrow);
      sums[v] = hn::Add(sums[v], hn::Add(hn::Mul(low, low), hn::Mul(high, high)));
      hn::StoreU(hn::Or(hn::ShiftLeft<16>(high), hn::And(low, hn::Set(narrow, 0xFFFF))), narrow,
                 rounded + start(v));
    }
  }
  for (size_t v = 0; v < vectors; ++v) hn::StoreU(sums[v], narrow, squares + start(v));
}

}  // namespace

void round_points(std::span<const double> centre, double radius, const double* columns,
                  size_t axis_step, size_t count, int32_t* rounded, size_t step, int32_t* squares) {
  if (axis_step == 1) {
    *squares = round_point(centre, radius, columns, 1, rounded, step);
  } else if (count < lanes) {
    for (size_t i = 0; i < count; ++i) {
      squares[i] = round_point(centre, radius, columns + i, axis_step, rounded + i, step);
    }
  } else {
    round_lanes(centre, radius, columns, axis_step, count, rounded, step, squares);
  }
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

namespace {

// Outliers must not move the centre.
Array<double> sample_median(const Job& job, const Rows<double>& positions) {
  constexpr size_t samples = 31;
  auto centre = job.array<double>(positions.dim, "the rounded points");
  for (size_t axis = 0; axis < positions.dim; ++axis) {
    double values[samples];
    for (size_t i = 0; i < samples; ++i) values[i] = positions[i * positions.count / samples][axis];
    std::nth_element(values, values + samples / 2, values + samples);
    centre[axis] = values[samples / 2];
  }
  return centre;
}

}  // namespace

IntegerFilter::IntegerFilter(const Job& job, const Rows<double>& sample)
    : centre_(sample_median(job, sample)) {
  auto squares = job.array<double>(sample.count, "the rounded points");
  for (size_t row = 0; row < sample.count; ++row) {
    squares[row] = Metric().key(sample[row], centre_.data(), sample.dim);
  }
  const auto most = squares.begin() + static_cast<ptrdiff_t>(sample.count * 7 / 8);
  std::ranges::nth_element(squares, most);
  radius_ = std::max(1e-140, headroom * std::sqrt(*most));
  reach_scale_ = rounded_radius / radius_ * (1 + 1e-9);
  reach_slack_ = std::sqrt(static_cast<double>(sample.dim)) + 1;
}

IntegerFilter IntegerFilter::of_all(const Job& job, const Rows<double>& positions) {
  constexpr size_t samples = 32;
  return {job,
          {positions.data, samples, positions.dim, positions.count / samples * positions.stride}};
}

void IntegerFilter::round(InstructionSet set, const double* columns, size_t axis_step, size_t count,
                          int32_t* rounded, size_t step, int32_t* squares) const noexcept {
  KITH_KERNEL(set, round_points)(centre_, radius_, columns, axis_step, count, rounded, step,
                                 squares);
}

// Most of that sample lies inside this ball, and loses at most two bits.
bool IntegerFilter::can_replace(const IntegerFilter& other) const noexcept {
  const double apart =
      std::sqrt(Metric().key(centre_.data(), other.centre_.data(), centre_.size()));
  return apart + other.radius_ / headroom <= radius_ && radius_ <= 4 * other.radius_;
}

RoundedLeaves round_leaves(Job& job, const Rows<double>& positions, const Tree& tree) {
  const IntegerFilter filter = IntegerFilter::of_all(job, positions);
  const size_t size = filter.words() * leaf_capacity;
  RoundedLeaves leaves{
      filter, job.array<int32_t>(tree.leaves.size() * size, "the rounded points"),
      job.array<int32_t>(tree.leaves.size() * leaf_capacity, "the rounded points")};
  job.for_ranges(tree.leaves.size(), 8, [&](size_t begin, size_t end) {
    for (size_t number = begin; number < end; ++number) {
      const LeafPoints points = tree.points(tree.nodes[tree.leaves[number]]);
      int32_t* words = &leaves.words[number * size];
      int32_t* squares = &leaves.squares[number * leaf_capacity];
      if (points.count < leaf_capacity) {
        std::fill_n(words, size, 0);
        std::fill_n(squares, leaf_capacity, 0);
      }
      filter.round(job.instruction_set(), points.coords, points.count, points.count, words,
                   leaf_capacity, squares);
    }
  });
  return leaves;
}

}  // namespace kith::impl
#endif
