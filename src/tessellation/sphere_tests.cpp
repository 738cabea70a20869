#include "tessellation/sphere_tests.hpp"

#include "core/limits.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tessellation/sphere_tests.cpp"
#include <hwy/foreach_target.h>

#include "tessellation/lane_vectors-inl.hpp"
#include "tessellation/wide-inl.hpp"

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

// Puts the query for the infinite site, which makes the depth 0.
HWY_INLINE void copy_finite(const Corners& corners, uint32_t query, Corners& copy) {
  const hn::CappedTag<uint32_t, 4> words;
  const auto infinite = hn::Set(words, infinite_site);
  for (size_t i = 0; i < 4; i += hn::MaxLanes(words)) {
    const auto sites = hn::LoadU(words, &corners[i]);
    hn::StoreU(hn::IfThenElse(hn::Eq(sites, infinite), hn::Set(words, query), sites), words,
               &copy[i]);
  }
}

// `points` and `radii` have the corners and then the query.
HWY_INLINE void find_rectangles(const LaneVector3 (&points)[5], const Vec* radii, int64_t* found) {
  const auto& [a, b, c, d, q] = points;
  IntegerVec all = hn::And(splat_id((1 << std::size(rectangles)) - 1),
                           rectangles_along({a.x, b.x, c.x, d.x, q.x}));
  all = hn::And(all, rectangles_along({a.y, b.y, c.y, d.y, q.y}));
  all = hn::And(all, rectangles_along({a.z, b.z, c.z, d.z, q.z}));
  if (radii != nullptr)
    all = hn::And(all, rectangles_along({radii[0], radii[1], radii[2], radii[3], radii[4]}));
  hn::StoreU(all, integers, found);
}

HWY_INLINE Vec depth_of(const LaneVector3 (&steps)[4], const Vec (&lifts)[4]) {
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

// The tests in one vector.
template <bool IsOneSite>
struct Batch {
  HWY_INLINE Batch(const SphereQuestions& questions, size_t first, Corners (&room)[lanes])
      : queries(questions.queries + (IsOneSite ? 0 : first)), corners(room) {
#pragma GCC unroll 8
    for (size_t lane = 0; lane < lanes; ++lane) {
      copy_finite(questions.corners[questions.facets[first + lane] / 4], site(lane, 4),
                  corners[lane]);
    }
    // Loading each corner again is quicker than taking it out of its vector.
    __asm__("" : "+m"(corners));
    judged = (1U << std::min(lanes, questions.count - first)) - 1;
  }

  // The corners are 0 to 3, and the query is 4.
  HWY_INLINE uint32_t site(size_t lane, size_t i) const {
    return i < 4 ? corners[lane][i] : queries[IsOneSite ? 0 : lane];
  }
  HWY_INLINE void gather(const SiteSpan<3>& sites, LaneVector3 (&points)[5]) const {
#pragma GCC unroll 5
    for (size_t i = 0; i < 5; ++i) {
      const auto point = [&](size_t lane) { return sites.points[site(lane, i)].data(); };
      points[i] = IsOneSite && i == 4 ? splat_point(point(0)) : gather_records<3>(point).point;
    }
  }

  const uint32_t* queries;
  Corners (&corners)[lanes];
  unsigned judged;
};

template <bool HasRadii, bool IsOneSite>
SphereVerdicts filter(const SiteSpan<3>& sites, const SphereQuestions& questions) {
  SphereVerdicts verdicts;
  for (size_t first = 0; first < questions.count; first += lanes) {
    Corners corners[lanes];
    const Batch<IsOneSite> batch(questions, first, corners);
    const unsigned judged = batch.judged;
    LaneVector3 points[5];
    batch.gather(sites, points);
    Vec radii[5];
    for (size_t i = 0; HasRadii && i < 5; ++i)
      radii[i] = gather_values([&](size_t lane) { return sites.radii[batch.site(lane, i)]; });
    LaneVector3 steps[4];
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
    for (unsigned rest = IsOneSite ? ties : 0; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const auto [a, b, c] = rectangles[std::countr_zero(static_cast<uint32_t>(found[lane]))];
      const auto row = [&](size_t corner) { return sites.rows[batch.site(lane, corner)]; };
      const bool conflicts = std::min(row(4), row(c)) < std::min(row(a), row(b));
      verdicts.conflicts |= uint64_t{conflicts} << (first + lane);
    }
  }
  return verdicts;
}

// For radii, and for narrow vectors, which would be no quicker than one test at a time.
SphereVerdicts doubt_all(const SiteSpan<3>&, const SphereQuestions& questions) {
  return {0, 0, UINT64_MAX >> (SphereTests::most - questions.count)};
}

#if HWY_MAX_BYTES >= 32
using WideStep = LaneWide<2>[3];

// Returns the lanes in which the steps are right, and none is 0.
HWY_INLINE unsigned find_wide_steps(const LaneVector3 (&points)[5], WideStep (&steps)[4]) {
  const LaneVector3& query = points[4];
  Vec largest = splat(0);
  Vec least = splat(infinity);
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
    const LaneVector3 step = points[i] - query;
    const Vec size = hn::Max(hn::Max(hn::Abs(step.x), hn::Abs(step.y)), hn::Abs(step.z));
    largest = hn::Max(largest, size);
    least = hn::Min(least, size);
  }
  LaneUnit unit(largest);
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; ++i) {
    steps[i][0] = unit.difference(points[i].x, query.x);
    steps[i][1] = unit.difference(points[i].y, query.y);
    steps[i][2] = unit.difference(points[i].z, query.z);
  }
  return bits_of(hn::And(unit.fits(), hn::Gt(least, splat(0))));
}

