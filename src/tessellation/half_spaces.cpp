#include "tessellation/half_spaces.hpp"

#include "tessellation/wide.hpp"

namespace kith::impl {
namespace {

// The half-space normal . (2 x) <= offset, with the site as origin.
struct Plane {
  Vector3<Exact> normal;
  Exact offset;
};

[[gnu::noinline]] Plane plane_of(const HalfSpaces& cell, int32_t bound) noexcept {
  const Point3& site = cell.points[cell.site];
  if (bound < 0) {
    const int32_t wall = -1 - bound;
    const auto outwards = [&](int32_t axis) {
      return wall % 3 != axis ? 0.0 : wall < 3 ? -1.0 : 1.0;
    };
    return {{outwards(0), outwards(1), outwards(2)},
            (Exact(cell.box[wall]) - site[wall % 3]) * (2 * outwards(wall % 3))};
  }
  const auto along = [&](size_t axis) { return Exact(cell.points[bound][axis]) - site[axis]; };
  const Vector3<Exact> step = {along(0), along(1), along(2)};
  if (cell.radii == nullptr) return {step, dot(step, step)};
  const Exact own = cell.radii[cell.site];
  return {step, dot(step, step) + (own - cell.radii[bound]) * (own + cell.radii[bound])};
}

// By Cramer's rule, twice the vertex is `scaled` / `weight`, and the weight is positive.
struct Intersection {
  Vector3<Exact> scaled;
  Exact weight;
};

[[gnu::noinline]] Intersection intersect(const HalfSpaces& cell,
                                         const HalfSpaces::Vertex& vertex) noexcept {
  const Plane a = plane_of(cell, vertex[0]);
  const Plane b = plane_of(cell, vertex[1]);
  const Plane c = plane_of(cell, vertex[2]);
  const Vector3<Exact> bc = cross(b.normal, c.normal);
  const Vector3<Exact> ca = cross(c.normal, a.normal);
  const Vector3<Exact> ab = cross(a.normal, b.normal);
  const auto along = [&](size_t axis) {
    return a.offset * bc[axis] + b.offset * ca[axis] + c.offset * ab[axis];
  };
  return {{along(0), along(1), along(2)}, dot(a.normal, bc)};
}

// The same, in a unit of length.
struct WideIntersection {
  std::array<Wide<4>, 3> scaled;
  Wide<3> weight;
  double unit;
  int64_t wall_step;
};

// The same rule for three bisectors whose steps fit in machine words, as in a crystal. After the
// nine steps come the two factors of each difference of squared radii, and then the step from
// `from` to `wall`.
template <bool HasRadii>
bool intersect_in_words(const HalfSpaces& cell, const HalfSpaces::Vertex& vertex, double from,
                        double wall, WideIntersection& point) noexcept {
  constexpr size_t count = HasRadii ? 16 : 10;
  std::array<double, count> ends;
  std::array<double, count> origins;
  for (size_t i = 0; i < 3; ++i) {
    std::ranges::copy(cell.points[vertex[i]], &ends[3 * i]);
    std::ranges::copy(cell.points[cell.site], &origins[3 * i]);
    if constexpr (HasRadii) {
      const bool differs = cell.radii[vertex[i]] != cell.radii[cell.site];
      ends[9 + i] = ends[12 + i] = differs ? cell.radii[cell.site] : 0;
      origins[9 + i] = differs ? cell.radii[vertex[i]] : 0;
      origins[12 + i] = -origins[9 + i];
    }
  }
  ends.back() = wall;
  origins.back() = from;
  std::array<int64_t, count> steps;
  if (!differences_as_integers(ends, origins, wide_factor_bits, steps)) return false;

  std::array<WideSum<3>, 3> scaled;
  WideSum<2> weight;
#pragma GCC unroll 3
  for (size_t i = 0; i < 3; ++i) {
    const int64_t* a = &steps[3 * i];
    const int64_t* b = &steps[3 * ((i + 1) % 3)];
    const int64_t* c = &steps[3 * ((i + 2) % 3)];
    WideSum<1> lift;
    for (size_t axis = 0; axis < 3; ++axis) lift.add(a[axis], {a[axis]});
    if constexpr (HasRadii) lift.add(steps[9 + i], {steps[12 + i]});
#pragma GCC unroll 3
    for (size_t axis = 0; axis < 3; ++axis) {
      const size_t next = (axis + 1) % 3;
      const size_t last = (axis + 2) % 3;
      const Wide<2> minor = wide_minor(b[next], b[last], c[next], c[last]);
      scaled[axis].add(lift.digits(), minor);
      if (i == 0) weight.add(a[axis], minor);
    }
  }
  const size_t moved = steps[0] != 0 ? 0 : steps[1] != 0 ? 1 : 2;
  point = {{scaled[0].digits(), scaled[1].digits(), scaled[2].digits()},
           weight.digits(),
           (ends[moved] - origins[moved]) / static_cast<double>(steps[moved]),
           steps.back()};
  return true;
}

bool intersect_in_words(const HalfSpaces& cell, const HalfSpaces::Vertex& vertex, double from,
                        double wall, WideIntersection& point) noexcept {
  return std::ranges::min(vertex) >= 0 &&
         (cell.radii != nullptr ? intersect_in_words<true>(cell, vertex, from, wall, point)
                                : intersect_in_words<false>(cell, vertex, from, wall, point));
}

}  // namespace

int HalfSpaces::side_of(const Vertex& vertex, int32_t wall) const noexcept {
  const size_t axis = wall % 3;
  if (WideIntersection point;
      intersect_in_words(*this, vertex, points[site][axis], box[wall], point)) {
    const auto [low, middle, high] = point.weight;
    WideSum<4> excess;
    excess.add(1, point.scaled[axis]).add(-2 * point.wall_step, {low, middle, high, 0});
    return wall < 3 ? -sign_of(excess.digits()) : sign_of(excess.digits());
  }
  const Intersection point = intersect(*this, vertex);
  const Plane plane = plane_of(*this, -1 - wall);
  return sign_of(dot(plane.normal, point.scaled) - plane.offset * point.weight);
}

Point3 HalfSpaces::offset_of(const Vertex& vertex) const noexcept {
  Point3 offset;
  if (WideIntersection point; intersect_in_words(*this, vertex, 0, 0, point)) {
    const double divisor = 2 * to_double(point.weight);
    for (size_t axis = 0; axis < 3; ++axis)
      offset[axis] = to_double(point.scaled[axis]) / divisor * point.unit;
    return offset;
  }
  const Intersection point = intersect(*this, vertex);
  const Exact weight = point.weight + point.weight;
  for (size_t axis = 0; axis < 3; ++axis)
    offset[axis] = rounded_quotient(point.scaled[axis], weight);
  return offset;
}

}  // namespace kith::impl
