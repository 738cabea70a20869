// Keys in float32 with a proved bound, for L2 in two or three axes.
//
// Positions are measured from an origin near the queries and rounded to float, which doubles the
// lanes. A *float key* is the squared distance between two rounded positions, computed in float.
//
// The bound. Let e = 2^-24, let q be a query's distance from the origin and d its distance from a
// point. Rounding moves a position by at most e times its distance from the origin, so the two move
// by at most e (2q + d) together, and the arithmetic adds a relative 5e to the square. So the root
// of the float key is within 4e d + 2e q of d. The exact key's own rounding, near 2^-51, fits in
// what that leaves over. Hence, if a point's exact key is at most another's, their float keys f and
// g satisfy sqrt f <= (1 + 9e) sqrt g + 4.1e q, and for any t in [2^-14, 2^-6], as
// 2ab <= (t/2) a^2 + (2/t) b^2,
//
//     f <= (1 + 0.6t) g + 2^-42 q^2 / t + 2^-100,
//
// whose last term covers underflow. The same holds with an exact key in place of f or of g, which
// compares a float key with a radius. A position too far for a float has an infinite key, and
// limits are finite. Rounding is monotone, so a rounded box holds its rounded points, and the float
// key to the box is at most theirs.
#if defined(KITH_SPATIAL_FLOAT_FILTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef KITH_SPATIAL_FLOAT_FILTER_INL
#undef KITH_SPATIAL_FLOAT_FILTER_INL
#else
#define KITH_SPATIAL_FLOAT_FILTER_INL
#endif

#include "core/float_lanes-inl.hpp"

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128
HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {

/// Whether limits that include the absolute error can be used: then neither they nor the queries
/// have overflowed.
HWY_INLINE bool fits_floats(FloatVec limits) {
  return hn::AllTrue(floats, hn::Lt(limits, splat_float(0x1p100F)));
}

/// One rounded query a lane.
template <size_t Dim>
struct FloatQueries {
  /// GCC would compile an implicit one without this target's instructions, which NEON's refuses.
  HWY_INLINE FloatQueries() = default;

  /// The float key to a position whose axes lie `step` apart.
  HWY_INLINE FloatVec key(const float* position, size_t step) const {
    return sum_of_squares([&](size_t axis) KITH_INLINE_LAMBDA {
      return hn::Sub(axes[axis], splat_float(position[axis * step]));
    });
  }

  /// The same to a box, which is Dim lows and then Dim highs.
  HWY_INLINE FloatVec near_key(const float* box, size_t step) const {
    return sum_of_squares([&](size_t axis) KITH_INLINE_LAMBDA {
      const FloatVec raised = hn::Max(axes[axis], splat_float(box[axis * step]));
      return hn::Sub(axes[axis], hn::Min(raised, splat_float(box[(Dim + axis) * step])));
    });
  }

  /// The part of the bound that does not grow with the key.
  HWY_INLINE FloatVec absolute_error(float t) const {
    const FloatVec squares =
        sum_of_squares([&](size_t axis) KITH_INLINE_LAMBDA { return axes[axis]; });
    return hn::MulAdd(squares, splat_float(0x1p-42F / t), splat_float(0x1p-100F));
  }

  FloatVec axes[Dim];

 private:
  template <class Gap>
  HWY_INLINE static FloatVec sum_of_squares(const Gap& gap_along) {
    const FloatVec first = gap_along(0);
    FloatVec sum = hn::Mul(first, first);
    for (size_t axis = 1; axis < Dim; ++axis) {
      const FloatVec gap = gap_along(axis);
      sum = hn::MulAdd(gap, gap, sum);
    }
    return sum;
  }
};

/// The box that holds every position whose float key is within some lane's limit.
template <size_t Dim>
struct FloatReach {
  HWY_INLINE FloatReach(const FloatQueries<Dim>& queries, FloatVec limit) {
    const FloatVec radius = hn::Mul(hn::Sqrt(limit), splat_float(1 + 0x1p-20F));
    for (size_t axis = 0; axis < Dim; ++axis) {
      lows[axis] = hn::MinOfLanes(floats, hn::Sub(queries.axes[axis], radius));
      highs[axis] = hn::MaxOfLanes(floats, hn::Add(queries.axes[axis], radius));
    }
  }

  /// The lanes whose boxes it meets. Their corners' axes lie `step` apart.
  HWY_INLINE FloatMask meets(const float* low, const float* high, size_t step) const {
    const auto along = [&](size_t axis) KITH_INLINE_LAMBDA {
      return hn::And(hn::Le(lows[axis], hn::LoadU(floats, high + axis * step)),
                     hn::Le(hn::LoadU(floats, low + axis * step), highs[axis]));
    };
    const FloatMask planar = hn::And(along(0), along(1));
    return Dim == 2 ? planar : hn::And(planar, along(Dim - 1));
  }

  FloatVec lows[Dim];
  FloatVec highs[Dim];
};

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
