// The half-spaces that bound one site's cell in 3-D, and exact answers about where they meet.
#pragma once

#include <array>
#include <cstdint>

namespace kith::impl {

template <class Number>
using Vector3 = std::array<Number, 3>;
using Point3 = Vector3<double>;

template <class Number>
Number dot(const Vector3<Number>& a, const Vector3<Number>& b) noexcept {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

template <class Number>
Vector3<Number> cross(const Vector3<Number>& a, const Vector3<Number>& b) noexcept {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

/// A *bound* is the number of another site, for the half-space nearer to `site` than to it, or
/// -1 - i for the inside of the wall that `box[i]` gives. A vertex is three bounds, listed
/// counter-clockwise as seen from outside the cell.
struct HalfSpaces {
  using Vertex = std::array<int32_t, 3>;

  /// 1, 0 or -1 as the vertex is outside, on or inside the wall that `box[wall]` gives.
  int side_of(const Vertex& vertex, int32_t wall) const noexcept;
  /// The vertex less the site, to within a few units in the last place of each coordinate.
  Point3 offset_of(const Vertex& vertex) const noexcept;

  const Point3* points;
  const double* radii;  // null, or by site, and then nearness is by power
  const double* box;
  uint32_t site;
};

}  // namespace kith::impl
