#include "tessellation/cell_kernels.hpp"

#include "core/limits.hpp"
#include "tessellation/predicates.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tessellation/cell_kernels.cpp"
#include <hwy/foreach_target.h>

#include "tessellation/lane_vectors-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

static_assert(lanes <= CellKernels::padding);

// Lanes past the end repeat the last item.
struct Batch {
  HWY_INLINE size_t operator()(size_t lane) const { return std::min(first + lane, count - 1); }

  size_t first;
  size_t count;
};

HWY_INLINE double largest_lane(Vec values) { return -hn::GetLane(least_of_lanes(hn::Neg(values))); }

HWY_INLINE LaneVector3 steps_to(const HalfSpaces& cell, const int32_t* sites, const Batch& at) {
  const auto point = [&](size_t lane) { return cell.points[sites[at(lane)]].data(); };
  return gather_records<3>(point).point - splat_point(cell.points[cell.site].data());
}

// A power of two rounds nothing, so a lattice of whole numbers gets the nearest vertices. A step
// too short to scale gets no normal, and so no determinant.
HWY_INLINE LaneQuads bisector(const LaneVector3& step, bool has_radii, Vec own, Vec other) {
  const Vec norm = l1_norm(step);
  const IntegerVec exponent = hn::And(hn::BitCast(integers, norm), splat_id(int64_t{2047} << 52));
  const Vec scale =
      hn::IfThenElseZero(hn::Gt(norm, splat(0x1p-900)),
                         hn::BitCast(doubles, splat_id(int64_t{2045} << 52) - exponent));
  const LaneVector3 normal = step * scale;
  const Vec offset = dot(normal, step) * splat(0.5);
  if (!has_radii) return {normal, offset};
  return {normal, offset + (own - other) * scale * (own + other) * splat(0.5)};
}

// The slack is -1 unless the determinant passes `least` and the vertex is finite.
HWY_INLINE LaneQuads meet(const LaneQuads& a, const LaneQuads& b, const LaneQuads& c, Vec steps,
                          double least) {
  const LaneVector3 bc = cross(b.point, c.point);
  const LaneVector3 sum =
      bc * a.fourth + cross(c.point, a.point) * b.fourth + cross(a.point, b.point) * c.fourth;
  const Vec determinant = dot(a.point, bc);
  const LaneVector3 vertex = {sum.x / determinant, sum.y / determinant, sum.z / determinant};
  const Vec length = l1_norm(vertex);
  const Vec slack = splat(0x1p-46) * (length + steps) / determinant + splat(underflow_margin);
  const Mask is_sound = hn::And(hn::Gt(determinant, splat(least)), hn::Lt(length, splat(infinity)));
  return {vertex, hn::IfThenElse(is_sound, slack, splat(-1))};
}

bool rank_sites(const HalfSpaces& cell, const int32_t* sites, size_t count, int64_t* keys,
                int64_t* ranks) {
  for (size_t first = 0; first < count; first += lanes) {
    const LaneVector3 step = steps_to(cell, sites, {first, count});
    const auto bits = hn::BitCast(hn::RebindToUnsigned<Doubles>(), dot(step, step));
    hn::StoreU(hn::BitCast(integers, hn::ShiftRight<10>(bits)), integers, keys + first);
  }
  if (count > 32 + 16 * lanes) return false;
  // Counting has no branch to mispredict. The number is the last bit of each comparison.
  for (size_t first = 0; first < count; first += lanes) {
    const IntegerVec key = hn::LoadU(integers, keys + first);
    const Vec site = load_rows(sites + first);
    IntegerVec rank = hn::Zero(integers);
    for (size_t other = 0; other < count; ++other) {
      const auto is_lower = hn::RebindMask(integers, hn::Lt(splat(sites[other]), site));
      const IntegerVec limit = hn::IfThenElse(is_lower, key + splat_id(1), key);
      rank = hn::IfThenElse(hn::Lt(splat_id(keys[other]), limit), rank + splat_id(1), rank);
    }
    hn::StoreU(rank, integers, ranks + first);
  }
  return true;
}

double describe_planes(const HalfSpaces& cell, const int32_t* sites, size_t count, Quad* planes) {
  const bool has_radii = cell.radii != nullptr;
  const Vec own = splat(has_radii ? cell.radii[cell.site] : 0);
  Vec longest = splat(0);
  for (size_t first = 0; first < count; first += lanes) {
    const Batch at{first, count};
    const LaneVector3 step = steps_to(cell, sites, at);
    Vec other = own;
    if (has_radii) {
      other = gather_values([&](size_t lane) { return cell.radii[sites[at(lane)]]; });
      longest = hn::Max(longest, l1_norm(step));
    }
    const auto [normal, offset] = bisector(step, has_radii, own, other);
    store_records(normal, offset, planes[first].data());
  }
  return has_radii ? 3 * largest_lane(longest) : 0;
}

