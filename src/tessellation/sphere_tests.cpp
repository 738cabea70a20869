#include "tessellation/sphere_tests.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tessellation/sphere_tests.cpp"
#include <hwy/foreach_target.h>

#include "tessellation/lane_points-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

using Corners = SimplexMesh<3>::Corners;
static_assert(lanes <= SphereTests::padding);

// The corners that may make a rectangle with the query: a and b beside it, and c across from it.
struct Rectangle {
  uint8_t a;
  uint8_t b;
  uint8_t c;
};
constexpr Rectangle rectangles[] = {{0, 1, 2}, {0, 1, 3}, {0, 2, 1}, {0, 2, 3},
                                    {0, 3, 1}, {0, 3, 2}, {1, 2, 0}, {1, 2, 3},
                                    {1, 3, 0}, {1, 3, 2}, {2, 3, 0}, {2, 3, 1}};

// On one axis, rectangle r needs q = a and b = c, which is bit r, or else q = b and a = c, which is
// bit 16 + r. Entry i, j holds the bits that need corners i and j to be equal; the query is 4.
constexpr auto needs = [] {
  std::array<std::array<int64_t, 5>, 5> bits{};
  for (size_t r = 0; r < std::size(rectangles); ++r) {
    const auto [a, b, c] = rectangles[r];
    bits[a][4] |= 1 << r;
    bits[std::min(b, c)][std::max(b, c)] |= 1 << r;
    bits[b][4] |= 1 << (16 + r);
    bits[std::min(a, c)][std::max(a, c)] |= 1 << (16 + r);
  }
  return bits;
}();

// The rectangles that five values on one axis allow, in the low 16 bits.
HWY_INLINE IntegerVec rectangles_along(const Vec (&values)[5]) {
  IntegerVec unmet = hn::Zero(integers);
#pragma GCC unroll 4
  for (size_t j = 1; j < 5; ++j) {
#pragma GCC unroll 4
    for (size_t i = 0; i < j; ++i) {
      const auto are_equal = hn::RebindMask(integers, hn::Eq(values[i], values[j]));
      unmet = hn::Or(unmet, hn::IfThenZeroElse(are_equal, splat_id(needs[i][j])));
    }
  }
  return hn::Not(hn::And(unmet, hn::ShiftRight<16>(unmet)));
}

// Takes off the mark of removal, and puts the query for the infinite site, which makes the depth 0.
HWY_INLINE void copy_finite(const Corners& corners, uint32_t query, Corners& copy) {
  const hn::CappedTag<uint32_t, 4> words;
  const auto infinite = hn::Set(words, infinite_site);
  for (size_t i = 0; i < 4; i += hn::MaxLanes(words)) {
    const auto sites = hn::And(hn::LoadU(words, &corners[i]), infinite);
    hn::StoreU(hn::IfThenElse(hn::Eq(sites, infinite), hn::Set(words, query), sites), words,
               &copy[i]);
  }
}

// `points` and `radii` have the corners and then the query.
HWY_INLINE void find_rectangles(const LanePoints (&points)[5], const Vec* radii, int64_t* found) {
  const auto& [a, b, c, d, q] = points;
  IntegerVec all = hn::And(splat_id((1 << std::size(rectangles)) - 1),
                           rectangles_along({a.x, b.x, c.x, d.x, q.x}));
  all = hn::And(all, rectangles_along({a.y, b.y, c.y, d.y, q.y}));
  all = hn::And(all, rectangles_along({a.z, b.z, c.z, d.z, q.z}));
  if (radii != nullptr)
    all = hn::And(all, rectangles_along({radii[0], radii[1], radii[2], radii[3], radii[4]}));
  hn::StoreU(all, integers, found);
}

HWY_INLINE Vec depth_of(const LanePoints (&steps)[4], const Vec (&lifts)[4]) {
  const auto& [a, b, c, d] = steps;
  const Vec ab = a.x * b.y - a.y * b.x;
  const Vec ac = a.x * c.y - a.y * c.x;
  const Vec ad = a.x * d.y - a.y * d.x;
  const Vec bc = b.x * c.y - b.y * c.x;
  const Vec bd = b.x * d.y - b.y * d.x;
  const Vec cd = c.x * d.y - c.y * d.x;
  return ((b.z * cd - c.z * bd + d.z * bc) * lifts[0] -
          (a.z * cd - c.z * ad + d.z * ac) * lifts[1]) +
         ((a.z * bd - b.z * ad + d.z * ab) * lifts[2] -
          (a.z * bc - b.z * ac + c.z * ab) * lifts[3]);
}

