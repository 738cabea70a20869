// A metric, and the scalar definition of its distance that every kernel must match bit for bit.
//
// Searches work on *positions*: the coordinates themselves, wrapped into a periodic box, or, for
// latitude and longitude, unit vectors in 3-D. They compare *keys*, which rise with the distance:
// the squared distance for L2, the squared chord on the sphere, and otherwise the distance itself.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace kith::impl {

/// How differences along the axes combine into a key.
enum class Norm : uint8_t { l1, l2, linf, lp };

class Metric {
 public:
  /// Euclidean.
  Metric() = default;
  static Metric minkowski(double p);
  static Metric periodic(double p, std::span<const double> periods);
  static Metric great_circle(double sphere_radius);

  Norm norm() const noexcept { return norm_; }
  double p() const noexcept { return p_; }
  /// Empty unless periodic. An axis that does not wrap has an infinite period.
  std::span<const double> periods() const noexcept { return periods_; }
  /// 0 unless great-circle.
  double sphere_radius() const noexcept { return sphere_radius_; }
  bool is_periodic() const noexcept { return !periods_.empty(); }
  bool is_great_circle() const noexcept { return sphere_radius_ != 0; }
  /// Whether positions are the coordinates themselves.
  bool is_minkowski() const noexcept { return !is_periodic() && !is_great_circle(); }
  bool is_euclidean() const noexcept { return is_minkowski() && norm_ == Norm::l2; }

  /// Throws unless points of `dim` axes can have this metric.
  void require_dim(size_t dim) const;
  /// Throws, naming `array`, the row and the column, unless `coords` is a valid point.
  void require_point(std::span<const double> coords, const char* array, size_t row) const;

  size_t position_dim(size_t dim) const noexcept { return is_great_circle() ? 3 : dim; }
  /// Writes the position of a valid point.
  void place(std::span<const double> coords, double* position) const noexcept;

  /// The key between two positions of `dim` axes.
  double key(const double* a, const double* b, size_t dim) const noexcept {
    return key(a, 1, b, 1, dim);
  }
  /// The same, where each position's axes lie a step apart.
  double key(const double* a, size_t a_step, const double* b, size_t b_step,
             size_t dim) const noexcept;

  /// The distance reported for a key. Infinity stays infinity.
  double distance(double key) const noexcept;
  /// The largest key whose distance is at most `radius`, which is 0 or more.
  double key_limit(double radius) const noexcept;

 private:
  Norm norm_ = Norm::l2;
  double p_ = 2;
  double sphere_radius_ = 0;
  std::vector<double> periods_;
};

}  // namespace kith::impl
