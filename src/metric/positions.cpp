// Metric::place: where searches see a point.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "metric/elementary/trigonometry.hpp"
#include "metric/lattice.hpp"
#include "metric/metric.hpp"

namespace kith::impl {
namespace {

struct SineCosine {
  double sine;
  double cosine;
};

// Reduces in degrees, which is exact, so that each pole and the date line have one position.
SineCosine sine_cosine(double degrees) noexcept {
  double reduced = std::abs(degrees) <= 180 ? degrees : std::remainder(degrees, 360);
  if (reduced == -180) reduced = 180;
  const double quadrant = std::round(reduced / 90);
  const double radians = (reduced - 90 * quadrant) * (std::numbers::pi / 180);
  const elementary::Turn turn = elementary::turn_by(radians);
  const double sine = turn.sine.high;
  const double cosine = turn.cosine.high;
  switch (static_cast<int>(quadrant) & 3) {
    case 0:
      return {sine, cosine};
    case 1:
      return {cosine, -sine};
    case 2:
      return {-sine, -cosine};
    default:
      return {-cosine, sine};
  }
}

void place_on_sphere(std::span<const double> coords, double* position) noexcept {
  const SineCosine latitude = sine_cosine(coords[0]);
  const SineCosine longitude = sine_cosine(coords[1]);
  position[0] = latitude.cosine * longitude.cosine;
  position[1] = latitude.cosine * longitude.sine;
  position[2] = latitude.sine;
}

// Dividing by the largest size first keeps the squares in range, and gives all the exact multiples
// of a row one position. The divisions set the pace, so two rows share them, one in each lane. They
// may be the same row.
void place_directions(const double* first, const double* second, size_t dim, double* first_position,
                      double* second_position) noexcept {
  using Two [[gnu::vector_size(16)]] = double;
  Two largest{};
  for (size_t axis = 0; axis < dim; ++axis) {
    const Two sizes{std::abs(first[axis]), std::abs(second[axis])};
    largest = sizes > largest ? sizes : largest;
  }
  Two squares{};
  for (size_t axis = 0; axis < dim; ++axis) {
    const Two values = Two{first[axis], second[axis]} / largest;
    first_position[axis] = values[0];
    second_position[axis] = values[1];
    squares += values * values;
  }
  const Two scales = 1 / Two{std::sqrt(squares[0]), std::sqrt(squares[1])};
  for (size_t axis = 0; axis < dim; ++axis) {
    const Two values = Two{first_position[axis], second_position[axis]} * scales;
    first_position[axis] = values[0];
    second_position[axis] = values[1];
  }
}

// The remainder is exact. It keeps its sign, since adding a period to a negative one would round.
double within_period(double value, double period) noexcept {
  return std::abs(value) < period ? value : std::fmod(value, period);
}

}  // namespace

void Metric::place(std::span<const double> coords, double* position) const noexcept {
  if (is_great_circle()) {
    place_on_sphere(coords, position);
  } else if (is_cosine()) {
    place_directions(coords.data(), coords.data(), coords.size(), position, position);
  } else if (lattice_) {
    lattice_->place(coords.data(), position);
  } else {
    for (size_t axis = 0; axis < coords.size(); ++axis) {
      position[axis] =
          is_periodic() ? within_period(coords[axis], parameters_[axis]) : coords[axis];
    }
  }
}

void Metric::place_rows(const double* coords, size_t count, size_t dim, size_t stride,
                        double* positions) const noexcept {
  size_t row = 0;
  for (; is_cosine() && row + 1 < count; row += 2) {
    place_directions(coords + row * stride, coords + (row + 1) * stride, dim, positions + row * dim,
                     positions + (row + 1) * dim);
  }
  const size_t step = position_dim(dim);
  for (; row < count; ++row) place({coords + row * stride, dim}, positions + row * step);
}

}  // namespace kith::impl
