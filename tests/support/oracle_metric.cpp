#include "support/oracle_metric.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace kith::test {
namespace {

// Whole quarter turns are taken out exactly and applied as rotations.
std::array<double, 2> cosine_sine(double degrees) {
  double angle = std::remainder(degrees, 360);
  if (angle == -180) angle = 180;
  const long quarters = std::lround(angle / 90);
  const double rest = (angle - 90 * static_cast<double>(quarters)) * (std::numbers::pi / 180);
  std::array<double, 2> direction{std::cos(rest), std::sin(rest)};
  for (long turn = 0; turn < (quarters + 4) % 4; ++turn) direction = {-direction[1], direction[0]};
  return direction;
}

std::array<double, 3> unit_vector(const double* place) {
  const auto latitude = cosine_sine(place[0]);
  const auto longitude = cosine_sine(place[1]);
  return {latitude[0] * longitude[0], latitude[0] * longitude[1], latitude[1]};
}

double wrapped(double value, double period) {
  if (std::isinf(period)) return value;
  const double rest = std::fmod(value, period);
  const double inside = rest < 0 ? rest + period : rest;
  return inside == period ? 0 : inside;
}

}  // namespace

std::string OracleMetric::name() const {
  if (sphere_radius != 0) return "great-circle";
  return (periods.empty() ? "L" : "periodic L") + std::to_string(p);
}

Metric OracleMetric::handle() const {
  if (sphere_radius != 0) return Metric::great_circle(sphere_radius);
  return periods.empty() ? Metric::minkowski(p) : Metric::periodic(p, periods);
}

double OracleMetric::key(const double* a, const double* b, size_t dim) const {
  if (sphere_radius != 0) {
    return OracleMetric().key(unit_vector(a).data(), unit_vector(b).data(), 3);
  }
  const auto gap = [&](size_t axis) {
    if (periods.empty()) return std::abs(a[axis] - b[axis]);
    const double period = periods[axis];
    const double direct = std::abs(wrapped(a[axis], period) - wrapped(b[axis], period));
    return std::min(direct, period - direct);
  };
  const auto sum_of = [&](auto term) {
    double sum = 0;
    for (size_t axis = 0; axis < dim; ++axis) sum += term(gap(axis));
    return sum;
  };
  if (p == 1) return sum_of([](double side) { return side; });
  if (p == 2) return sum_of([](double side) { return side * side; });
  double largest = 0;
  for (size_t axis = 0; axis < dim; ++axis) largest = std::max(largest, gap(axis));
  if (std::isinf(p) || largest == 0) return largest;
  const double sum = sum_of([&](double side) { return std::pow(side, p); });
  if (sum >= 1e-290 && sum <= 1e290) return std::pow(sum, 1 / p);
  return largest *
         std::pow(sum_of([&](double side) { return std::pow(side / largest, p); }), 1 / p);
}

double OracleMetric::distance_of(double key) const {
  if (p != 2 || std::isinf(key)) return key;
  if (sphere_radius == 0) return std::sqrt(key);
  return 2 * sphere_radius * std::asin(std::min(1.0, std::sqrt(key) / 2));
}

std::vector<OracleMetric> all_metrics(size_t dim) {
  std::vector<double> periods(dim);
  for (size_t axis = 0; axis < dim; ++axis)
    periods[axis] = std::array{1.0, 5.0, HUGE_VAL}[axis % 3];
  return {{2},          {1},          {HUGE_VAL},          {1.5},         {3},
          {2, periods}, {1, periods}, {HUGE_VAL, periods}, {2.5, periods}};
}

}  // namespace kith::test