template <bool HasRadii, bool IsOneSite>
SphereVerdicts test_spheres(const SiteSpan<3>& sites, const Corners* all_corners,
                                       const uint32_t* facets, size_t count,
                                       const uint32_t* queries) {
  SphereVerdicts verdicts;
  for (size_t first = 0; first < count; first += lanes) {
    const auto query = [&](size_t lane) { return queries[IsOneSite ? 0 : first + lane]; };
    Corners corners[lanes];
    unsigned removed = 0;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < lanes; ++lane) {
      const Corners& marked = all_corners[facets[first + lane] / 4];
      removed |= marked[0] / removed_bit << lane;
      copy_finite(marked, query(lane), corners[lane]);
    }
    // Loading each corner again is quicker than taking it out of its vector.
    __asm__("" : "+m"(corners));
    const unsigned judged = ~removed & ((1U << std::min(lanes, count - first)) - 1);

    LanePoints points[5];
    Vec radii[5];
#pragma GCC unroll 5
    for (size_t i = 0; i < 5; ++i) {
      const auto site = [&](size_t lane) { return i < 4 ? corners[lane][i] : query(lane); };
      const auto point = [&](size_t lane) { return sites.points[site(lane)].data(); };
      points[i] = IsOneSite && i == 4 ? splat_point(point(0)) : gather_records<3>(point).point;
      if constexpr (HasRadii)
        radii[i] = gather_values([&](size_t lane) { return sites.radii[site(lane)]; });
    }
    LanePoints steps[4];
    Vec lifts[4];
    Vec sizes[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) {
      steps[i] = points[i] - points[4];
      lifts[i] = dot(steps[i], steps[i]);
      sizes[i] = lifts[i] + splat(SimplexTest<3>::lift_floor);
      if constexpr (HasRadii) {
        const Vec excess = (radii[4] - radii[i]) * (radii[4] + radii[i]);
        lifts[i] = lifts[i] + excess;
        sizes[i] = sizes[i] + hn::Abs(excess);
      }
    }
    const Vec depth = depth_of(steps, lifts);
    const Vec product = sizes[0] * sizes[1] * sizes[2] * sizes[3];
    const Vec total = (sizes[0] + sizes[1]) + (sizes[2] + sizes[3]);
    const unsigned known =
        bits_of(hn::Gt(depth * depth, product * total * splat(SimplexTest<3>::doubt)));
    verdicts.conflicts |= uint64_t{bits_of(hn::Gt(depth, splat(0))) & known & judged} << first;
    if ((judged & ~known) == 0) continue;

    int64_t found[lanes];
    find_rectangles(points, HasRadii ? radii : nullptr, found);
    const unsigned ties =
        judged & ~bits_of(hn::RebindMask(doubles, hn::Eq(hn::LoadU(integers, found), splat_id(0))));
    verdicts.ties |= uint64_t{ties} << first;
    verdicts.doubts |= uint64_t{judged & ~known & ~ties} << first;
    for (unsigned rest = ties; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const auto [a, b, c] = rectangles[std::countr_zero(static_cast<uint32_t>(found[lane]))];
      const auto row = [&](size_t corner) { return sites.rows[corners[lane][corner]]; };
      const bool conflicts = std::min(sites.rows[query(lane)], row(c)) < std::min(row(a), row(b));
      verdicts.conflicts |= uint64_t{conflicts} << (first + lane);
    }
  }
  return verdicts;
}

}  // namespace

SphereTests::Kernel* choose_sphere_kernel(bool has_radii, bool is_one_site) {
  if (has_radii) return is_one_site ? test_spheres<true, true> : test_spheres<true, false>;
  return is_one_site ? test_spheres<false, true> : test_spheres<false, false>;
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

SphereTests::SphereTests(const Job& job, bool has_radii) noexcept
    : of_one_site(KITH_KERNEL(job.instruction_set(), choose_sphere_kernel)(has_radii, true)),
      of_each_site(KITH_KERNEL(job.instruction_set(), choose_sphere_kernel)(has_radii, false)) {}

}  // namespace kith::impl
#endif