CellKernels::Placed place_vertices(const Quad* planes, double steps, const Trio* trios,
                                   size_t count, Quad* vertices) {
  Vec largest = splat(0);
  Vec least_slack = splat(0);
  for (size_t first = 0; first < count; first += lanes) {
    const Batch at{first, count};
    const auto plane = [&](size_t i) KITH_INLINE_LAMBDA {
      return gather_records<4>([&](size_t lane) { return planes[trios[at(lane)][i]].data(); });
    };
    const auto [vertex, slack] = meet(plane(0), plane(1), plane(2), splat(steps), 0x1p-16);
    store_records(vertex, slack, vertices[first].data());
    largest =
        hn::Max(hn::Max(largest, hn::Abs(vertex.x)), hn::Max(hn::Abs(vertex.y), hn::Abs(vertex.z)));
    least_slack = hn::Min(least_slack, slack);
  }
  return {largest_lane(largest), any(hn::Lt(least_slack, splat(0)))};
}

HWY_INLINE void add_quad(const double* term, Quad& sum) {
  const hn::CappedTag<double, 4> tag;
#pragma GCC unroll 4
  for (size_t i = 0; i < 4; i += hn::MaxLanes(tag))
    hn::StoreU(hn::LoadU(tag, &sum[i]) + hn::LoadU(tag, term + i), tag, &sum[i]);
}

Quad measure_fans(const CellKernels::Fans& fans, const Quad& apex) {
  const auto [vertices, triangles, count, face_count, unit, sums, areas] = fans;
  std::fill_n(sums, face_count, Quad{});
  const Vec scale = splat(1 / unit);
  Quad mass{};
  for (size_t first = 0; first < count; first += lanes) {
    const Batch at{first, count};
    const auto corner = [&](size_t i) KITH_INLINE_LAMBDA {
      const auto vertex = [&](size_t lane) {
        return fans.vertices[fans.triangles[at(lane)][i]].data();
      };
      return gather_records<4>(vertex).point;
    };
    const LaneVector3 hub = corner(0);
    const LaneVector3 rise = (hub - splat_point(apex.data())) * scale;
    const LaneVector3 last_spoke = (corner(1) - hub) * scale;
    const LaneVector3 spoke = (corner(2) - hub) * scale;
    const LaneVector3 triangle = cross(last_spoke, spoke);
    const Vec six_volume = hn::Abs(dot(triangle, rise));
    HWY_ALIGN double area_terms[4 * lanes];
    HWY_ALIGN double mass_terms[4 * lanes];
    store_records(triangle, six_volume, area_terms);
    store_records((rise * splat(3) + last_spoke + spoke) * six_volume, six_volume, mass_terms);
    for (size_t lane = 0; lane < std::min(lanes, count - first); ++lane) {
      add_quad(area_terms + 4 * lane, sums[triangles[first + lane][3]]);
      add_quad(mass_terms + 4 * lane, mass);
    }
  }
  for (size_t first = 0; first < face_count; first += lanes) {
    const Batch at{first, face_count};
    const LaneVector3 area =
        gather_records<4>([&](size_t lane) { return fans.sums[at(lane)].data(); }).point;
    hn::StoreU(hn::Sqrt(dot(area, area)) * splat(0.5) * splat(unit) * splat(unit), doubles,
               areas + first);
  }
  return mass;
}

// With a determinant over 2^-40, M is off by under 2^-6 of itself, which the slack can spare.
CellKernels::Centres locate_centres(const SiteSpan<3>& sites, const double* box,
                                    const Trio* corners, size_t count) {
  const bool has_radii = sites.radii != nullptr;
  CellKernels::Centres centres{};
  for (size_t first = 0; first < count; first += lanes) {
    const Batch at{first, count};
    LaneVector3 points[4];
    Vec radii[4];
    LaneQuads planes[4];
    Vec steps = splat(0);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; ++i) {
      const auto site = [&](size_t lane) { return corners[at(lane)][i]; };
      points[i] =
          gather_records<3>([&](size_t lane) { return sites.points[site(lane)].data(); }).point;
      radii[i] = has_radii ? gather_values([&](size_t lane) { return sites.radii[site(lane)]; })
                           : splat(0);
      if (i == 0) continue;
      planes[i] = bisector(points[i] - points[0], has_radii, radii[0], radii[i]);
      if (has_radii) steps = steps + l1_norm(points[i] - points[0]);
    }
    const auto [centre, slack] = meet(planes[1], planes[2], planes[3], steps, 0x1p-40);
    const LaneVector3 above = centre - (splat_point(box) - points[0]);
    const LaneVector3 below = (splat_point(box + 3) - points[0]) - centre;
    const Vec depth = hn::Min(hn::Min(hn::Min(above.x, above.y), hn::Min(above.z, below.x)),
                              hn::Min(below.y, below.z));
    const unsigned in_use = (1U << std::min(lanes, count - first)) - 1;
    const unsigned doubts = bits_of(hn::Lt(slack, splat(0))) & in_use;
    centres.doubts |= uint64_t{doubts} << first;
    centres.inside |= uint64_t{bits_of(hn::Gt(depth, slack)) & in_use & ~doubts} << first;
  }
  return centres;
}

}  // namespace

const CellKernels* cell_kernels() {
  static constexpr CellKernels kernels = {rank_sites, describe_planes, place_vertices, measure_fans,
                                          locate_centres};
  return &kernels;
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

const CellKernels& CellKernels::of(const Job& job) noexcept {
  return *KITH_KERNEL(job.instruction_set(), cell_kernels)();
}

}  // namespace kith::impl
#endif
