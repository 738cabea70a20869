// Where a point lies against a simplex and against its sphere, in 2 to 6 axes, exactly.
//
// With the query as origin, the cofactors of the corners' coordinates are the query's barycentric
// weights, times the simplex's determinant. The query is inside the sphere if the corners' lifts
// (their squared distances) have a positive sum under those weights. With radii, a lift is a power
// distance and the sphere is the one orthogonal to the corners' balls.
//
// Both are tried in double first. No term passes through more than `roundings` roundings, and a
// cofactor's terms total at most the product of its rows' L1 norms, which the lifts bound. A floor
// under each lift covers underflow. An overflow makes the bound infinite, which accepts nothing.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>

namespace kith::impl {

inline constexpr size_t most_simplex_axes = 6;

/// The coordinates of a simplex's corners: one more than there are axes.
using CornerPoints = std::span<const double* const>;

/// The sign of det(p1 - p0, ..., pd - p0).
int exact_orientation(CornerPoints corners);
/// 1, 0 or -1 as the query is inside, on or outside the sphere of a positive simplex. `radii` is
/// null, or holds the corners' and then the query's.
int exact_sphere_side(CornerPoints corners, const double* query, const double* radii);

template <size_t Dim>
class SimplexTest {
 public:
  using Points = std::array<const double*, Dim + 1>;

  /// The simplex is positive. The arguments are as for exact_sphere_side, and outlive the test.
  [[gnu::always_inline]] SimplexTest(const Points& corners, const double* query,
                                     const double* radii = nullptr) noexcept
      : corners_(corners), query_(query), radii_(radii) {
    Steps steps;
    std::array<double, Dim + 1> lifts;
#pragma GCC unroll 7
    for (size_t i = 0; i <= Dim; ++i) {
      lifts[i] = -0.0;
#pragma GCC unroll 6
      for (size_t axis = 0; axis < Dim; ++axis) {
        steps[i][axis] = corners[i][axis] - query[axis];
        lifts[i] += steps[i][axis] * steps[i][axis];
      }
      sizes_[i] = lifts[i] + lift_floor;
      if (radii != nullptr) {
        const double excess = (radii[Dim + 1] - radii[i]) * (radii[Dim + 1] + radii[i]);
        lifts[i] += excess;
        sizes_[i] += std::abs(excess);
      }
    }
    weights_ = Dim <= 3 ? cofactors(steps) : outlined_cofactors(steps);
#pragma GCC unroll 7
    for (size_t i = 0; i <= Dim; ++i) {
      depth_ += weights_[i] * lifts[i];
      product_ *= sizes_[i];
      total_ += sizes_[i];
    }
  }

  bool knows_sphere_side() const noexcept { return depth_ * depth_ > product_ * total_ * doubt; }
  /// Positive inside the sphere, if `knows_sphere_side`.
  double depth() const noexcept { return depth_; }
  int sphere_side() const {
    if (knows_sphere_side()) return depth_ > 0 ? 1 : -1;
    return exact_side();
  }
  int exact_side() const { return exact_sphere_side(corners_, query_, radii_); }

  /// Rounded, and times the simplex's determinant.
  double weight(size_t corner) const noexcept { return weights_[corner]; }
  bool knows_facet_side(size_t corner) const noexcept {
    return weights_[corner] * weights_[corner] > product_ / sizes_[corner] * doubt;
  }
  /// 1, 0 or -1 as the query is on a corner's side of the opposite facet, in it, or beyond it.
  int facet_side(size_t corner) const {
    if (knows_facet_side(corner)) return weights_[corner] > 0 ? 1 : -1;
    Points replaced = corners_;
    replaced[corner] = query_;
    return exact_orientation(replaced);
  }
  /// The farthest corner whose rounded weight is plainly negative, or else corner 0. A walk that
  /// drops it keeps near the query, even among the long simplices of a surface.
  size_t likely_exit() const noexcept {
    double least = weights_[0];
#pragma GCC unroll 6
    for (size_t i = 1; i <= Dim; ++i) least = std::min(least, weights_[i]);
    int64_t best = 0;
#pragma GCC unroll 7
    for (size_t i = 0; i <= Dim; ++i) {
      const int64_t is_negative = std::bit_cast<int64_t>(weights_[i] - least * 0x1p-20) >> 63;
      const int64_t size = std::bit_cast<int64_t>(sizes_[i]) & ~int64_t{7};
      best = std::max(best, (size | static_cast<int64_t>(i)) & is_negative);
    }
    return static_cast<size_t>(best & 7);
  }
  /// A corner whose opposite facet has the query strictly beyond it, or Dim + 1 if none has.
  size_t exit() const {
    if (const size_t corner = likely_exit(); facet_side(corner) < 0) return corner;
    size_t corner = 0;
    while (corner <= Dim && facet_side(corner) >= 0) ++corner;
    return corner;
  }

  using Steps = std::array<std::array<double, Dim>, Dim + 1>;

  /// (-1)^i times the determinant of the rows other than i, each minor being computed once.
  [[gnu::always_inline]] static std::array<double, Dim + 1> cofactors(const Steps& steps) noexcept {
    constexpr unsigned all = (2U << Dim) - 1;
    double minors[all];  // by set of rows, on as many leading columns
    minors[0] = 1;
#pragma GCC unroll 128
    for (unsigned rows = 1; rows < all; ++rows) {
      const int column = std::popcount(rows) - 1;
      double sum = -0.0;
#pragma GCC unroll 7
      for (unsigned row = 0; row <= Dim; ++row) {
        if ((rows >> row & 1) == 0) continue;
        const double term = steps[row][column] * minors[rows ^ 1U << row];
        sum = std::popcount(rows >> row) % 2 != 0 ? sum + term : sum - term;
      }
      minors[rows] = sum;
    }
    std::array<double, Dim + 1> result;
#pragma GCC unroll 7
    for (unsigned row = 0; row <= Dim; ++row) {
      result[row] = row % 2 == 0 ? minors[all ^ 1U << row] : -minors[all ^ 1U << row];
    }
    return result;
  }
  [[gnu::noinline]] static std::array<double, Dim + 1> outlined_cofactors(
      const Steps& steps) noexcept;

  /// The square of the error of a sum, over the product of the lifts that bound it.
  static constexpr double doubt = [] {
    constexpr size_t roundings = 3 * Dim + 5 + Dim * (Dim + 1) / 2;
    double bound = 0x1p-105 * roundings * roundings * (Dim + 1);
    for (size_t axis = 0; axis < Dim; ++axis) bound *= Dim;
    return bound;
  }();
  static constexpr double lift_floor =
      std::bit_cast<double>(uint64_t{1023 - 900 / (Dim + 2)} << 52);

 private:
  const Points& corners_;
  const double* query_;
  const double* radii_;
  std::array<double, Dim + 1> weights_;
  std::array<double, Dim + 1> sizes_;  // at least each lift's terms, in size
  double depth_ = -0.0;
  double product_ = 1;
  double total_ = -0.0;
};

}  // namespace kith::impl
