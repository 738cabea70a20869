// The simplices that a new site removes, and how the hole is filled.
#pragma once

#include <atomic>

#include "tessellation/local_numbers.hpp"
#include "tessellation/simplex_mesh.hpp"

namespace kith::impl {

/// Reused from site to site by one thread, whose spare slots it also keeps.
template <size_t Dim>
class Cavity {
 public:
  using Mesh = SimplexMesh<Dim>;
  using Corners = Mesh::Corners;

  /// How many slots a thread takes from the mesh at a time.
  static constexpr size_t slots_a_batch = 256;

  Cavity(const Job& job, Mesh& mesh, std::atomic<size_t>& slots_taken)
      : slots(job.array<uint32_t>(256, what)),
        facets(job.array<uint32_t>(256, what)),
        mesh_(mesh),
        slots_taken_(slots_taken),
        spare_(job.array<uint32_t>(0, what)),
        drafts_(job.array<Draft>(256, what)),
        numbers_(job),
        sides_(job.array<uint8_t>(Dim == 3 ? most_places * most_places : 0, what)) {}

  [[gnu::noinline]] void grow() {
    slots.resize(2 * facets.size());
    drafts_.resize(slots.size());
    facets.resize(slots.size());
  }

  /// Takes the marks off the removed simplices.
  void restore() noexcept {
    for (size_t i = 0; i < size; ++i) mesh_.corners[slots[i]][0] &= ~removed_bit;
  }

  /// Joins each facet of the border to the site. False, with nothing changed, if slots run out.
  bool fill(uint32_t site) {
    while (size + spare_.size() < border) {
      if (!take_batch()) return false;
    }
    for (size_t i = size; i < border; ++i) {
      slots[i] = spare_.back();
      spare_.pop_back();
    }
    for (size_t i = border; i < size; ++i) spare_.push_back(slots[i]);
    if constexpr (Dim == 3) {
      if (3 * border <= most_places && join_by_table(site)) return true;
    }
    join_by_turning(site);
    return true;
  }

  Array<uint32_t> slots;   // the first `size` are marked as removed
  Array<uint32_t> facets;  // the first `border` face them, and belong to simplices that stay
  size_t size = 0;
  size_t border = 0;

 private:
  static constexpr const char* what = "the Delaunay simplices";
  static constexpr uint32_t stride = Mesh::stride;
  static constexpr uint32_t most_places = 256;

  struct Draft {
    Corners corners;
    Corners links;
  };

  [[gnu::noinline]] bool take_batch() {
    size_t first = slots_taken_.load();
    do {
      if (first + slots_a_batch > mesh_.corners.size()) return false;
    } while (!slots_taken_.compare_exchange_weak(first, first + slots_a_batch));
    for (size_t slot = first + slots_a_batch; slot-- != first;) {
      mesh_.corners[slot][0] = removed_bit;
      spare_.push_back(static_cast<uint32_t>(slot));
    }
    return true;
  }

  uint32_t& link_of(uint32_t facet) noexcept { return mesh_.links[facet / stride][facet % stride]; }

