#include "tessellation/stars.hpp"

#include <numeric>

#include "tessellation/cell_kernels.hpp"
#include "tessellation/sphere_tests.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the Voronoi cells";
constexpr size_t slots_a_task = 2048;

bool has_centre_inside(const CellMesh<3>& mesh, const Trio& corners) noexcept {
  const HalfSpaces cell{mesh.sites.points, mesh.sites.radii, mesh.walls.data(), corners[0]};
  const auto bound = [&](size_t i) { return static_cast<int32_t>(corners[i]); };
  const Quad centre = with_slack(cell.offset_of({bound(1), bound(2), bound(3)}));
  for (size_t axis = 0; axis < 3; ++axis) {
    const double site = cell.points[cell.site][axis];
    if (!(centre[axis] - (cell.box[axis] - site) > centre[3] &&
          (cell.box[3 + axis] - site) - centre[axis] > centre[3])) {
      return false;
    }
  }
  return true;
}

// No point of the box is a guard's, so its tetrahedra need no test.
void mark_exposed(const CellKernels& kernels, const CellMesh<3>& mesh, size_t begin, size_t end,
                  uint8_t* marks) {
  std::fill(marks + 4 * begin, marks + 4 * end, Stars::exposed);
  const size_t first_guard = mesh.sites.count - 4;
  while (begin < end) {
    Trio corners[64];
    size_t slots[64];
    size_t count = 0;
    for (; begin < end && count < 64; ++begin) {
      if (mesh.simplices.corners[begin][0] >= removed_bit) continue;
      const auto [a, b, c, d] = corners[count] = mesh.simplices.corners[begin];
      slots[count] = begin;
      count += std::max(std::max(a, b), std::max(c, d)) < first_guard ? 1 : 0;
    }
    auto [inside, doubts] = kernels.locate_centres(mesh.sites, mesh.walls.data(), corners, count);
    for (; doubts != 0; doubts &= doubts - 1) {
      const int i = std::countr_zero(doubts);
      inside |= uint64_t{has_centre_inside(mesh, corners[i])} << i;
    }
    for (; inside != 0; inside &= inside - 1)
      std::fill_n(marks + 4 * slots[std::countr_zero(inside)], 4, 0);
  }
}

using SphereKernel = decltype(SphereTests::filter);

// Tests the site beyond each of some facets, marks those that tie, and moves those in doubt to the
// front. Returns their number.
size_t mark_ties_by(SphereKernel kernel, const CellMesh<3>& mesh, uint32_t* facets, size_t count,
                    uint8_t* marks) {
  const SimplexMesh<3>& simplices = mesh.simplices;
  if (count != 0) std::fill_n(facets + count, SphereTests::padding, facets[0]);
  size_t doubt_count = 0;
  for (size_t first = 0; first < count; first += SphereTests::most) {
    const size_t size = std::min(SphereTests::most, count - first);
    uint32_t links[SphereTests::most];
    uint32_t queries[SphereTests::most + SphereTests::padding] = {};
    for (size_t i = 0; i < size; ++i) {
      links[i] = simplices.links[facets[first + i] / 4][facets[first + i] % 4];
      queries[i] = simplices.corners[links[i] / 4][links[i] % 4];
    }
    const SphereVerdicts verdicts =
        kernel(mesh.sites, {simplices.corners.data(), facets + first, queries, size});
    for (uint64_t rest = verdicts.ties; rest != 0; rest &= rest - 1) {
      marks[facets[first + std::countr_zero(rest)]] |= Stars::tied;
      marks[links[std::countr_zero(rest)]] |= Stars::tied;
    }
    for (uint64_t rest = verdicts.doubts; rest != 0; rest &= rest - 1)
      facets[doubt_count++] = facets[first + std::countr_zero(rest)];
  }
  return doubt_count;
}

// Each pair of neighbours is tested once, by the thread that has the higher slot. A facet of three
// guards is on the hull.
void mark_ties(const SphereTests& tests, const CellMesh<3>& mesh, size_t begin, size_t end,
               uint8_t* marks) {
  const SimplexMesh<3>& simplices = mesh.simplices;
  const size_t first_guard = mesh.sites.count - 4;
  uint32_t facets[4 * slots_a_task + SphereTests::padding];
  size_t count = 0;
  for (size_t slot = begin; slot < end; ++slot) {
    if (!simplices.is_inner(slot)) continue;
    const Trio& corners = simplices.corners[slot];
    const auto is_site = [&](uint32_t corner) { return corner < first_guard ? 1U : 0U; };
    const unsigned sites =
        is_site(corners[0]) + is_site(corners[1]) + is_site(corners[2]) + is_site(corners[3]);
    for (uint32_t i = 0; i < 4; ++i) {
      facets[count] = static_cast<uint32_t>(4 * slot + i);
      count += static_cast<size_t>(simplices.links[slot][i] < 4 * slot) &
               static_cast<size_t>(sites != is_site(corners[i]));
    }
  }
  count = mark_ties_by(tests.filter, mesh, facets, count, marks);
  count = mark_ties_by(tests.settle, mesh, facets, count, marks);
  for (const uint32_t facet : std::span(facets, count)) {
    const uint32_t link = simplices.links[facet / 4][facet % 4];
    const auto is_on = [](const SimplexTest<3>& test) { return test.exact_side() == 0; };
    if (mesh.sites.test(simplices.corners[facet / 4], simplices.corners[link / 4][link % 4],
                        is_on)) {
      marks[facet] |= Stars::tied;
      marks[link] |= Stars::tied;
    }
  }
}

}  // namespace

