// The tetrahedra round each site of a 3-D mesh, and what they tell of its cell before it is built.
//
// A cell's vertices are the centres of those tetrahedra. If all lie inside the box, no wall cuts
// the cell. If also no two of them have one sphere, its sizes follow from their number alone.
// Linear in the size of the mesh.
#pragma once

#include "tessellation/cell_mesh.hpp"

namespace kith::impl {

class Stars {
 public:
  /// Bits that mark a facet, or a site.
  static constexpr uint8_t tied = 1;     // the tetrahedra on its two sides have one sphere
  static constexpr uint8_t exposed = 2;  // its tetrahedron's centre may be on a wall, or beyond it

  /// Takes the memory of the mesh's links, which cells do not need.
  Stars(Job& job, CellMesh<3>& mesh);

  /// For each tetrahedron at a site, the facet opposite that site. Empty if the site is hidden.
  std::span<const uint32_t> operator[](size_t site) const noexcept {
    return {facets() + offsets_[site], facets() + offsets_[site + 1]};
  }
  const uint8_t* facet_marks() const noexcept { return facet_marks_.data(); }
  /// The marks of all the facets that meet at a site.
  uint8_t marks_at(size_t site) const noexcept { return site_marks_[site]; }

 private:
  const uint32_t* facets() const noexcept {
    return reinterpret_cast<const uint32_t*>(room_.data());
  }
  void list_facets(Job& job, const CellMesh<3>& mesh);

  Array<uint8_t> facet_marks_;
  Array<uint8_t> site_marks_;
  Array<uint32_t> offsets_;  // by site
  Array<SimplexMesh<3>::Corners> room_;
};

}  // namespace kith::impl
