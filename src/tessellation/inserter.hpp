// One thread's insertions into a SimplexMesh.
//
// An inserter *owns* the simplices that have more than (Dim + 2) / 2 corners in its share of the
// sites. The simplices that it makes are its own, and a neighbour of one of its own cannot be
// another's. So it may read any such neighbour's corners, and write the link that faces it.
#pragma once

#include <atomic>

#include "tessellation/cavity.hpp"
#include "tessellation/conflicts.hpp"
#include "tessellation/sphere_tests.hpp"

namespace kith::impl {

enum class Insertion : uint8_t {
  done,     // or the site is hidden by others' radii
  lost,     // the walk left the simplices that are owned
  blocked,  // the cavity did
  full,     // the mesh has no slots left
};

template <size_t Dim>
class Inserter {
 public:
  using Mesh = SimplexMesh<Dim>;
  using Corners = Mesh::Corners;

  /// `slots_taken` counts the mesh's slots that have been handed to any inserter.
  Inserter(const Job& job, const SiteSpan<Dim>& sites, Mesh& mesh, std::atomic<size_t>& slots_taken)
      : job_(job), sites_(sites), mesh_(mesh), cavity_(job, mesh, slots_taken) {
    if constexpr (Dim == 3) tests_ = SphereTests::of_one_site(job, sites);
  }

  /// With every site, it owns every simplex.
  void take_run(size_t begin, size_t end) noexcept {
    begin_ = begin;
    length_ = end - begin == sites_.count ? removed_bit : end - begin;
    slabs_ = nullptr;
  }
  /// `slabs` has a number for each run of eight sites.
  void take_slab(const uint8_t* slabs, uint8_t slab) noexcept {
    slabs_ = slabs;
    slab_ = slab;
  }

  /// Whether any test has found a site on a sphere.
  bool has_tied() const noexcept { return has_tied_; }

  /// Whether a slot holds a simplex that is owned.
  bool can_start_at(uint32_t slot) const noexcept {
    return slot != no_simplex && mesh_.corners[slot][0] < removed_bit && owns(mesh_.corners[slot]);
  }

  /// Walks from `slot`, which moves to a simplex at the site if the insertion is done. Otherwise
  /// the mesh is as it was.
  Insertion insert(uint32_t site, uint32_t& slot) {
    bool is_hidden = false;
    if (!walk(site, slot, is_hidden)) return Insertion::lost;
    if (is_hidden) return Insertion::done;
    const bool is_dug = dig(site, slot);
    if (is_dug && cavity_.fill(site)) {
      slot = cavity_.slots[0];
      return Insertion::done;
    }
    cavity_.restore();
    return is_dug ? Insertion::full : Insertion::blocked;
  }

 private:
  static constexpr uint32_t stride = Mesh::stride;
  enum class Verdict : uint8_t { clear, conflicting, unknown };

  [[gnu::always_inline]] bool owns(const Corners& corners) const noexcept {
    size_t count = 0;
    if (slabs_ != nullptr) [[unlikely]] {
      for (const uint32_t site : corners)
        count += site < sites_.count && slabs_[site / 8] == slab_ ? 1 : 0;
    } else {
#pragma GCC unroll 7
      for (const uint32_t site : corners) count += site - begin_ < length_ ? 1 : 0;
    }
    return 2 * count > Dim + 2;
  }

  static size_t infinite_corner(const Corners& corners) noexcept {
    return std::ranges::find(corners, infinite_site) - corners.begin();
  }

  // 1, 0 or -1 as the site is beyond an outer simplex's hull facet, in its plane, or behind it.
  int hull_side(const Corners& corners, uint32_t site) const {
    const size_t apex = infinite_corner(corners);
    typename SimplexTest<Dim>::Points places;
    for (size_t i = 0; i <= Dim; ++i)
      places[i] = sites_.points[i == apex ? site : corners[i]].data();
    return SimplexTest<Dim>(places, places[apex]).facet_side(apex);
  }

  [[gnu::noinline]] bool is_in_conflict(const Corners& corners, uint32_t site) {
    return conflicts(sites_, corners, site, has_tied_);
  }

  // In the plane of a hull facet, the sphere of the simplex behind it decides.
  [[gnu::noinline]] Verdict judge_outer(uint32_t slot, uint32_t site) {
    const Corners& corners = mesh_.corners[slot];
    const int side = hull_side(corners, site);
    if (side != 0) return side > 0 ? Verdict::conflicting : Verdict::clear;
    if (!owns(corners)) return Verdict::unknown;
    const Corners& behind = mesh_.corners[mesh_.links[slot][infinite_corner(corners)] / stride];
    return behind[0] >= removed_bit || is_in_conflict(behind, site) ? Verdict::conflicting
                                                                    : Verdict::clear;
  }