  // In 3-D, two new simplices meet where their border triangles run along one edge in opposite
  // directions. Corners i, i ^ 1, i ^ 2 and i ^ 3 are an even permutation. Place 3 t + k is corner
  // k of triangle t. False, with nothing changed, if the corners cannot be numbered.
  bool join_by_table(uint32_t site) noexcept {
    const auto count = static_cast<uint32_t>(border);
    const uint32_t* const outer = facets.data();
    const uint32_t* const inner = slots.data();
    Corners* const corners = mesh_.corners.data();
    Corners* const links = mesh_.links.data();
    uint32_t sites[most_places];
    uint32_t opposites[most_places];  // the new facet opposite each place
    for (uint32_t i = 0; i < count; ++i) {
#pragma GCC unroll 3
      for (uint32_t k = 0; k < 3; ++k) {
        const uint32_t place = 3 * i + k;
        sites[place] = corners[outer[i] / 4][(outer[i] % 4) ^ (3 - k)];
        opposites[place] = 4 * inner[i] + k + 1;
        numbers_.offer(sites[place], place);
      }
    }
    uint32_t numbers[most_places];
    uint32_t all_numbers = 0;
#pragma GCC unroll 3
    for (size_t place = 0; place < size_t{3} * count; ++place)
      all_numbers |= numbers[place] = numbers_[sites[place]];
    if (all_numbers >= most_places) return false;

    uint8_t* const sides = sides_.data();
    const auto side = [&](size_t from, size_t to) -> uint8_t& {
      return sides[from * most_places + to];
    };
    for (size_t place = 0; place < size_t{3} * count; place += 3) {
      const auto [a, b, c] = std::array{numbers[place], numbers[place + 1], numbers[place + 2]};
      side(b, c) = static_cast<uint8_t>(place);
      side(c, a) = static_cast<uint8_t>(place + 1);
      side(a, b) = static_cast<uint8_t>(place + 2);
    }
    for (size_t i = 0; i < count; ++i) {
      const auto [a, b, c] = std::array{numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]};
      const uint32_t slot = inner[i];
      const uint32_t link = outer[i];
      corners[slot] = {site, sites[3 * i], sites[3 * i + 1], sites[3 * i + 2]};
      links[slot] = {link, opposites[side(c, b)], opposites[side(a, c)], opposites[side(b, a)]};
      links[link / 4][link % 4] = 4 * slot;
    }
    return true;
  }

  // A new simplex is a removed one with the site in place of a corner. From here on, `facets`
  // holds the removed simplices' side of the border.
  void join_by_turning(uint32_t site) noexcept {
    for (size_t i = 0; i < border; ++i) {
      facets[i] = link_of(facets[i]);
      const uint32_t apex = facets[i] % stride;
      Draft& draft = drafts_[i];
      draft.corners = mesh_.corners[facets[i] / stride];
      draft.corners[0] &= ~removed_bit;
      draft.corners[apex] = site;
      draft.links.fill(no_simplex);
      draft.links[apex] = link_of(facets[i]);
      link_of(draft.links[apex]) = static_cast<uint32_t>(i);
    }
    for (size_t i = 0; i < border; ++i) {
      for (uint32_t corner = 0; corner <= Dim; ++corner) {
        if (drafts_[i].links[corner] != no_simplex) continue;
        const auto [other, other_corner] = turn(facets[i], corner);
        drafts_[i].links[corner] = stride * slots[other] + other_corner;
        drafts_[other].links[other_corner] = stride * slots[i] + corner;
      }
    }
    for (size_t i = 0; i < border; ++i) {
      const uint32_t apex = facets[i] % stride;
      mesh_.corners[slots[i]] = drafts_[i].corners;
      mesh_.links[slots[i]] = drafts_[i].links;
      link_of(drafts_[i].links[apex]) = stride * slots[i] + apex;
    }
  }

  // Turns through the cavity round the ridge of a border facet that lacks corner `ahead`. Returns
  // the other border facet on that ridge, by its place in `facets`, and its corner off the ridge.
  std::pair<uint32_t, uint32_t> turn(uint32_t facet, uint32_t ahead) noexcept {
    for (;;) {
      const uint32_t link = mesh_.links[facet / stride][ahead];
      const Corners& next = mesh_.corners[link / stride];
      if (next[0] < removed_bit) return {link_of(link), facet % stride};
      const uint32_t behind = mesh_.corners[facet / stride][facet % stride] & ~removed_bit;
      ahead = 0;
#pragma GCC unroll 6
      for (uint32_t i = 1; i <= Dim; ++i) ahead += next[i] == behind ? i : 0;
      facet = link;
    }
  }

  Mesh& mesh_;
  std::atomic<size_t>& slots_taken_;
  Array<uint32_t> spare_;
  Array<Draft> drafts_;  // by border facet
  LocalNumbers numbers_;
  Array<uint8_t> sides_;  // by directed edge of the border: the place opposite it
};

}  // namespace kith::impl
