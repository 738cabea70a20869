// Points rounded to 16-bit integers, whose dot products rule out most pairs under L2 at a small
// fraction of the cost in double. It only filters: whatever passes is measured again exactly.
//
// A point is centred, pulled onto a ball if it lies outside, scaled so that the ball's radius is
// 32,000, and rounded. Pulling onto a convex set never lengthens a distance, and rounding moves a
// point by at most e = sqrt(dim) / 2. So the rounded points of a pair within `limit` are at most
//     R = scale * sqrt(limit) + 2e
// apart. With A and B their squared lengths, such a pair has a.b - B/2 >= (A - R^2) / 2. No sum
// passes 1.5 * 32,032^2 in size, so the left side is exact in 32 bits. A margin of 1e-9 and one
// unit on R covers the roundings in double, and 1e-300 on the limit covers underflow.
//
// A pair's *half key*, floor(A/2) + floor(B/2) - a.b, is half its rounded squared distance, less at
// most 1. If neither point was pulled, it also bounds their true distance from above, by the same
// 2e.
//
// The ball comes from a sample, so an outlier costs itself some filtering and the others none.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include "core/job.hpp"
#include "metric/point_set.hpp"
#include "spatial/tree.hpp"

namespace kith::impl {

class IntegerFilter {
 public:
  /// The sample has at least one row.
  IntegerFilter(const Job& job, const Rows<double>& sample);
  /// Samples the positions, of which there are at least 32.
  static IntegerFilter of_all(const Job& job, const Rows<double>& positions);

  /// A word holds two axes.
  size_t words() const noexcept { return (centre_.size() + 1) / 2; }

  /// Rounds `count` points, at most 32, that lie side by side with their axes `axis_step` apart.
  /// Word w of point i goes to `rounded[w * step + i]`, and its squared length to `squares[i]`.
  void round(InstructionSet set, const double* columns, size_t axis_step, size_t count,
             int32_t* rounded, size_t step, int32_t* squares) const noexcept;

  /// Whether the sample that `other` was drawn from is filtered nearly as well by this one.
  bool can_replace(const IntegerFilter& other) const noexcept;

  /// No pair within `key_limit` has a greater half key.
  int32_t limit_for(double key_limit) const noexcept {
    return limit_of_reach(reach_scale_ * std::sqrt(key_limit + underflow) + reach_slack_);
  }
  /// The same for the pairs that are no further apart than one of unmoved points with `half_key`.
  int32_t limit_behind(int32_t half_key) const noexcept {
    return limit_of_reach(std::sqrt(2.0 * half_key + 2) + 2 * reach_slack_);
  }
  /// Whether a limit on half keys may rule anything out.
  static bool is_telling(int32_t limit) noexcept { return limit < limit_of_reach(longest_reach); }
  /// Whether a rounded point of this squared length surely was not pulled onto the ball.
  static bool is_unmoved(int32_t square) noexcept { return square < 31900 * 31900; }

  /// What a.b - floor(B/2) must exceed, for a query whose squared length is `square`, given the
  /// square root of the key limit plus `underflow`.
  [[gnu::always_inline]] int32_t threshold_of_root(int32_t square, double root) const noexcept {
    return square / 2 - limit_of_reach(reach_scale_ * root + reach_slack_) - 1;
  }
  static constexpr double underflow = 1e-300;
  static constexpr double rounded_radius = 32000;

 private:
  // No two rounded points are further apart. As a cap, it keeps a limit in range.
  static constexpr double longest_reach = 65000;
  // The ball's radius, over the distance from its centre that holds most of the sample.
  static constexpr double headroom = 3;

  [[gnu::always_inline]] static int32_t limit_of_reach(double reach) noexcept {
    const double capped = std::min(longest_reach, reach);
    return static_cast<int32_t>(capped * capped / 2 + 1);
  }

  Array<double> centre_;
  double radius_;
  double reach_scale_;
  double reach_slack_;
};

/// A tree's points for brute force, with each leaf padded to full size.
struct RoundedLeaves {
  /// Whether they would pay for themselves.
  static bool serves(const PointSet& points) noexcept {
    return points.metric().has_squared_keys() && points.positions().dim >= 5 &&
           points.count() > 4 * leaf_capacity;
  }

  std::optional<IntegerFilter> filter;
  Array<int32_t> words;  // leaf by leaf, then word by word
  Array<int32_t> squares;
};

RoundedLeaves round_leaves(Job& job, const Rows<double>& positions, const Tree& tree);

}  // namespace kith::impl