  // Stops at the first simplex in conflict. A walk that only crosses facets that have the site
  // strictly beyond them cannot cycle in a regular triangulation (Edelsbrunner, 1990).
  bool walk(uint32_t site, uint32_t& slot, bool& is_hidden) {
    constexpr size_t arrived = Dim + 2;
    for (size_t steps = 1;; ++steps) {
      if (steps % 64 == 0) job_.check_cancelled();
      const Corners corners = mesh_.corners[slot];
      size_t corner = 0;
      if (Mesh::is_outer(corners)) [[unlikely]] {
        corner = hull_side(corners, site) > 0 ? arrived : infinite_corner(corners);
      } else {
        corner = sites_.test(corners, site, [](const SimplexTest<Dim>& test) -> size_t {
          if (test.depth() > 0 && test.knows_sphere_side()) return arrived;
          const size_t exit = test.likely_exit();
          return test.weight(exit) < 0 && test.knows_facet_side(exit) ? exit : Dim + 1;
        });
        if (corner == Dim + 1) [[unlikely]] {
          corner = is_in_conflict(corners, site) ? arrived : exit_of(corners, site);
        }
      }
      is_hidden = corner == Dim + 1;
      if (corner > Dim) return true;
      const uint32_t next = mesh_.links[slot][corner] / stride;
      if (!owns(mesh_.corners[next])) return false;
      slot = next;
    }
  }

  [[gnu::noinline]] size_t exit_of(const Corners& corners, uint32_t site) const {
    typename SimplexTest<Dim>::Points places;
    for (size_t i = 0; i <= Dim; ++i) places[i] = sites_.points[corners[i]].data();
    return SimplexTest<Dim>(places, sites_.points[site].data()).exit();
  }

  // Marks the simplices in conflict as removed, breadth first. No branch depends on a test's
  // result, so that the processor can overlap the tests.
  bool dig(uint32_t site, uint32_t first)
    requires(Dim != 3)
  {
    Corners* const all_corners = mesh_.corners.data();
    const Corners* const links = mesh_.links.data();
    const SiteSpan<Dim> sites = sites_;
    all_corners[first][0] |= removed_bit;
    cavity_.slots[0] = first;
    for (uint32_t i = 0; i <= Dim; ++i) cavity_.facets[i] = stride * first + i;
    size_t size = 1;
    size_t border = 0;
    size_t queued = Dim + 1;
    bool is_owned = true;
    for (size_t head = 0; head < queued && is_owned; ++head) {
      if (head % 64 == 63) job_.check_cancelled();
      if (queued + Dim > cavity_.facets.size()) [[unlikely]] {
        cavity_.grow();
      }
      uint32_t* const facets = cavity_.facets.data();
      const uint32_t facet = facets[head];
      const uint32_t link = links[facet / stride][facet % stride];
      const uint32_t slot = link / stride;
      const Corners& corners = all_corners[slot];
      if (corners[0] >= removed_bit) continue;
      uint32_t joins = 0;
      if (Mesh::is_outer(corners)) [[unlikely]] {
        joins = judge_outer(slot, site) != Verdict::clear ? 1 : 0;
      } else {
        joins = conflicts(sites, corners, site, has_tied_) ? 1 : 0;
      }
      if (owns(corners)) [[likely]] {
        all_corners[slot][0] |= joins << 31;
#pragma GCC unroll 7
        for (const uint32_t next : links[slot]) __builtin_prefetch(all_corners + next / stride);
      } else {
        is_owned = joins == 0;
        joins = 0;
      }
      facets[border] = link;
      border += 1 - joins;
      cavity_.slots[size] = slot;
      size += joins;
#pragma GCC unroll 6
      for (uint32_t i = 1; i <= Dim; ++i) {
        facets[queued + i - 1] = stride * slot + (link % stride + i) % uint32_t{Dim + 1};
      }
      queued += Dim * joins;
    }
    cavity_.size = size;
    cavity_.border = border;
    return is_owned;
  }

