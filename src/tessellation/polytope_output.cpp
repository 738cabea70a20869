#include "tessellation/polytope.hpp"

namespace kith::impl {

// Each face starts at its edge with the plane of least number. It is a fan of triangles, and each
// of those the base of a tetrahedron whose apex is the cell's first vertex. Lengths are scaled so
// that a product of four neither overflows nor vanishes. A plain cell has no tie and no wall.
template <bool IsPlain>
Polytope::Cell Polytope::write(size_t faces) {
  constexpr uint64_t no_vertex_left = UINT64_MAX;
  uint64_t* const starts = starts_.data();
  std::fill_n(starts, plane_count_, no_vertex_left);
  for (size_t place = 0, count = vertex_count_; place < count; ++place) {
    if (!IsPlain && sides_[place] >= 0) continue;
    const Trio planes = left_planes_[place];
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; ++i) {
      const uint64_t start = uint64_t{planes[(i + 2) % 3]} << 32 | (4 * place + i);
      starts[planes[i]] = std::min(starts[planes[i]], start);
    }
  }

  const auto* const next_edges = reinterpret_cast<const uint32_t*>(next_edges_.data());
  uint32_t* const numbers = work_.data();  // by identity
  uint32_t* const firsts = queue_.data();  // by number: the position first met
  int32_t* const corners = corners_.data();
  Trio* triangle = triangles_.data();
  std::fill_n(numbers, position_count_, UINT32_MAX);
  const auto source_of = [&](uint32_t edge) { return IsPlain ? edge / 4 : sources_[edge / 4]; };
  uint32_t vertex_count = 0;
  uint32_t face_count = 0;
  size_t corner_count = 0;
  uint32_t last = 0;
  const auto add_corner = [&](uint32_t source) {
    uint32_t& known = numbers[IsPlain ? source : identities_[source]];
    const uint32_t is_new = known >> 31;
    const uint32_t number = known += (vertex_count + 1) & (0 - is_new);
    firsts[vertex_count] = source;
    vertex_count += is_new;
    corners[corner_count] = static_cast<int32_t>(number);
    corner_count += IsPlain || number != last ? 1 : 0;
    last = number;
  };
  uint32_t fan_count = 0;
  for (size_t plane = IsPlain ? walls : 0, count = plane_count_; plane < count; ++plane) {
    if (!IsPlain && face_count == faces) break;
    if (!IsPlain && starts[plane] == no_vertex_left) continue;
    const auto first_edge = static_cast<uint32_t>(starts[plane]);
    const auto first_corner = static_cast<uint32_t>(corner_count);
    const uint32_t hub = source_of(first_edge);
    last = UINT32_MAX;
    add_corner(hub);
    uint32_t edge = next_edges[first_edge];
    uint32_t before = source_of(edge);
    add_corner(before);
    edge = next_edges[edge];
    do {
      const uint32_t source = source_of(edge);
      add_corner(source);
      *triangle = {hub, before, source, fan_count};
      // A triangle with two corners at one position would add zeros.
      triangle += IsPlain ? 1 : int{before != hub} & int{source != before} & int{source != hub};
      before = source;
      edge = next_edges[edge];
    } while (edge != first_edge);
    faces_[face_count].bound = bounds_[plane];
    faces_[face_count].first_corner = first_corner;
    if constexpr (!IsPlain) {
      corner_count -= std::cmp_equal(corners[first_corner], last) ? 1 : 0;
      ranks_[face_count] = fan_count;  // among the planes that have a vertex left
    }
    // Otherwise the plane touches the cell at an edge or a vertex only.
    const bool is_face = IsPlain || corner_count - first_corner >= 3;
    face_count += is_face ? 1 : 0;
    corner_count = is_face ? corner_count : first_corner;
    ++fan_count;
  }

  const double unit = largest_ > 0x1p200 ? 0x1p300 : largest_ < 0x1p-100 ? 0x1p-300 : 1;
  const Quad& apex = positions_[firsts[0]];
  const auto triangle_count = static_cast<size_t>(triangle - triangles_.data());
  const Quad mass = kernels_.measure_fans({positions_.data(), triangles_.data(), triangle_count,
                                           fan_count, unit, sums_.data(), areas_.data()},
                                          apex);
  for (size_t face = 0; face < face_count; ++face)
    faces_[face].area = areas_[IsPlain ? face : static_cast<size_t>(ranks_[face])];

  const Point3 site = half_spaces_.points[half_spaces_.site];
  const std::array<double, walls> box = mesh_.walls;
  const auto in_box = [&](const Quad& offset) {
    Point3 point;
    for (size_t axis = 0; axis < 3; ++axis)
      point[axis] = std::min(std::max(site[axis] + offset[axis], box[axis]), box[3 + axis]);
    return point;
  };
  for (size_t number = 0; number < vertex_count; ++number)
    vertices_[number] = in_box(positions_[firsts[number]]);
  for (size_t face = 0; face < face_count && faces_[face].bound < 0; ++face) {
    const int32_t wall = -1 - faces_[face].bound;
    const size_t end = face + 1 < face_count ? faces_[face + 1].first_corner : corner_count;
    for (size_t corner = faces_[face].first_corner; corner < end; ++corner)
      vertices_[corners[corner]][wall % 3] = box[wall];
  }
  const double six_volumes = mass[3];
  Quad centroid = apex;
  for (size_t axis = 0; axis < 3 && six_volumes > 0; ++axis)
    centroid[axis] += mass[axis] / (4 * six_volumes) * unit;
  return {{{vertex_count, face_count, corner_count}, vertices_.data(), faces_.data(), corners},
          six_volumes / 6 * unit * unit * unit,
          in_box(centroid)};
}

template Polytope::Cell Polytope::write<true>(size_t);
template Polytope::Cell Polytope::write<false>(size_t);

}  // namespace kith::impl