Stars::Stars(Job& job, CellMesh<3>& mesh)
    : facet_marks_(job.array<uint8_t>(4 * mesh.simplices.corners.size(), what)),
      site_marks_(job.array<uint8_t>(mesh.sites.count, what)),
      offsets_(job.array<uint32_t>(mesh.sites.count + 1, what)) {
  const size_t slots = mesh.simplices.corners.size();
  job.for_ranges(slots, slots_a_task, 0.04, [&](size_t begin, size_t end) {
    mark_exposed(CellKernels::of(job), mesh, begin, end, facet_marks_.data());
  });
  if (mesh.simplices.may_have_ties) {
    const auto tests = SphereTests::of_each_site(job, mesh.sites);
    job.for_ranges(slots, slots_a_task, [&](size_t begin, size_t end) {
      mark_ties(tests, mesh, begin, end, facet_marks_.data());
    });
  }
  room_ = std::move(mesh.simplices.links);
  list_facets(job, mesh);
}

// A counting sort by blocks of sites, and then another within each block.
void Stars::list_facets(Job& job, const CellMesh<3>& mesh) {
  constexpr uint32_t sites_a_block = 1024;
  const SimplexMesh<3>& simplices = mesh.simplices;
  const auto* const corners = simplices.corners.data();
  auto* const facets = reinterpret_cast<uint32_t*>(room_.data());
  const size_t slots = simplices.corners.size();
  const size_t blocks = (mesh.sites.count - 1) / sites_a_block + 1;
  const size_t grain = std::max(slots / std::min<size_t>(8 * job.threads(), 512), slots_a_task);
  const size_t runs = (slots - 1) / grain + 1;
  const size_t stride = blocks + 16;  // keeps two runs' counts off one cache line
  auto places = filled_array<uint32_t>(job, runs * stride, 0, what);
  const auto for_each_facet = [&](const auto& visit) {
    job.for_ranges(slots, grain, 0.02, [&](size_t begin, size_t end) {
      uint32_t* const by_block = &places[begin / grain * stride];
      for (size_t slot = begin; slot < end; ++slot) {
        if (slot % 65536 == 0) job.check_cancelled();
        if (!simplices.is_inner(slot)) continue;
#pragma GCC unroll 4
        for (uint32_t i = 0; i < 4; ++i)
          visit(by_block[corners[slot][i] / sites_a_block], static_cast<uint32_t>(4 * slot + i));
      }
    });
  };
  for_each_facet([](uint32_t& count, uint32_t) { ++count; });
  uint32_t total = 0;
  for (size_t block = 0; block < blocks; ++block) {
    for (size_t run = 0; run < runs; ++run)
      total += std::exchange(places[run * stride + block], total);
  }
  for_each_facet([&](uint32_t& place, uint32_t facet) { facets[place++] = facet; });
  offsets_.back() = total;

  const uint32_t* const ends = &places[(runs - 1) * stride];
  const uint8_t* const marks = facet_marks_.data();
  job.for_ranges(mesh.sites.count, sites_a_block, 0.04, [&](size_t begin, size_t end) {
    const size_t block = begin / sites_a_block;
    const uint32_t first = block == 0 ? 0 : ends[block - 1];
    const size_t count = ends[block] - first;
    struct Entry {
      uint32_t facet;
      uint16_t site;  // within the block
      uint16_t marks;
    };
    auto entries = job.array<Entry>(count, what);
    for (size_t i = 0; i < count; ++i) {
      const uint32_t later = facets[first + std::min(i + 64, count - 1)];
      __builtin_prefetch(corners + later / 4);
      __builtin_prefetch(marks + later);
      const uint32_t facet = facets[first + i];
      entries[i] = {facet, static_cast<uint16_t>(corners[facet / 4][facet % 4] % sites_a_block),
                    static_cast<uint16_t>(marks[facet ^ 1] | marks[facet ^ 2] | marks[facet ^ 3])};
    }
    uint32_t next[sites_a_block] = {};
    for (const Entry& entry : entries) ++next[entry.site];
    std::exclusive_scan(next, next + (end - begin), next, first);
    std::copy_n(next, end - begin, &offsets_[begin]);
    uint32_t found[sites_a_block] = {};
    for (const Entry entry : entries) {
      facets[next[entry.site]++] = entry.facet;
      found[entry.site] |= entry.marks;
    }
    for (size_t site = begin; site < end; ++site)
      site_marks_[site] = static_cast<uint8_t>(found[site - begin]);
  });
}

}  // namespace kith::impl
