// A metric, and the scalar definition of its distance that every kernel must match bit for bit.
//
// Searches work on *positions*: the coordinates themselves, or brought within one period or cell of
// the origin, or unit vectors for the sphere and for cosine. They compare *keys*, which rise with
// the distance: the squared length between positions for L2, and otherwise the distance itself.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>
#include "core/limits.hpp"

namespace kith::impl {

struct Lattice;

/// How differences along the axes combine into a key.
enum class Norm : uint8_t { l1, l2, linf, lp };

/// The numbers are those of the C API and of saved indexes.
enum class MetricKind : uint32_t {
  minkowski = 0,
  periodic = 1,
  great_circle = 2,
  cosine = 3,
  triclinic = 4,
};

/// Code outside src/metric never asks which metric it has, only what the metric can do.
class Metric {
 public:
  /// Euclidean.
  Metric() = default;
  static Metric minkowski(double p);
  static Metric periodic(double p, std::span<const double> periods);
  static Metric great_circle(double sphere_radius);
  static Metric cosine();
  static Metric triclinic(std::span<const double> cell);

  /// The inverse of kind, p, sphere_radius and parameters. Throws if they describe no metric.
  static Metric of(MetricKind kind, double p, double sphere_radius,
                   std::span<const double> parameters);
  /// How many parameters `of` takes for points of `dim` axes.
  static size_t parameter_count(MetricKind kind, size_t dim) noexcept {
    return kind == MetricKind::periodic ? dim : kind == MetricKind::triclinic ? dim * dim : 0;
  }
  static constexpr MetricKind last_kind = MetricKind::triclinic;
  /// The first version of the saved format that has a kind.
  static uint32_t first_format_with(MetricKind kind) noexcept {
    return kind <= MetricKind::great_circle ? 1 : 2;
  }

  bool operator==(const Metric& other) const noexcept;

  MetricKind kind() const noexcept { return kind_; }
  /// 0 unless Minkowski or periodic.
  double p() const noexcept { return p_; }
  /// The periods or the cell, if there are any.
  std::span<const double> parameters() const noexcept { return parameters_; }
  /// Empty unless periodic. An axis that does not wrap has an infinite period.
  std::span<const double> periods() const noexcept {
    return is_periodic() ? parameters() : std::span<const double>();
  }
  /// Empty unless triclinic.
  std::span<const double> cell() const noexcept {
    return lattice_ ? parameters() : std::span<const double>();
  }
  /// 0 unless great-circle.
  double sphere_radius() const noexcept { return sphere_radius_; }

  // For src/metric alone.
  Norm norm() const noexcept { return norm_; }
  bool is_minkowski() const noexcept { return kind_ == MetricKind::minkowski; }
  bool is_periodic() const noexcept { return kind_ == MetricKind::periodic; }
  bool is_great_circle() const noexcept { return kind_ == MetricKind::great_circle; }
  bool is_cosine() const noexcept { return kind_ == MetricKind::cosine; }
  /// Whether positions are unit vectors. Not all valid coordinates are then a valid point.
  bool is_angular() const noexcept { return is_great_circle() || is_cosine(); }
  /// Null unless triclinic.
  const Lattice* lattice() const noexcept { return lattice_.get(); }
  /// The periods, with one that no difference can reach in place of an infinite one.
  std::span<const double> finite_periods() const noexcept { return finite_periods_; }

  /// Whether a key is the squared length of the straight line between two positions.
  bool has_squared_keys() const noexcept { return has_squared_keys_; }
  /// These throw `unsupported` for `problem`, which needs plain L2, or any plain Lp.
  void require_euclidean(const char* problem) const;
  void require_minkowski(const char* problem) const;

  /// Throws unless points of `dim` axes can have this metric.
  void require_dim(size_t dim) const;
  /// Throws, naming `array`, the row and the column, unless `coords` is a valid point.
  void require_point(std::span<const double> coords, const char* array, size_t row) const;

  size_t position_dim(size_t dim) const noexcept { return is_great_circle() ? 3 : dim; }
  /// Writes the position of a valid point.
  void place(std::span<const double> coords, double* position) const noexcept;
  /// The same for `count` rows of `dim` coordinates, `stride` apart. Positions lie end to end.
  void place_rows(const double* coords, size_t count, size_t dim, size_t stride,
                  double* positions) const noexcept;

  /// The key between two positions of `dim` axes.
  double key(const double* a, const double* b, size_t dim) const noexcept {
    return key(a, 1, b, 1, dim);
  }
  /// The same, where each position's axes lie a step apart.
  double key(const double* a, size_t a_step, const double* b, size_t b_step,
             size_t dim) const noexcept {
    if (!has_squared_keys() || dim < 2 || dim > 3) return any_key(a, a_step, b, b_step, dim);
    const auto square = [](double gap) { return gap * gap; };
    const double planar = square(a[0] - b[0]) + square(a[a_step] - b[b_step]);
    return dim == 2 ? planar : planar + square(a[2 * a_step] - b[2 * b_step]);
  }

  /// How far apart the positions behind a key are.
  double length(double key) const noexcept { return norm_ == Norm::l2 ? std::sqrt(key) : key; }
  /// The distance reported for a key. Infinity stays infinity.
  double distance(double key) const noexcept {
    if (!is_angular() || key == infinity) return length(key);
    // The squared chord is 2 - 2 cos, and keeps its digits where 1 - cos would cancel.
    return is_cosine() ? std::min(key / 2, 2.0) : arc(std::sqrt(key));
  }
  /// Replaces each key by its distance.
  void to_distances(std::span<double> keys) const noexcept {
    if (is_angular()) {
      for (double& key : keys) key = distance(key);
    } else {
      for (double& key : keys) key = length(key);
    }
  }
  /// About the key of `factor` times the distance.
  double scaled_key(double key, double factor) const noexcept;
  /// The largest key whose distance is at most `radius`, which is 0 or more.
  double key_limit(double radius) const noexcept;

 private:
  double any_key(const double* a, size_t a_step, const double* b, size_t b_step,
                 size_t dim) const noexcept;
  double arc(double chord) const noexcept;

  MetricKind kind_ = MetricKind::minkowski;
  Norm norm_ = Norm::l2;
  bool has_squared_keys_ = true;
  double p_ = 2;
  double sphere_radius_ = 0;
  std::vector<double> parameters_;
  std::vector<double> finite_periods_;
  std::shared_ptr<const Lattice> lattice_;
};

}  // namespace kith::impl