  // The same in 3-D, where all the tetrahedra that wait are tested together.
  bool dig(uint32_t site, uint32_t first)
    requires(Dim == 3)
  {
    Corners* const all_corners = mesh_.corners.data();
    const Corners* const links = mesh_.links.data();
    all_corners[first][0] |= removed_bit;
    cavity_.slots[0] = first;
    std::ranges::copy(links[first], cavity_.facets.begin());
    size_t size = 1;
    size_t queued = 4;
    uint32_t tested[SphereTests::most + SphereTests::padding];
    uint32_t doubts[2 * SphereTests::most];
    size_t doubt_count = 0;
    for (size_t head = 0; head < queued || doubt_count != 0;) {
      if (head >= SphereTests::most) job_.check_cancelled();
      if (queued + 3 * SphereTests::most > cavity_.facets.size()) [[unlikely]] {
        cavity_.grow();
      }
      uint32_t* const queue = cavity_.facets.data();
      uint32_t* const slots = cavity_.slots.data();
      const bool settles = head == queued || doubt_count >= SphereTests::most;
      size_t count = 0;
      if (settles) {
        count = std::min(doubt_count, SphereTests::most);
        doubt_count -= count;
        count = keep_standing(doubts + doubt_count, count, tested);
      } else {
        const size_t taken = std::min(queued - head, SphereTests::most);
        count = keep_standing(queue + head, taken, tested);
        head += taken;
      }
      if (count == 0) continue;
      std::fill_n(tested + count, SphereTests::padding, tested[0]);
      const SphereVerdicts verdicts =
          settles ? settle(site, tested, count)
                  : tests_.filter(sites_, {all_corners, tested, &site, count});
      for (uint64_t rest = verdicts.doubts; rest != 0; rest &= rest - 1)
        doubts[doubt_count++] = tested[std::countr_zero(rest)];
      has_tied_ |= verdicts.ties != 0;
      for (uint64_t rest = verdicts.conflicts; rest != 0; rest &= rest - 1) {
        const uint32_t link = tested[std::countr_zero(rest)];
        Corners& corners = all_corners[link / 4];
        const size_t joins = 1 - corners[0] / removed_bit;  // it may be in this batch twice
        if (static_cast<size_t>(owns(corners)) < joins) [[unlikely]] {
          cavity_.size = size;
          return false;
        }
        corners[0] |= removed_bit;
        slots[size] = link / 4;
        size += joins;
#pragma GCC unroll 3
        for (uint32_t i = 1; i < 4; ++i) {
          const uint32_t next = queue[queued + i - 1] = links[link / 4][(link % 4) ^ i];
          __builtin_prefetch(all_corners + next / 4);
          __builtin_prefetch(links + next / 4);
        }
        queued += 3 * joins;
      }
    }
    cavity_.size = size;
    cavity_.border = keep_standing(cavity_.facets.data(), queued, cavity_.facets.data());
    return true;
  }

  // Copies the facets of simplices that are not marked as removed, and returns their number.
  [[gnu::always_inline]] size_t keep_standing(const uint32_t* facets, size_t count,
                                              uint32_t* kept) const noexcept {
    const Corners* const all_corners = mesh_.corners.data();
    size_t kept_count = 0;
    for (size_t i = 0; i < count; ++i) {
      const uint32_t facet = kept[kept_count] = facets[i];
      kept_count += 1 - all_corners[facet / stride][0] / removed_bit;
    }
    return kept_count;
  }

  // Leaves no doubt. An outer tetrahedron that cannot be judged counts as a conflict.
  [[gnu::noinline]] SphereVerdicts settle(uint32_t site, const uint32_t* facets, size_t count)
    requires(Dim == 3)
  {
    SphereVerdicts verdicts = tests_.settle(sites_, {mesh_.corners.data(), facets, &site, count});
    for (; verdicts.doubts != 0; verdicts.doubts &= verdicts.doubts - 1) {
      const int test = std::countr_zero(verdicts.doubts);
      const uint32_t slot = facets[test] / 4;
      const Corners& corners = mesh_.corners[slot];
      const bool joins = Mesh::is_outer(corners)
                             ? judge_outer(slot, site) != Verdict::clear
                             : conflicts_exactly(sites_, corners, site, has_tied_);
      verdicts.conflicts |= uint64_t{joins} << test;
    }
    return verdicts;
  }

  const Job& job_;
  SiteSpan<Dim> sites_;
  Mesh& mesh_;
  Cavity<Dim> cavity_;
  SphereTests tests_{};
  bool has_tied_ = false;
  uint8_t slab_ = 0;
  const uint8_t* slabs_ = nullptr;
  size_t begin_ = 0;
  size_t length_ = 0;
  [[maybe_unused]] std::array<char, 64>
      gap_{};  // keeps the next thread's inserter off these cache lines
};

}  // namespace kith::impl
