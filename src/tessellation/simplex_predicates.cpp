#include "tessellation/simplex_predicates.hpp"

#include "tessellation/long_determinants.hpp"
#include "tessellation/predicates.hpp"
#include "tessellation/wide.hpp"

namespace kith::impl {
namespace {

Point2 planar(const double* point) noexcept { return {point[0], point[1]}; }

// Rows a, b and c of a matrix with three columns.
[[gnu::always_inline]] inline Wide<3> wide_determinant(const int64_t* a, const int64_t* b,
                                                       const int64_t* c) noexcept {
  return WideSum<2>()
      .add(a[2], wide_minor(b[0], b[1], c[0], c[1]))
      .add(b[2], wide_minor(c[0], c[1], a[0], a[1]))
      .add(c[2], wide_minor(a[0], a[1], b[0], b[1]))
      .digits();
}

[[gnu::noinline]] Exact long_determinant(const double* a, const double* b, const double* c,
                                         const double* origin) noexcept {
  const auto step = [&](const double* point) {
    return std::array<Exact, 3>{Exact(point[0]) - origin[0], Exact(point[1]) - origin[1],
                                Exact(point[2]) - origin[2]};
  };
  const auto [ax, ay, az] = step(a);
  const auto [bx, by, bz] = step(b);
  const auto [cx, cy, cz] = step(c);
  return az * (bx * cy - by * cx) + bz * (cx * ay - cy * ax) + cz * (ax * by - ay * bx);
}

int orientation_in_3d(CornerPoints corners) noexcept {
  for (size_t axis = 0; axis < 3; ++axis) {
    const double level = corners[0][axis];
    if (corners[1][axis] == level && corners[2][axis] == level && corners[3][axis] == level) {
      return 0;
    }
  }
  std::array<int64_t, 9> steps;
  if (steps_as_integers<3>(&corners[1], corners[0], wide_factor_bits, steps.data()))
    return sign_of(wide_determinant(&steps[0], &steps[3], &steps[6]));
  std::array<double, 9> ends;
  std::array<double, 9> origins;
  for (size_t i = 0; i < 9; ++i) {
    ends[i] = corners[1 + i / 3][i % 3];
    origins[i] = corners[0][i % 3];
  }
  if (differences_as_integers(ends, origins, wide_factor_bits, steps)) {
    return sign_of(wide_determinant(&steps[0], &steps[3], &steps[6]));
  }
  return sign_of(long_determinant(corners[1], corners[2], corners[3], corners[0]));
}

[[gnu::noinline]] Exact long_sphere_term(CornerPoints corners, const double* query,
                                         const double* radii, size_t i) noexcept {
  const auto square = [](const Exact& value) { return value * value; };
  const auto along = [&](size_t axis) { return square(Exact(corners[i][axis]) - query[axis]); };
  const Exact excess = radii != nullptr ? square(radii[4]) - square(radii[i]) : Exact(0);
  return (along(0) + along(1) + along(2) + excess) *
         long_determinant(corners[i ^ 1], corners[i ^ 2], corners[i ^ 3], query);
}

// After the twelve steps come, for each corner, the two factors of a difference of squared radii.
template <bool HasRadii>
[[gnu::noinline]] int sphere_side_in_words(const int64_t* steps) noexcept {
  const auto minor = [&](size_t i, size_t j) {
    return wide_minor(steps[3 * i], steps[3 * i + 1], steps[3 * j], steps[3 * j + 1]);
  };
  const Wide<2> ab = minor(0, 1);
  const Wide<2> ac = minor(0, 2);
  const Wide<2> ad = minor(0, 3);
  const Wide<2> bc = minor(1, 2);
  const Wide<2> bd = minor(1, 3);
  const Wide<2> cd = minor(2, 3);
  const auto [a, b, c, d] = std::array{steps[2], steps[5], steps[8], steps[11]};
  const Wide<3> weights[] = {WideSum<2>().add(b, cd).add(-c, bd).add(d, bc).digits(),
                             WideSum<2>().add(-a, cd).add(c, ad).add(-d, ac).digits(),
                             WideSum<2>().add(a, bd).add(-b, ad).add(d, ab).digits(),
                             WideSum<2>().add(-a, bc).add(b, ac).add(-c, ab).digits()};
  WideSum<4> depth;
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
    WideSum<1> lift;
    for (size_t axis = 0; axis < 3; ++axis) lift.add(steps[3 * i + axis], {steps[3 * i + axis]});
    if constexpr (HasRadii) lift.add(steps[12 + i], {steps[16 + i]});
    depth.add(lift.digits(), weights[i]);
  }
  return sign_of(depth.digits());
}

template <bool HasRadii>
[[gnu::noinline]] int sphere_side_in_3d(CornerPoints corners, const double* query,
                                        const double* radii) noexcept {
  constexpr size_t count = HasRadii ? 20 : 12;
  std::array<double, count> ends;
  std::array<double, count> origins;
  for (size_t i = 0; i < 4; ++i) {
    std::copy_n(corners[i], 3, &ends[3 * i]);
    std::copy_n(query, 3, &origins[3 * i]);
    if constexpr (HasRadii) {
      const bool differs = radii[i] != radii[4];
      ends[12 + i] = ends[16 + i] = differs ? radii[4] : 0;
      origins[12 + i] = differs ? radii[i] : 0;
      origins[16 + i] = -origins[12 + i];
    }
  }
  std::array<int64_t, count> steps;
  if (!differences_as_integers(ends, origins, wide_factor_bits, steps)) {
    const auto term = [&](size_t i) { return long_sphere_term(corners, query, radii, i); };
    return sign_of(term(0) + term(1) + term(2) + term(3));
  }
  return sphere_side_in_words<HasRadii>(steps.data());
}

}  // namespace

int exact_orientation(CornerPoints corners) {
  if (corners.size() == 4) return orientation_in_3d(corners);
  if (corners.size() == 3) {
    return exact_orientation(planar(corners[0]), planar(corners[1]), planar(corners[2]));
  }
  return long_orientation(corners);
}

int exact_sphere_side(CornerPoints corners, const double* query, const double* radii) {
  if (corners.size() == 4) {
    if (int64_t steps[12];
        radii == nullptr && steps_as_integers<4>(corners.data(), query, wide_factor_bits, steps)) {
      return sphere_side_in_words<false>(steps);
    }
    return radii != nullptr ? sphere_side_in_3d<true>(corners, query, radii)
                            : sphere_side_in_3d<false>(corners, query, radii);
  }
  if (corners.size() == 3 && radii == nullptr) {
    return circle_side(planar(corners[0]), planar(corners[1]), planar(corners[2]), planar(query));
  }
  return long_sphere_side(corners, query, radii);
}

template <size_t Dim>
std::array<double, Dim + 1> SimplexTest<Dim>::outlined_cofactors(const Steps& steps) noexcept {
  return cofactors(steps);
}

template std::array<double, 3> SimplexTest<2>::outlined_cofactors(const Steps&) noexcept;
template std::array<double, 4> SimplexTest<3>::outlined_cofactors(const Steps&) noexcept;
template std::array<double, 5> SimplexTest<4>::outlined_cofactors(const Steps&) noexcept;
template std::array<double, 6> SimplexTest<5>::outlined_cofactors(const Steps&) noexcept;
template std::array<double, 7> SimplexTest<6>::outlined_cofactors(const Steps&) noexcept;

}  // namespace kith::impl