HWY_INLINE LaneWide<4> minor_of(const WideStep& a, const WideStep& b) {
  return LaneWide<4>::zero().add(a[0], b[1]).add<-1>(a[1], b[0]).carry();
}

// With steps up to 2^56, a minor or a lift is under 2^114 and a weight under 2^171, so their last
// digits fit too.
template <bool IsOneSite>
SphereVerdicts settle(const SiteSpan<3>& sites, const SphereQuestions& questions) {
  SphereVerdicts verdicts;
  for (size_t first = 0; first < questions.count; first += lanes) {
    Corners corners[lanes];
    const Batch<IsOneSite> batch(questions, first, corners);
    LaneVector3 points[5];
    batch.gather(sites, points);
    WideStep steps[4];
    const unsigned settled = batch.judged & find_wide_steps(points, steps);
    verdicts.doubts |= uint64_t{batch.judged & ~settled} << first;
    if (settled == 0) continue;

    const auto& [a, b, c, d] = steps;
    const LaneWide<4> ab = minor_of(a, b);
    const LaneWide<4> ac = minor_of(a, c);
    const LaneWide<4> ad = minor_of(a, d);
    const LaneWide<4> bc = minor_of(b, c);
    const LaneWide<4> bd = minor_of(b, d);
    const LaneWide<4> cd = minor_of(c, d);
    const LaneWide<6> weights[] = {
        LaneWide<6>::zero().add(b[2], cd).add<-1>(c[2], bd).add(d[2], bc).carry(),
        LaneWide<6>::zero().add(c[2], ad).add<-1>(a[2], cd).add<-1>(d[2], ac).carry(),
        LaneWide<6>::zero().add(a[2], bd).add<-1>(b[2], ad).add(d[2], ab).carry(),
        LaneWide<6>::zero().add(b[2], ac).add<-1>(a[2], bc).add<-1>(c[2], ab).carry()};
    auto depth = LaneWide<10>::zero();
#pragma GCC unroll 1
    for (size_t i = 0; i < 4; ++i) {
      const auto& [x, y, z] = steps[i];
      depth.add(LaneWide<4>::zero().add(x, x).add(y, y).add(z, z).carry(), weights[i]);
    }
    depth.carry();
    const unsigned ties = settled & depth.zeros();
    verdicts.conflicts |= uint64_t{settled & ~ties & ~depth.negatives()} << first;
    verdicts.ties |= uint64_t{ties} << first;
    if (ties == 0 || !IsOneSite) continue;

    // The lowest row with any weight decides, and the query's is negative.
    unsigned negatives[4];
    unsigned zeros[4];
    for (size_t i = 0; i < 4; ++i) {
      negatives[i] = weights[i].negatives();
      zeros[i] = weights[i].zeros();
    }
    for (unsigned rest = ties; rest != 0; rest &= rest - 1) {
      const int lane = std::countr_zero(rest);
      const auto row = [&](size_t i) {
        return static_cast<uint64_t>(sites.rows[batch.site(lane, i)]);
      };
      uint64_t lowest = 2 * row(4) + 1;
      for (size_t i = 0; i < 4; ++i) {
        const uint64_t passed_over = uint64_t{zeros[i] >> lane & 1} << 32;
        lowest = std::min(lowest, 2 * (row(i) + passed_over) + (negatives[i] >> lane & 1));
      }
      verdicts.conflicts |= lowest % 2 << (first + lane);
    }
  }
  return verdicts;
}
#endif

template <bool IsOneSite>
SphereTests choose_tests(bool has_radii) {
  if (has_radii) return {filter<true, IsOneSite>, doubt_all};
#if HWY_MAX_BYTES >= 32
  return {filter<false, IsOneSite>, settle<IsOneSite>};
#else
  return {filter<false, IsOneSite>, doubt_all};
#endif
}

}  // namespace

SphereTests sphere_tests(bool has_radii, bool is_one_site) {
  return is_one_site ? choose_tests<true>(has_radii) : choose_tests<false>(has_radii);
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

SphereTests SphereTests::of_one_site(const Job& job, const SiteSpan<3>& sites) noexcept {
  return KITH_KERNEL(job.instruction_set(), sphere_tests)(sites.radii != nullptr, true);
}

SphereTests SphereTests::of_each_site(const Job& job, const SiteSpan<3>& sites) noexcept {
  return KITH_KERNEL(job.instruction_set(), sphere_tests)(sites.radii != nullptr, false);
}

}  // namespace kith::impl
#endif
